// SPDX-License-Identifier: MIT
#include "formats/extent.h"

#include <string.h>

#include "edid/contents.h"

/* A block of blank cells may have this many that were hit by a stray write or a bad read. */
#define MAX_STRAY_BYTES 8

static size_t least(size_t a, size_t b)
{
	return a < b ? a : b;
}

static size_t known_from(const struct bytes *b, size_t at)
{
	return b->known > at ? b->known - at : 0;
}

/* An extension may be nearly all zeros too, but then it has a tag and more than the tag. */
static bool is_padding(const uint8_t *data, size_t size)
{
	size_t allowed = size * MAX_STRAY_BYTES / EDID_BLOCK;
	size_t not_ff = 0;
	size_t not_zero = 0;

	for (size_t i = 0; i < size && least(not_ff, not_zero) <= allowed; i++) {
		not_ff += data[i] != 0xff;
		not_zero += data[i] != 0;
	}
	return not_ff <= allowed || not_zero <= (data[0] ? least(1, allowed) : allowed);
}

bool extent_sums_hold(const uint8_t *data, size_t size)
{
	for (size_t at = EDID_BLOCK; at < size; at += EDID_BLOCK)
		if (edid_sum(data + at, EDID_BLOCK))
			return false;
	return edid_sum_holds_with_header(data);
}

bool extent_has_header(const struct bytes *b, size_t at)
{
	return b->size - at >= EDID_HEADER_SIZE &&
	       !memcmp(b->data + at, edid_header, EDID_HEADER_SIZE);
}

static bool edid_at(const struct bytes *b, size_t at)
{
	return extent_has_header(b, at) ||
	       (b->size - at >= EDID_BLOCK && edid_recognisable(b->data + at));
}

/* What must follow a header. Eight such bytes alone also turn up in code and in tables. */
enum evidence {
	HEADER_ALONE,
	HEADER_AND_VERSION,
	HEADER_AND_CHECKSUM,
};

static bool has_evidence(const uint8_t *header, size_t size, enum evidence evidence)
{
	if (evidence == HEADER_ALONE || size < EDID_BLOCK)
		return evidence == HEADER_ALONE;
	if (evidence == HEADER_AND_VERSION)
		return header[EDID_VERSION] == 1;
	return edid_base_valid(header) && !edid_repeat_period(header);
}

/* The first header that begins in [from, to), or to. */
static size_t find_header(const struct bytes *b, size_t from, size_t to, enum evidence evidence)
{
	for (size_t at = from; at < to; at++)
		if (!b->data[at] && extent_has_header(b, at) &&
		    has_evidence(b->data + at, b->size - at, evidence))
			return at;
	return to;
}

/* Byte 126 may be the damaged one, so whatever could be an extension stays. */
static size_t extend_damaged(const struct bytes *b, size_t start, size_t size)
{
	size_t limit = least(b->size - start, EDID_MAX_SIZE);

	for (size_t at = size; at < limit; at += EDID_BLOCK) {
		size_t length = least(EDID_BLOCK, known_from(b, start + at));

		if (!length || edid_at(b, start + at))
			break;
		if (!is_padding(b->data + start + at, length))
			size = least(at + EDID_BLOCK, limit);
	}
	return size;
}

/* The length of the EDID at start: what it declares, unless the data ends or another begins. */
static size_t measure(const struct bytes *b, size_t start)
{
	const uint8_t *base = b->data + start;
	size_t left = b->size - start;
	size_t size = left < EDID_BLOCK ? left : least(edid_declared_size(base, left), left);

	for (size_t at = 0; at < size; at += EDID_BLOCK) {
		size_t end = start + least(at + EDID_BLOCK, size);
		size_t length = end - start - at;
		bool bytes_lost = left % EDID_BLOCK && edid_sum(base + at, length);
		size_t next = find_header(b, start + at + 1, end,
					  bytes_lost ? HEADER_ALONE : HEADER_AND_CHECKSUM);

		/* Some displays do answer with a second base block in place of an extension. */
		if (at && extent_has_header(b, start + at) &&
		    memcmp(base, base + at, length) != 0 && left != edid_declared_size(base, left))
			return at;
		if (next < end)
			return next - start;
	}
	if (size % EDID_BLOCK || edid_sum_holds_with_header(base))
		return size;
	return extend_damaged(b, start, size);
}

/* Whether the EDID comes again at that offset. Of uncertain bytes, only its identity is compared.
 */
static bool is_mirror(const struct bytes *b, const struct extent *edid, size_t at)
{
	size_t length = least(edid->size, known_from(b, at));

	if (length < EDID_VERSION)
		length = least(EDID_VERSION, b->size - at);
	return length >= EDID_HEADER_SIZE && !memcmp(b->data + edid->start, b->data + at, length);
}

/* Count what follows an EDID, up to a different one. */
static void pass_surplus(const struct bytes *b, struct extent *edid)
{
	/* In a large file, chance alone would make some blocks look like a damaged EDID. */
	bool is_small = b->size <= 2 * EDID_MAX_SIZE;

	for (size_t length; edid->next < b->size; edid->next += length) {
		size_t at = edid->next;

		length = least(EDID_BLOCK, b->size - at);
		if (is_mirror(b, edid, at)) {
			length = least(edid->size, b->size - at);
			edid->mirror += length;
		} else if (extent_has_header(b, at) || (is_small && edid_at(b, at))) {
			break;
		} else {
			length = find_header(b, at + 1, at + length, HEADER_AND_CHECKSUM) - at;
			if (is_padding(b->data + at, length) && known_from(b, at) >= length)
				edid->padding += length;
			else
				edid->other += length;
		}
	}
}

struct extent extent_measure(const struct bytes *b, size_t start)
{
	struct extent edid = { .start = start, .size = measure(b, start) };

	edid.next = start + edid.size;
	if (edid.size % EDID_BLOCK == 0)
		pass_surplus(b, &edid);
	return edid;
}

size_t extent_first(const struct bytes *b)
{
	bool is_chip = b->size % EDID_BLOCK == 0 && b->size <= EDID_MAX_SIZE;
	size_t at;

	if (extent_has_header(b, 0) || (is_chip && edid_at(b, 0)))
		return 0;
	at = find_header(b, 0, b->size, HEADER_AND_CHECKSUM);
	return at >= EDID_BLOCK && edid_at(b, 0) ? 0 : at;
}

size_t extent_first_header(const struct bytes *b)
{
	return find_header(b, 0, b->size, HEADER_AND_VERSION);
}
