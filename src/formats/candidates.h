// SPDX-License-Identifier: MIT
/* The EDIDs that the readers find in one input, and the choice among them. */
#ifndef EDIDFLASH_FORMATS_CANDIDATES_H
#define EDIDFLASH_FORMATS_CANDIDATES_H

#include <stdbool.h>

#include "base/findings.h"
#include "edid/image.h"

/* Each find is compared with all earlier ones, so their number bounds the time. */
#define CANDIDATES_MAX 100

/* Bytes as a reader saw them. Nothing is owned. */
struct sighting {
	const uint8_t *data;
	size_t size;
	size_t known;      /* how many bytes from the start are certain */
	size_t line;       /* 0 in a binary */
	size_t offset;     /* within the binary or the dump */
	const char *fault; /* why the bytes cannot be used, or NULL */
};

struct candidate {
	struct sighting seen; /* owns its data and fault */
	struct findings notes;
	bool partial_copy;
};

/* Zero it to begin. */
struct candidates {
	struct candidate *items;
	size_t count;
	bool overflow;          /* there is more than was kept: readers may stop */
	struct candidate stray; /* the longest data that is not recognisably an EDID */
	bool several_strays;
};

/* Record an EDID. Returns the list for notes on it; NULL, which discards them, for a repeat. */
struct findings *candidates_add(struct candidates *found, const struct sighting *seen);

/* Record data that is not recognisably an EDID. It is used only where nothing else is found. */
void candidates_add_stray(struct candidates *found, const struct sighting *seen);

/* Whether an EDID without a fault was found. */
bool candidates_usable(const struct candidates *found);

/* As import_edid(). */
int candidates_choose(const struct candidates *found, unsigned int pick, struct edid_image *image,
		      struct findings *notes, struct error *err);

void candidates_free(struct candidates *found);

#endif
