// SPDX-License-Identifier: MIT
#include "discover/survey.h"

#include <pthread.h>
#include <stdlib.h>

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

struct sighting *survey_run(const struct topology *topology)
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
	free(running);
	free(threads);
	return sightings;
}
