// SPDX-License-Identifier: MIT
#include "discover/survey.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/clock.h"
#include "bus/i2cdev.h"
#include "eeprom/reader.h"

/* Whether a bus is read without being named. */
static bool is_probed(const struct bus_info *bus)
{
	return bus->class == BUS_DISPLAY || (bus->class == BUS_OTHER && bus->fixture);
}

/* An empty bit-banged bus takes most of a second to fail, so it is asked once. */
static void *probe(void *context)
{
	struct sighting *sighting = context;
	struct bus *bus = NULL;
	struct eeprom eeprom;

	if (!i2cdev_open(sighting->bus, &bus, &sighting->err) &&
	    !bus_acquire(bus, MILLISECONDS(50), &sighting->err)) {
		eeprom_init(&eeprom, bus);
		eeprom.impatient = true;
		if (eeprom_read(&eeprom, 0, sighting->block, 1) == EEPROM_OK) {
			eeprom.impatient = false;
			eeprom_read_block(&eeprom, 0, sighting->block, &sighting->err);
		} else {
			eeprom_silence(&eeprom, &sighting->err);
		}
	}
	bus_close(bus);
	return NULL;
}

static bool has_copy(const struct connector *connector, const uint8_t block[static 128])
{
	struct buf cached = { 0 };
	bool same = connector->bus < 0 && connector_cached_edid(connector, &cached) &&
		    !memcmp(cached.data, block, EDID_BLOCK);

	buf_free(&cached);
	return same;
}

static bool is_unlinked(const struct sighting *sighting)
{
	return sighting->probed && !sighting->err.status && sighting->bus->class == BUS_DISPLAY &&
	       !sighting->bus->connector[0];
}

/* Twins are left unlinked: a guess could send a write to the wrong one. */
static void link_by_contents(struct topology *topology, const struct sighting *sightings,
			     const struct sighting *own)
{
	struct connector *found = NULL;
	size_t matches = 0;

	for (size_t i = 0; i < topology->bus_count; i++)
		if (&sightings[i] != own && is_unlinked(&sightings[i]) &&
		    !memcmp(sightings[i].block, own->block, EDID_BLOCK))
			return;
	for (size_t i = 0; i < topology->connector_count; i++) {
		if (has_copy(&topology->connectors[i], own->block)) {
			found = &topology->connectors[i];
			matches++;
		}
	}
	if (matches == 1) {
		found->bus = own->bus->number;
		topology_link(own->bus, found);
	}
}

struct sighting *survey_run(struct topology *topology)
{
	size_t count = topology->bus_count;
	struct sighting *sightings = alloc_zero(count * sizeof(*sightings));
	pthread_t *threads = alloc_zero(count * sizeof(*threads));
	bool *running = alloc_zero(count * sizeof(*running));

	for (size_t i = 0; i < count; i++) {
		sightings[i].bus = &topology->buses[i];
		sightings[i].probed = is_probed(sightings[i].bus);
		running[i] = sightings[i].probed &&
			     !pthread_create(&threads[i], NULL, probe, &sightings[i]);
		if (sightings[i].probed && !running[i])
			probe(&sightings[i]);
	}
	for (size_t i = 0; i < count; i++)
		if (running[i])
			pthread_join(threads[i], NULL);
	for (size_t i = 0; i < count; i++)
		if (is_unlinked(&sightings[i]))
			link_by_contents(topology, sightings, &sightings[i]);
	free(running);
	free(threads);
	return sightings;
}
