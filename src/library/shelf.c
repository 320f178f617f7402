// SPDX-License-Identifier: MIT
#include "library/shelf.h"

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/alloc.h"

_Static_assert(sizeof(struct shelf_head) == EDID_BLOCK, "the head is one block");
_Static_assert(sizeof(struct shelf_entry) == 32, "an entry has no padding");

/* Returns an errno value. */
static int map_file(struct shelf *shelf)
{
	int fd = open(shelf->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
	struct stat st;
	int code = 0;

	if (fd < 0)
		return errno;
	if (fstat(fd, &st)) {
		code = errno;
	} else if (S_ISREG(st.st_mode) && st.st_size >= (off_t)sizeof(struct shelf_head)) {
		void *map = mmap(NULL, (size_t)st.st_size, PROT_READ, MAP_PRIVATE, fd, 0);

		code = map == MAP_FAILED ? errno : 0;
		shelf->map = code ? NULL : map;
		shelf->map_size = (size_t)st.st_size;
	}
	close(fd);
	return code;
}

/* Returns false unless the parts fill the file exactly. */
static bool find_parts(struct shelf *shelf)
{
	const struct shelf_head *head = shelf->map;
	const struct shelf_head counts = {
		.blocks = le32toh(head->blocks),
		.entries = le32toh(head->entries),
		.sightings = le32toh(head->sightings),
		.sources = le32toh(head->sources),
		.key_bytes = le32toh(head->key_bytes),
		.text_bytes = le32toh(head->text_bytes),
	};
	uint64_t size = sizeof(*head) + (uint64_t)counts.blocks * EDID_BLOCK +
			(uint64_t)counts.entries * sizeof(*shelf->entries) +
			(uint64_t)counts.sightings * sizeof(*shelf->sightings) +
			(uint64_t)counts.sources * sizeof(*shelf->sources) + counts.key_bytes +
			counts.text_bytes;

	if (size != shelf->map_size || !counts.text_bytes)
		return false;
	shelf->blocks = (const uint8_t *)(head + 1);
	shelf->entries = (const void *)(shelf->blocks + counts.blocks * EDID_BLOCK);
	shelf->sightings = (const void *)(shelf->entries + counts.entries);
	shelf->sources = (const void *)(shelf->sightings + counts.sightings);
	shelf->keys = (const char *)(shelf->sources + counts.sources);
	shelf->texts = shelf->keys + counts.key_bytes;
	if (shelf->texts[counts.text_bytes - 1])
		return false;
	shelf->counts = counts;
	return true;
}

int shelf_open(const char *path, struct shelf *shelf, struct error *err)
{
	const struct shelf_head *head;
	bool is_library;
	int code;

	*shelf = (struct shelf){ .path = alloc_string(path) };
	code = map_file(shelf);
	if (code == ENOENT || code == ENOTDIR)
		return 0;
	if (code)
		return error_set(err, STATUS_INPUT, CAUSE_STATE_FOLDER,
				 "cannot read the library %s: %s", path, strerror(code));
	head = shelf->map;
	is_library = head && !memcmp(head->magic, SHELF_MAGIC, sizeof(SHELF_MAGIC));
	if (is_library && le32toh(head->version) > SHELF_VERSION)
		return error_set(err, STATUS_INPUT, CAUSE_STATE_FOLDER,
				 "the library %s has version %u, which needs a newer edidflash",
				 path, le32toh(head->version));
	if (!is_library || !find_parts(shelf))
		return error_set(
			err, STATUS_INPUT, CAUSE_STATE_FOLDER,
			"the library %s is damaged; remove it, and learn its sources again", path);
	return 0;
}

void shelf_close(struct shelf *shelf)
{
	if (shelf->map)
		munmap(shelf->map, shelf->map_size);
	free(shelf->path);
	*shelf = (struct shelf){ 0 };
}

const char *shelf_text(const struct shelf *shelf, uint32_t stored_offset)
{
	uint32_t offset = le32toh(stored_offset);

	return offset < shelf->counts.text_bytes ? shelf->texts + offset : "";
}

const char *shelf_source_path(const struct shelf *shelf, size_t index)
{
	return index < shelf->counts.sources ? shelf_text(shelf, shelf->sources[index].path) : "";
}

bool shelf_get(const struct shelf *shelf, size_t index, struct known *known)
{
	const struct shelf_entry *entry;
	uint64_t first;
	size_t size;

	if (index >= shelf->counts.entries)
		return false;
	entry = &shelf->entries[index];
	first = le32toh(entry->first_block);
	size = le16toh(entry->blocks) * EDID_BLOCK;
	if (!size || size > EDID_MAX_SIZE || first + size / EDID_BLOCK > shelf->counts.blocks)
		return false;
	*known = (struct known){
		.data = shelf->blocks + first * EDID_BLOCK,
		.size = size,
		.id = le64toh(entry->id),
		.seen = le32toh(entry->seen),
		.variation = le16toh(entry->variation),
		.kind = KNOWN_LEARNT,
		.source = shelf_source_path(shelf, le32toh(entry->source)),
		.file = shelf_text(shelf, entry->file),
	};
	return true;
}

size_t shelf_entry_of_key(const struct shelf *shelf, const char *within)
{
	size_t offset = (size_t)(within - shelf->keys);
	size_t low = 0;
	size_t high = shelf->counts.entries;

	while (high - low > 1) {
		size_t middle = low + (high - low) / 2;

		if (le32toh(shelf->entries[middle].key) <= offset)
			low = middle;
		else
			high = middle;
	}
	return low;
}
