// SPDX-License-Identifier: MIT
/*
 * A known-good image: one model's sound EDID, with its serial numbers blanked. It comes from a
 * definition, from a backup, or from the dumps that were learnt.
 */
#ifndef EDIDFLASH_LIBRARY_KNOWN_H
#define EDIDFLASH_LIBRARY_KNOWN_H

#include "base/buf.h"
#include "edid/image.h"

#define KNOWN_PREFIX "library:"
#define KNOWN_ID_SIZE 17 /* 16 hex digits and a NUL */

enum known_kind {
	KNOWN_DEFINITION,
	KNOWN_LEARNT,
	KNOWN_BACKUP,
	KNOWN_NAMED, /* by the user, with --like */
};

/* The pointers last as long as the library that gave it. */
struct known {
	const uint8_t *data;
	size_t size;
	uint64_t id;            /* model_id() */
	unsigned int seen;      /* in how many different dumps */
	unsigned int variation; /* MODEL_ bits */
	enum known_kind kind;
	const char *source; /* the definition's name, the path that was learnt, or the file */
	const char *file;   /* within a learnt folder or archive, else "" */
};

/* Returns false to stop. */
typedef bool known_fn(void *context, const struct known *known);

void known_format_id(const struct known *known, char id[static KNOWN_ID_SIZE]);

/* Append the SOURCE that gives this image: a definition's name, or library:ID. */
void known_add_source(const struct known *known, struct buf *out);

/* Append its part number or else its monitor name, which may be empty. Safe to print. */
void known_add_name(const struct known *known, struct buf *out);

/* Append where it came from, such as "a backup, PATH". Safe to print. */
void known_add_origin(const struct known *known, struct buf *out);

/* Append `library:ID (AUO60D2 "B101AW06 V0")`, or a definition's name. Safe to print. */
void known_describe(const struct known *known, struct buf *out);

/* Whether `a` is the better one to name: a definition first, then the one seen more often. */
bool known_outranks(const struct known *a, const struct known *b);

#endif
