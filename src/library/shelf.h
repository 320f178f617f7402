// SPDX-License-Identifier: MIT
/*
 * Reads one library file, called a shelf; a machine may have the user's, root's and a shipped one.
 * A shelf is mapped and searched where it lies, so opening one costs nothing. It is never changed
 * in place: update.h writes a new one and renames it.
 *
 * The file is a run of 128-byte blocks. The first is the head. The images follow, and then the
 * tables of entries, sightings and sources, the keys and the texts. Numbers are little-endian.
 */
#ifndef EDIDFLASH_LIBRARY_SHELF_H
#define EDIDFLASH_LIBRARY_SHELF_H

#include "base/error.h"
#include "library/known.h"

#define SHELF_FILE "library" /* its name in a state folder */
#define SHELF_MAGIC "edidflash library\n"
#define SHELF_VERSION 1

struct shelf_head {
	char magic[20];
	uint32_t version;
	uint32_t blocks; /* the rest are the lengths of the file's parts, in their order */
	uint32_t entries;
	uint32_t sightings;
	uint32_t sources;
	uint32_t key_bytes;
	uint32_t text_bytes;
	uint8_t unused[80];
};

/* One model's image. */
struct shelf_entry {
	uint64_t id;
	uint32_t first_block;
	uint16_t blocks;
	uint16_t variation;
	uint32_t seen;
	uint32_t source; /* where it was first seen: an index, */
	uint32_t file;   /* and an offset in the texts */
	uint32_t key;    /* an offset in the keys, which are in the entries' order */
};

/* One dump in one source. These let a source be learnt twice, or forgotten, with exact counts. */
struct shelf_sighting {
	uint32_t entry;
	uint32_t dump; /* a hash of the dump, which tells the entry's units apart */
	uint32_t source;
	uint32_t file;
};

struct shelf_source {
	uint32_t path; /* an offset in the texts */
	uint32_t dumps;
	uint32_t images;
};

struct shelf {
	char *path;
	void *map;
	size_t map_size;
	struct shelf_head counts; /* in the host's byte order */
	const uint8_t *blocks;
	const struct shelf_entry *entries;
	const struct shelf_sighting *sightings;
	const struct shelf_source *sources;
	const char *keys; /* each ends in a NUL, as each text does */
	const char *texts;
};

/* A missing file is an empty shelf, and so is one that fails. Close the shelf either way. */
int shelf_open(const char *path, struct shelf *shelf, struct error *err);
void shelf_close(struct shelf *shelf);

/* Returns false for an entry that points outside the file. */
bool shelf_get(const struct shelf *shelf, size_t index, struct known *known);

/* The entry whose key holds this byte of shelf->keys. */
size_t shelf_entry_of_key(const struct shelf *shelf, const char *within);

/* The text at a stored offset, and a source's path; "" if there is none. */
const char *shelf_text(const struct shelf *shelf, uint32_t stored_offset);
const char *shelf_source_path(const struct shelf *shelf, size_t index);

#endif
