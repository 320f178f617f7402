// SPDX-License-Identifier: MIT
/*
 * The last step of every import: from the candidates to one image, or to a message that says why
 * there is none. Where an input holds several different EDIDs nothing is guessed; the message
 * lists them, and the user picks one by its number.
 */
#ifndef EDIDFLASH_FORMATS_CHOICE_H
#define EDIDFLASH_FORMATS_CHOICE_H

#include "formats/candidates.h"

/* The arguments and the result are those of import_edid(). */
int choice_make(const struct candidates *found, unsigned int pick, struct edid_image *image,
		struct findings *notes, struct error *err);

#endif
