// SPDX-License-Identifier: MIT
/*
 * Every reader but the datasheet's ends here: it hands over a stream, which is a run of bytes with
 * what is known of their source. The stream is cut into EDIDs, which become candidates, and the
 * rest, which is dropped with a note. An EDID with missing or uncertain bytes gets a fault that
 * names the cause.
 */
#ifndef EDIDFLASH_FORMATS_BYTE_STREAM_H
#define EDIDFLASH_FORMATS_BYTE_STREAM_H

#include "formats/candidates.h"

/* What it takes for bytes to count, where the way of reading them was a guess. */
enum proof {
	PROOF_NONE,
	PROOF_EDID, /* most of the header, or the base block's checksum */
	PROOF_SUMS, /* every checksum */
};

/* Only data and size are required. */
struct stream {
	const uint8_t *data;
	size_t size;
	size_t origin; /* the offset of the first byte in a memory that has gaps */
	size_t line;   /* 0 in a binary */
	size_t last_line;
	size_t width;      /* of the rows, where no offsets would show the loss of one */
	const char *fault; /* why the bytes from known on are not certain */
	size_t known;
	const char *doubt; /* a warning for an EDID whose checksum fails */
	const char *cause; /* a better explanation for any bytes that are missing */
	enum proof proof;
	bool needs_edid; /* the reading is not certain enough for other data to be used */
	bool is_read;    /* it is surely a chip's dump, so its fault matters even without an EDID */
};

void stream_split(const struct stream *stream, struct candidates *found);

#endif
