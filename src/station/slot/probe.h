// SPDX-License-Identifier: MIT
/*
 * Asking a bus whether a panel is there, and whether it is still the one that the slot knows. A
 * poll reads one byte. The whole is compared whenever a swap could have gone unseen, and once a
 * second in any case.
 */
#ifndef EDIDFLASH_STATION_SLOT_PROBE_H
#define EDIDFLASH_STATION_SLOT_PROBE_H

#include "edid/image.h"
#include "eeprom/eeprom.h"
#include "station/config/settings.h"

enum presence {
	PRESENCE_NONE,
	PRESENCE_SAME, /* or nothing is known to compare it with */
	PRESENCE_ANOTHER,
};

/* Set eeprom.bus to NULL when the bus is closed. */
struct probe {
	struct eeprom
		eeprom; /* kept between polls, so that what the adapter refuses is tried once */
	uint8_t known[EEPROM_SEGMENT];
	size_t known_size; /* 0 if nothing is known */
	int64_t compared_at;
};

/* The image may be empty, or NULL. */
void probe_remember(struct probe *probe, const struct edid_image *image);

/* The bus must be acquired. With `doubt` the whole is compared now. */
enum presence probe_poll(struct probe *probe, struct bus *bus, const struct slot_config *settings,
			 bool doubt);

/* How long to leave a bus alone that has been empty for so long, in microseconds. */
int64_t probe_idle_pause(const struct bus *bus, const struct slot_config *settings,
			 int64_t empty_for);

#endif
