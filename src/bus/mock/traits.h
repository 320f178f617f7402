// SPDX-License-Identifier: MIT
/*
 * A trait is one way in which a mock chip or its adapter behaves, given as NAME or NAME=VALUE after
 * the mock's file. This is their parsed form; edidflash(1) describes each.
 */
#ifndef EDIDFLASH_BUS_MOCK_TRAITS_H
#define EDIDFLASH_BUS_MOCK_TRAITS_H

#include "base/error.h"

enum {
	MOCK_WP_ACK = 1,
	MOCK_WP_NAK
};
enum {
	MOCK_HALF_UPPER = 1,
	MOCK_HALF_LOWER
};
enum {
	MOCK_SEGMENT_WORKS = 1,
	MOCK_SEGMENT_NONE,
	MOCK_SEGMENT_LOST,
	MOCK_SEGMENT_MIRROR,
	MOCK_SEGMENT_LATCHED
};
enum {
	MOCK_ADDRESS16_BLANK = 1,
	MOCK_ADDRESS16_READS,
	MOCK_ADDRESS16_CONTINUES
};
enum {
	MOCK_SMBUS_BLOCK = 1,
	MOCK_SMBUS_BYTE
};
enum {
	MOCK_REPEAT_ALL = 1,
	MOCK_REPEAT_LONG
};
enum {
	MOCK_WRITE_REFUSED = 1,
	MOCK_WRITE_LOST
};

/* A choice is 0 when the trait is not given, else counts from 1. A number is -1 when not given. */
struct mock_traits {
	long create;
	long chip; /* 1 for a 24C01, and each further part is twice the size */
	long all_addresses;
	long size;
	long page;
	long write_ms;
	long khz;
	long wp;
	long wp_half;
	long fuse;
	long stuck;
	long address16;
	long segment;
	long start_segment;
	long smbus;
	long max_read;
	long max_write;
	long max_messages;
	long no_empty;
	long no_combined;
	long no_rdwr;
	long split;
	long single_bytes;
	long data_write;
	long segment_write;
	long nak;
	long limit_errno;
	long blind;
	long corrupt;
	long noisy;
	long repeat;
	long bound;
	long pull;
	long kill;
	long stall_ms;
	long class;
	char adapter[64];
	char connector[40];
	char log[1024];
};

void mock_traits_init(struct mock_traits *traits);

/* Apply "TRAIT,TRAIT=VALUE,...". */
int mock_traits_parse(struct mock_traits *traits, const char *list, struct error *err);

/* The errno value that the choice `nak` or `limit_errno` stands for. */
int mock_traits_errno(long choice, int otherwise);

#endif
