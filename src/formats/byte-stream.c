// SPDX-License-Identifier: MIT
#include "formats/byte-stream.h"

#include <stdio.h>
#include <string.h>

#include "edid/contents.h"

/* A header with less than this behind it is a mention, as in prose or source code. */
#define LEAST_DUMP ((size_t)24)

struct surplus {
	size_t mirror;
	size_t padding;
	size_t other;
};

static size_t least(size_t a, size_t b)
{
	return a < b ? a : b;
}

static const char *plural(size_t count)
{
	return count == 1 ? "" : "s";
}

static size_t known_from(const struct stream *s, size_t at)
{
	size_t known = s->fault ? least(s->known, s->size) : s->size;

	return known > at ? known - at : 0;
}

static bool is_padding(const uint8_t *data, size_t size)
{
	return (data[0] == 0x00 || data[0] == 0xff) && !memcmp(data, data + 1, size - 1);
}

static bool sums_hold(const uint8_t *data, size_t size)
{
	for (size_t at = EDID_BLOCK; at < size; at += EDID_BLOCK)
		if (edid_sum(data + at, EDID_BLOCK))
			return false;
	return edid_sum_holds_with_header(data);
}

static bool header_at(const struct stream *s, size_t at)
{
	return s->size - at >= EDID_HEADER_SIZE &&
	       !memcmp(s->data + at, edid_header, EDID_HEADER_SIZE);
}

static bool edid_at(const struct stream *s, size_t at)
{
	return header_at(s, at) || (s->size - at >= EDID_BLOCK && edid_recognisable(s->data + at));
}

/* The first header that begins in [from, to), or to. If strict, its checksum must hold too. */
static size_t find_header(const struct stream *s, size_t from, size_t to, bool strict)
{
	size_t end = least(to + EDID_HEADER_SIZE - 1, s->size);

	while (from < end) {
		const uint8_t *p =
			memmem(s->data + from, end - from, edid_header, EDID_HEADER_SIZE);

		if (!p)
			break;
		from = (size_t)(p - s->data);
		if (!strict ||
		    (s->size - from >= EDID_BLOCK && edid_base_valid(p) && !edid_repeat_period(p)))
			return from;
		from++;
	}
	return to;
}

/* Byte 126 may be the damaged one, so whatever could be an extension stays. */
static size_t extend_damaged(const struct stream *s, size_t start, size_t size)
{
	size_t limit = least(s->size - start, EDID_MAX_SIZE);

	for (size_t at = size; at < limit; at += EDID_BLOCK) {
		const uint8_t *block = s->data + start + at;
		size_t length = least(EDID_BLOCK, known_from(s, start + at));

		if (!length || edid_at(s, start + at))
			break;
		if (!is_padding(block, length))
			size = least(at + EDID_BLOCK, limit);
	}
	return size;
}

/* The length of the EDID at start: what it declares, unless the data ends or another begins. */
static size_t measure(const struct stream *s, size_t start)
{
	const uint8_t *base = s->data + start;
	size_t left = s->size - start;
	size_t size = left < EDID_BLOCK ? left : least(edid_declared_size(base, left), left);

	for (size_t at = 0; at < size; at += EDID_BLOCK) {
		size_t end = start + least(at + EDID_BLOCK, size);
		size_t length = end - start - at;
		bool shifted = left % EDID_BLOCK && edid_sum(base + at, length);
		size_t next = find_header(s, start + at + 1, end, !shifted);

		/* Some displays do answer with a second base block in place of an extension. */
		if (at && header_at(s, start + at) && memcmp(base, base + at, length) != 0 &&
		    left != edid_declared_size(base, left))
			return at;
		if (next < end)
			return next - start;
	}
	if (size % EDID_BLOCK || edid_sum_holds_with_header(base))
		return size;
	return extend_damaged(s, start, size);
}

/* Whether the EDID at start comes again at another place. Past a fault, its identity must do. */
static bool mirrors(const struct stream *s, size_t start, size_t size, size_t at)
{
	size_t length = least(size, known_from(s, at));

	if (length < EDID_VERSION)
		length = least(EDID_VERSION, s->size - at);
	return length >= EDID_HEADER_SIZE && !memcmp(s->data + start, s->data + at, length);
}

/* Pass over what follows an EDID. Returns where a different one begins, or the end. */
static size_t skip_surplus(const struct stream *s, size_t start, size_t size, struct surplus *sum)
{
	size_t at = start + size;

	while (at < s->size) {
		size_t length = least(EDID_BLOCK, s->size - at);

		if (mirrors(s, start, size, at)) {
			length = least(size, s->size - at);
			sum->mirror += length;
		} else if (is_padding(s->data + at, length) && known_from(s, at) >= length) {
			sum->padding += length;
		} else if (header_at(s, at) || (s->size <= 2 * EDID_MAX_SIZE && edid_at(s, at))) {
			/* In a large file, chance alone would make some blocks look damaged. */
			break;
		} else {
			length = find_header(s, at + 1, at + length, true) - at;
			sum->other += length;
		}
		at += length;
	}
	return at;
}

/*
 * Where the surplus is a partial block, it may have moved up into the EDID. Checksums alone do not
 * rule that out: padding that takes the place of a lost row of zeros leaves them intact.
 */
static bool may_have_shifted(const struct stream *s, size_t start, size_t size, size_t end)
{
	size_t missing = (EDID_BLOCK - (end - start) % EDID_BLOCK) % EDID_BLOCK;

	if (!missing || header_at(s, start + size) || (s->line && !s->width))
		return false;
	return !sums_hold(s->data + start, size) || (s->width && missing % s->width == 0);
}

static const char *explain_surplus(const struct stream *s, size_t size, size_t surplus, char *text,
				   size_t room)
{
	if (s->fault)
		return s->fault;
	if (s->line)
		snprintf(text, room,
			 "line %zu: the dump that begins here has %zu bytes (by line %zu) for an "
			 "EDID "
			 "of %zu, and ends within a block: a row was added or lost, so bytes may "
			 "have moved",
			 s->line, size + surplus, s->last_line, size);
	else
		snprintf(text, room,
			 "the data has %zu bytes for an EDID of %zu, and ends within a block: the "
			 "file was altered in transfer",
			 size + surplus, size);
	return text;
}

static const char *explain_partial(const struct stream *s, size_t size, char *text, size_t room)
{
	size_t missing = EDID_BLOCK - size % EDID_BLOCK;

	if (s->line)
		snprintf(
			text, room,
			"line %zu: the dump that begins here ends at offset 0x%02zx (by line %zu), "
			"%zu byte%s short of a whole block: a row is missing or cut short",
			s->line, size, s->last_line, missing, plural(missing));
	else
		snprintf(text, room,
			 "the data ends at offset 0x%02zx, %zu byte%s short of a whole block: the "
			 "file is cut short or was altered in transfer",
			 size, missing, plural(missing));
	return text;
}

static void add_notes(const struct stream *s, const struct sighting *seen,
		      const struct surplus *sum, struct findings *notes)
{
	if (sum->mirror)
		findings_add(notes, FINDING_NOTE,
			     "dropped %zu bytes past the declared length: a mirror of the EDID",
			     sum->mirror);
	if (sum->padding)
		findings_add(notes, FINDING_NOTE,
			     "dropped %zu byte%s of padding past the declared length", sum->padding,
			     plural(sum->padding));
	if (sum->other)
		findings_add(notes, FINDING_NOTE,
			     "dropped %zu byte%s past the declared length that %s not padding",
			     sum->other, plural(sum->other), sum->other == 1 ? "is" : "are");
	if (s->doubt && !sums_hold(seen->data, seen->size))
		findings_add(notes, FINDING_WARNING, "%s", s->doubt);
	for (size_t at = EDID_BLOCK; at < seen->size; at += EDID_BLOCK) {
		if (header_at(s, seen->offset + at)) {
			findings_add(notes, FINDING_WARNING,
				     "block %zu is a base block, not an extension",
				     at / EDID_BLOCK);
			break;
		}
	}
}

static bool is_proved(const struct stream *s, const struct sighting *seen)
{
	if (s->proof == PROOF_NONE)
		return true;
	if (s->proof == PROOF_SUMS)
		return !seen->fault && !edid_sum(seen->data, EDID_BLOCK) &&
		       sums_hold(seen->data, seen->size);
	if (seen->fault)
		return seen->size >= LEAST_DUMP && header_at(s, seen->offset);
	return header_at(s, seen->offset) || edid_sum_holds_with_header(seen->data) ||
	       (edid_header_score(seen->data) >= 6 && seen->data[EDID_VERSION] == 1);
}

/* Record the EDID at start, and return where the next begins. */
static size_t add_edid(const struct stream *s, size_t start, bool first, struct candidates *found)
{
	size_t size = measure(s, start);
	struct sighting seen = { s->data + start, size,  least(size, known_from(s, start)),
				 s->line,         start, NULL };
	struct surplus sum = { 0 };
	size_t end = size % EDID_BLOCK ? start + size : skip_surplus(s, start, size, &sum);
	struct findings *notes;
	char text[256];

	if (size < LEAST_DUMP && (!first || end < s->size))
		return end;
	/* A fault at the very end counts if the EDID declares more. */
	if (seen.known < size ||
	    (s->fault && end == s->size && known_from(s, start) == size &&
	     (size % EDID_BLOCK || size < edid_declared_size(seen.data, size))))
		seen.fault = s->fault;
	else if (size % EDID_BLOCK)
		seen.fault = explain_partial(s, size, text, sizeof(text));
	else if ((s->line || !start) && may_have_shifted(s, start, size, end))
		seen.fault = explain_surplus(s, size, end - start - size, text, sizeof(text));
	if (seen.fault && s->cause)
		seen.fault = s->cause;

	if (!is_proved(s, &seen))
		return end;
	if (size < LEAST_DUMP) {
		candidates_add_stray(found, &seen);
		return end;
	}
	notes = candidates_add(found, &seen);
	if (notes && first && start)
		findings_add(notes, FINDING_NOTE, "dropped %zu byte%s before the EDID's header",
			     start, plural(start));
	if (notes && !seen.fault)
		add_notes(s, &seen, &sum, notes);
	return end;
}

static void add_stray(const struct stream *s, struct candidates *found)
{
	size_t size = least(s->size, EDID_MAX_SIZE);
	struct sighting seen = {
		s->data, size, least(size, known_from(s, 0)), s->line, 0, s->fault
	};
	char text[256];

	if (s->proof || (s->line && size < EDID_BLOCK / 2))
		return;
	if (!seen.fault && s->line && size % EDID_BLOCK) {
		snprintf(text, sizeof(text),
			 "no EDID found: the %zu bytes from line %zu to line %zu neither begin as "
			 "an "
			 "EDID does nor make whole blocks; give the whole dump, from its first row",
			 s->size, s->line, s->last_line);
		seen.fault = s->cause ? s->cause : text;
	} else if (!seen.fault && (s->size > size || size % EDID_BLOCK || s->needs_edid)) {
		snprintf(text, sizeof(text), "no EDID found in %zu byte%s of %s data", s->size,
			 plural(s->size), s->line ? "dumped" : "binary");
		seen.fault = text;
	}
	candidates_add_stray(found, &seen);
}

/* Where the first EDID begins, or the end. A binary that could be a chip's is taken as one. */
static size_t find_first(const struct stream *s)
{
	bool chip = s->size % EDID_BLOCK == 0 && s->size <= EDID_MAX_SIZE;
	size_t at;

	if (header_at(s, 0))
		return 0;
	if (chip && edid_at(s, 0))
		return 0;
	if (chip && !s->line)
		return s->size;
	at = find_header(s, 0, s->size, true);
	return at >= EDID_BLOCK && edid_at(s, 0) ? 0 : at;
}

void stream_split(const struct stream *s, struct candidates *found)
{
	size_t first = find_first(s);

	if (first == s->size)
		add_stray(s, found);
	for (size_t at = first; at < s->size && !found->overflow;)
		at = add_edid(s, at, at == first, found);
}
