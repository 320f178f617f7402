// SPDX-License-Identifier: MIT
/*
 * The EDIDs that the readers find in one input, and the choice among them. A sighting is bytes as
 * a reader saw them; a candidate is a sighting that was kept, with repeats counted once. A stray
 * is data that is not recognisably an EDID, and is used only where there is no candidate.
 */
#ifndef EDIDFLASH_FORMATS_CANDIDATES_H
#define EDIDFLASH_FORMATS_CANDIDATES_H

#include <stdbool.h>

#include "base/findings.h"
#include "edid/image.h"

/* Each sighting is compared with all candidates, so their number bounds the time. */
#define CANDIDATES_MAX 100

/* A smaller stray than this is not worth a word. */
#define CANDIDATES_NOTABLE_STRAY (EDID_BLOCK * 3 / 4)

/* Nothing in it is owned. */
struct sighting {
	const uint8_t *data;
	size_t size;
	size_t known;      /* how many bytes from the start are certain */
	size_t line;       /* where the dump begins; 0 in a binary */
	size_t last_line;  /* where it ends */
	size_t offset;     /* within the binary or the dump */
	const char *fault; /* why the bytes cannot be used, or NULL */
};

struct candidate {
	struct sighting seen; /* owns its data and fault */
	struct findings notes;
	bool partial_copy; /* the input also holds a part of the same EDID */
};

/* Zero it to begin. */
struct candidates {
	struct candidate *items;
	size_t count;
	bool overflow;          /* a limit was reached, and the rest of the input is not searched */
	struct candidate stray; /* the longest one */
	bool several_strays;
};

/* How good a candidate is, worst first. */
enum quality {
	QUALITY_NONE,
	QUALITY_FAULTY,  /* bytes are missing or uncertain, so it cannot be used */
	QUALITY_SHORT,   /* it has fewer blocks than it declares */
	QUALITY_DAMAGED, /* a checksum fails */
	QUALITY_SOUND,
};

/* Record an EDID. Returns the list for notes on it; NULL, which discards them, for a repeat. */
struct findings *candidates_add(struct candidates *found, const struct sighting *seen);

/* The same with notes that were made beforehand, which it takes over. */
void candidates_add_noted(struct candidates *found, const struct sighting *seen,
			  struct findings *notes);

void candidates_add_stray(struct candidates *found, const struct sighting *seen);

/* Record that the input is of a known form, and why it gives no EDID. */
void candidates_refuse(struct candidates *found, size_t line, const char *why);

/* The quality of the best one. */
enum quality candidates_quality(const struct candidates *found);

/*
 * Take in the candidates of a better reading of the same text, and free that. They replace those
 * that were read from the same lines.
 */
void candidates_overlay(struct candidates *found, struct candidates *better);

void candidates_free(struct candidates *found);

#endif
