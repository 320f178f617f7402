// SPDX-License-Identifier: MIT
/*
 * The serial numbers that a station has in hand, kept in line-lease.json in the state folder. The
 * file carries a seal: the boot, and its own inode and time of birth. A copy of it, an older one
 * put back and a cloned disk all break the seal, and then its numbers are never used.
 */
#ifndef EDIDFLASH_LINE_LEASE_H
#define EDIDFLASH_LINE_LEASE_H

#include "base/json.h"
#include "store/serials.h"

enum lease_origin {
	LEASE_NEW,
	LEASE_KEPT,
	LEASE_OTHER_BOOT,
	LEASE_COPIED,
};

/* Not locked: the caller keeps threads apart. */
struct lease {
	char *path;
	char instance[33]; /* names this holder to the server, for as long as the seal holds */
	struct serial_range *blocks; /* `first` is the next number of each */
	size_t count;
};

enum lease_origin lease_load(struct lease *lease, const char *folder);
int lease_save(const struct lease *lease, struct error *err);
void lease_free(struct lease *lease);

/* Blocks travel as a list of [first, last]. */
json_t *lease_blocks(const struct lease *lease);
void lease_add(struct lease *lease, const json_t *blocks);

/* Give up the block that ends with this number, or all that lies outside a range. */
void lease_drop(struct lease *lease, int64_t last);
void lease_limit(struct lease *lease, struct serial_range range);

int64_t lease_left(const struct lease *lease);

/* Take the next number, which is 0 if there is none, and save the rest. */
int lease_take(struct lease *lease, uint32_t *number, struct error *err);

#endif
