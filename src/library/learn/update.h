// SPDX-License-Identifier: MIT
/*
 * Changes a state folder's shelf by writing a new one beside it and renaming that over the old. So
 * readers need no lock, and a kill at any moment leaves the old shelf whole. Updates take turns.
 */
#ifndef EDIDFLASH_LIBRARY_LEARN_UPDATE_H
#define EDIDFLASH_LIBRARY_LEARN_UPDATE_H

#include "library/shelf.h"

struct update;

enum update_news {
	UPDATE_KNOWN,    /* this very dump was learnt before */
	UPDATE_NEW_UNIT, /* another unit of a known model */
	UPDATE_NEW_MODEL,
};

/* Wait for other updates, and begin an empty shelf. Close the update either way. */
int update_open(const char *state_folder, struct update **update, struct error *err);
void update_close(struct update *update);

/* The shelf as it stands. */
const struct shelf *update_old_shelf(const struct update *update);

/* Carry the old shelf over, less the sources that `forget` marks by their index, if it is given. */
void update_keep(struct update *update, const bool forget[]);

/* Add a sound image, found in `file` of `source`. */
enum update_news update_add(struct update *update, const struct edid_image *image,
			    const char *source, const char *file);

size_t update_image_count(const struct update *update);

/* Put the new shelf in the old one's place, unless they are the same. */
int update_commit(struct update *update, struct error *err);

#endif
