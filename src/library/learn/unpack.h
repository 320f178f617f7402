// SPDX-License-Identifier: MIT
/*
 * Reads the files of a tar or zip archive one after another, in memory. A single compressed file
 * counts as an archive of one. libarchive does the work, and is loaded only when it is needed.
 */
#ifndef EDIDFLASH_LIBRARY_LEARN_UNPACK_H
#define EDIDFLASH_LIBRARY_LEARN_UNPACK_H

#include <stdbool.h>
#include <stdint.h>

#include "base/buf.h"
#include "base/error.h"

#define UNPACK_HEAD_SIZE 512 /* enough to recognise an archive */
#define UNPACK_MEMBER_LIMIT ((size_t)16 << 20)

struct unpack_member {
	const char *name;
	struct buf data;
	uint64_t size;
	const char *fault; /* why `data` is not whole, or NULL */
	uint64_t position; /* how much of the archive's file has been used */
};

/* Returns whether the member was of use. An archive with too much else in it is refused. */
typedef bool unpack_member_fn(void *context, const struct unpack_member *member);

bool unpack_recognises(const struct buf *head);

/* Visit each plain file. `head` is what has been read from the descriptor already. */
int unpack_each(int fd, const struct buf *head, unpack_member_fn *visit, void *context,
		struct error *err);

#endif
