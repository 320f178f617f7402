// SPDX-License-Identifier: MIT
/*
 * The keys of a slot that say what a panel is to hold: the image and its approval, and where its
 * serial and date come from. Whatever can go wrong with them is tried here, before a panel is in
 * the fixture.
 */
#ifndef EDIDFLASH_STATION_CONFIG_SLOT_IMAGE_H
#define EDIDFLASH_STATION_CONFIG_SLOT_IMAGE_H

#include "station/config/reader.h"

#define CONFIG_GROUP_KEYS                                                                          \
	"barcode-serial", "barcode-serial-text", "barcode-week", "barcode-year", "barcode-panel"

/* The slot's job must have been read. */
int config_read_slot_image(const struct slot_reader *s);

#endif
