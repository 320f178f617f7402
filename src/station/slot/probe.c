// SPDX-License-Identifier: MIT
#include "station/slot/probe.h"

#include <string.h>

#include "base/clock.h"
#include "base/text.h"
#include "eeprom/reader.h"

#define COMPARE_EVERY MILLISECONDS(1000)

/* At each NAK the FT260's driver logs two errors and resets the bridge. Linux, hid/hid-ft260.c. */
#define NOISY_ADAPTER "FT260"
#define NOISY_LEAST_PAUSE MILLISECONDS(1000)
#define NOISY_MOST_PAUSE MILLISECONDS(5000)

void probe_remember(struct probe *probe, const struct edid_image *image)
{
	size_t size = image ? image->size : 0;

	if (size > EDID_BLOCK && !image->data[EDID_EXTENSIONS])
		size = EDID_BLOCK;
	probe->known_size = size < sizeof(probe->known) ? size : sizeof(probe->known);
	if (size)
		memcpy(probe->known, image->data, probe->known_size);
	probe->compared_at = clock_now();
}

/* One read shows that a block is the same. That it differs takes two that agree. */
static bool is_another(struct probe *probe)
{
	uint8_t block[EDID_BLOCK];
	struct error err;

	probe->eeprom.impatient = false;
	probe->compared_at = clock_now();
	for (size_t at = 0; at < probe->known_size; at += EDID_BLOCK) {
		if (eeprom_read(&probe->eeprom, at, block, EDID_BLOCK) == EEPROM_OK &&
		    !memcmp(block, probe->known + at, EDID_BLOCK))
			continue;
		if (!eeprom_read_block(&probe->eeprom, at / EDID_BLOCK, block, &err) &&
		    memcmp(block, probe->known + at, EDID_BLOCK) != 0)
			return true;
	}
	return false;
}

/*
 * A chip that nobody has identified is asked with one address byte, because a smaller part can take
 * a second for data. The slot's part is used only once a job has found that safe on this adapter.
 */
enum presence probe_poll(struct probe *probe, struct bus *bus, const struct slot_config *settings,
			 bool doubt)
{
	struct eeprom *eeprom = &probe->eeprom;
	uint8_t checksum;
	bool another;

	if (!eeprom->bus)
		eeprom_init(eeprom, bus);
	eeprom->impatient = true;
	eeprom->answered = false;
	if (eeprom_read(eeprom, EDID_CHECKSUM, &checksum, 1) != EEPROM_OK)
		return PRESENCE_NONE;
	doubt |=
		(!settings->part && checksum != probe->known[EDID_CHECKSUM]) ||
		clock_now() + MILLISECONDS(settings->poll_ms) - probe->compared_at >= COMPARE_EVERY;
	if (!doubt || !probe->known_size)
		return PRESENCE_SAME;
	if (settings->part && settings->part->address_bytes > 1)
		eeprom_init(eeprom, bus);
	eeprom_use_part(eeprom, settings->part, settings->offset);
	another = is_another(probe);
	eeprom_use_part(eeprom, NULL, 0);
	return another ? PRESENCE_ANOTHER : PRESENCE_SAME;
}

int64_t probe_idle_pause(const struct bus *bus, const struct slot_config *settings,
			 int64_t empty_for)
{
	int64_t usual = MILLISECONDS(settings->poll_ms);
	int64_t pause = NOISY_LEAST_PAUSE + empty_for / 30;

	if (settings->idle_poll_ms)
		return MILLISECONDS(settings->idle_poll_ms);
	if (!text_starts(bus->info.adapter, NOISY_ADAPTER))
		return usual;
	pause = pause < NOISY_MOST_PAUSE ? pause : NOISY_MOST_PAUSE;
	return pause > usual ? pause : usual;
}
