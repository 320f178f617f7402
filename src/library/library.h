// SPDX-License-Identifier: MIT
/*
 * Every known-good image on this machine, as one collection: the catalogue's definitions, the
 * shelves of learnt dumps, and what the opener adds, such as backups. Nothing is read until it is
 * first needed. A library is for one thread.
 */
#ifndef EDIDFLASH_LIBRARY_LIBRARY_H
#define EDIDFLASH_LIBRARY_LIBRARY_H

#include "library/shelf.h"
#include "panel/catalogue.h"

/* Beyond this many differing bytes an image is another display's, not nearly this one's. */
#define LIBRARY_NEAR 20

struct library;

/* Called on first use, to library_add() more images. */
typedef void library_gather_fn(struct library *library);

/*
 * The shelves are the state folder's, and then those in $EDIDFLASH_LIBRARY_PATH, which are by
 * default root's and the shipped one. `gather` may be NULL.
 */
struct library *library_open(const char *state_folder, struct catalogue *catalogue,
			     library_gather_fn *gather);

/* A library of this one sound image and nothing else. */
struct library *library_of(const struct edid_image *image, const char *source);

void library_close(struct library *library);

/* Add a sound image for as long as the library is open. Not while a `struct known` is held. */
void library_add(struct library *library, const struct edid_image *image, enum known_kind kind,
		 const char *source);

const char *library_folder(const struct library *library);
struct catalogue *library_catalogue(const struct library *library);

/* The shelves, the state folder's first. One that is missing or cannot be read is empty. */
size_t library_shelves(struct library *library, const struct shelf **shelves);

/* Warnings of what could not be read so far. The caller may free them once they are shown. */
struct findings *library_warnings(struct library *library);

/* An image that is known in several ways is visited once for each. */
void library_each(struct library *library, known_fn *visit, void *context);

/* The same, for the images whose key (see names.h) holds this text. */
void library_each_named(struct library *library, const char *text, known_fn *visit, void *context);

bool library_get(struct library *library, uint64_t id, struct known *known);

struct library_match {
	struct known known;
	size_t distance;      /* in model's bytes; 0 for a twin */
	size_t base_distance; /* of those, in the base block */
};

struct library_match library_compare(const struct known *known, const struct edid_image *image);

/* The base block says which model a display is, so it decides first. */
bool library_is_nearer(const struct library_match *a, const struct library_match *b);

/*
 * Up to `most` different images whose base blocks are within LIBRARY_NEAR of this one's, the
 * nearest first. Returns their number.
 */
size_t library_nearest(struct library *library, const struct edid_image *image,
		       struct library_match matches[], size_t most);

#endif
