// SPDX-License-Identifier: MIT
#include "discover/key.h"

#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"

/* The kernel numbers buses, cards, HID devices and I2C clients in the order that they appear. */
static bool is_stable(const char *word)
{
	static const char *const unstable[] = { "drm", "i2c-[0-9]*", "card[0-9]*",
						"????:????:????.????*",
						"[0-9]*-00[0-9a-f][0-9a-f]" };

	for (size_t i = 0; i < ARRAY_SIZE(unstable); i++)
		if (!fnmatch(unstable[i], word, 0))
			return false;
	return true;
}

/*
 * The part of an adapter's name that tells it from its siblings, or NULL. A USB bridge has no
 * siblings, and its name can hold an unstable number.
 */
static const char *stable_name(const struct bus_info *bus)
{
	const char *channel = strstr(bus->adapter, "-mux ");

	if (channel)
		return channel + 1;
	if (strstr(bus->syspath, "/usb"))
		return NULL;
	return fnmatch("card[0-9]*-*", bus->adapter, 0) ? bus->adapter
							: strchr(bus->adapter, '-') + 1;
}

static void make_key(struct bus_info *bus)
{
	const char *name = stable_name(bus);
	char devpath[SYSFS_TEXT];
	struct buf key = { 0 };
	char *state;

	TEXT_COPY(devpath, bus->syspath + strlen("/sys"));
	buf_add_text(&key, KEY_PREFIX);
	for (const char *word = strtok_r(devpath, "/", &state); word;
	     word = strtok_r(NULL, "/", &state))
		if (is_stable(word))
			buf_printf(&key, "/%s", word);
	if (name)
		buf_printf(&key, "#%s", name);
	TEXT_COPY(bus->key, buf_text(&key));
	buf_free(&key);
}

/*
 * Nothing in sysfs but their order tells such buses apart. The count is part of the key so that,
 * when one is unplugged, its key stops working and does not pass to a neighbour.
 */
static void tell_apart(const struct topology *topology, struct bus_info *bus)
{
	size_t rank = 0;
	size_t count = 0;

	for (size_t i = 0; i < topology->bus_count; i++) {
		const struct bus_info *other = &topology->buses[i];

		if (!strcmp(bus->key, other->former_key[0] ? other->former_key : other->key)) {
			rank += other->number <= bus->number;
			count++;
		}
	}
	if (count > 1) {
		TEXT_COPY(bus->former_key, bus->key);
		snprintf(bus->key, sizeof(bus->key), "%s@%zuof%zu", bus->former_key, rank, count);
	}
}

void key_assign(struct topology *topology)
{
	for (size_t i = 0; i < topology->bus_count; i++)
		make_key(&topology->buses[i]);
	for (size_t i = 0; i < topology->bus_count; i++)
		tell_apart(topology, &topology->buses[i]);
}
