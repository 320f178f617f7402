// SPDX-License-Identifier: MIT
/*
 * Finds the sound EDIDs in a file, a folder, an archive or standard input, and adds them to an
 * update. The path that the user names is the source, by which they can be forgotten again.
 */
#ifndef EDIDFLASH_LIBRARY_LEARN_LEARN_H
#define EDIDFLASH_LIBRARY_LEARN_LEARN_H

#include "library/learn/update.h"

#define LEARN_STREAM "standard input" /* the source of whatever comes through "-" */

struct learn_counts {
	size_t dumps;       /* sound EDIDs */
	size_t new_dumps;   /* of those, the ones not learnt before */
	size_t new_images;  /* and of those, the ones of a new model */
	size_t passed_over; /* files, or EDIDs among several in a file */
};

/* The callbacks may be NULL. */
struct learner {
	struct update *update;
	struct learn_counts counts;
	void *context;
	/* Why a sound image must not be learnt, or NULL. */
	const char *(*objection)(void *context, const struct edid_image *image);
	void (*passed_over)(void *context, const char *source, const char *file,
			    const char *reason);
	/* How far the path has been read; `total` is 0 where that is not known. */
	void (*progress)(void *context, uint64_t done, uint64_t total);
};

/* The name under which a path is learnt, to be freed. */
char *learn_source_name(const char *path);

/* Fails if the path itself cannot be read. What is wrong with a file within it is passed over. */
int learn_path(struct learner *learner, const char *path, struct error *err);

#endif
