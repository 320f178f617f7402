// SPDX-License-Identifier: MIT
/*
 * The names that an EDID answers to: its PnP id, part number, Dell code and monitor name. For
 * searching, each is folded to lower-case letters and digits, and an image's names are joined
 * into its key, such as "|auo60d2|auo|b101aw06v0|".
 */
#ifndef EDIDFLASH_LIBRARY_NAMES_H
#define EDIDFLASH_LIBRARY_NAMES_H

#include <stdint.h>

#include "base/buf.h"

#define NAMES_PNP_SIZE 8
#define NAMES_BAR '|'
/* Stands before a name that is only a piece of a part number, and so is never a whole match. */
#define NAMES_PIECE '~'

/* The vendor's letters and the product code, as in AUO60D2. */
void names_pnp_id(const uint8_t base[static 128], char id[static NAMES_PNP_SIZE]);

/* Append what a label would say: the part number, or else the monitor's name. Safe to print. */
void names_add_label(const uint8_t base[static 128], struct buf *out);

void names_add_folded(const char *name, struct buf *out);
void names_add_key(const uint8_t base[static 128], struct buf *out);

#endif
