// SPDX-License-Identifier: MIT
#include "formats/byte-stream.h"

#include <stdio.h>
#include <string.h>

#include "edid/contents.h"
#include "formats/extent.h"

/* Room for the text of a fault. */
#define ROOM 256

/* A stream, and its bytes as extent.h takes them. */
struct splitter {
	const struct stream *stream;
	struct bytes bytes;
	struct candidates *found;
};

static const char *plural(size_t count)
{
	return count == 1 ? "" : "s";
}

static struct sighting sight(const struct splitter *s, size_t start, size_t size)
{
	size_t known = s->bytes.known > start ? s->bytes.known - start : 0;

	return (struct sighting){ .data = s->bytes.data + start,
				  .size = size,
				  .known = known < size ? known : size,
				  .line = s->stream->line,
				  .last_line = s->stream->last_line,
				  .offset = s->stream->origin + start };
}

/* Whether a header with few bytes behind it is only quoted, as in prose or in a constant. */
static bool is_mention(const struct sighting *seen)
{
	return seen->size < 24 || (seen->size < EDID_BLOCK / 2 && seen->data[EDID_VERSION] != 1);
}

/*
 * Where the surplus is a partial block, it may have moved up into the EDID. Checksums alone do not
 * rule that out: padding that takes the place of a lost row of zeros leaves them intact.
 */
static bool may_have_shifted(const struct splitter *s, const struct extent *edid, bool in_image)
{
	size_t missing = (EDID_BLOCK - (edid->next - edid->start) % EDID_BLOCK) % EDID_BLOCK;
	size_t width = s->stream->width;

	if (!missing || extent_has_header(&s->bytes, edid->start + edid->size) ||
	    (s->stream->line ? !width : edid->start))
		return false;
	/* Within firmware, an EDID is not aligned with the end. */
	return !extent_sums_hold(s->bytes.data + edid->start, edid->size) ||
	       (width && missing % width == 0 && !in_image);
}

static const char *explain_shift(const struct stream *s, const struct extent *edid, char text[ROOM])
{
	if (s->fault)
		return s->fault;
	if (s->line)
		snprintf(text, ROOM,
			 "line %zu: the dump that begins here has %zu bytes (by line %zu) for an "
			 "EDID of %zu, and ends within a block: a row was added or lost, so bytes "
			 "may have moved",
			 s->line, edid->next - edid->start, s->last_line, edid->size);
	else
		snprintf(text, ROOM,
			 "the data has %zu bytes for an EDID of %zu, and ends within a block: the "
			 "file was altered in transfer",
			 edid->next - edid->start, edid->size);
	return text;
}

static const char *explain_partial(const struct stream *s, size_t size, char text[ROOM])
{
	size_t missing = EDID_BLOCK - size % EDID_BLOCK;

	if (s->line)
		snprintf(
			text, ROOM,
			"line %zu: the dump that begins here ends at offset 0x%02zx (by line %zu), "
			"%zu byte%s short of a whole block: a row is missing or cut short",
			s->line, size, s->last_line, missing, plural(missing));
	else
		snprintf(text, ROOM,
			 "the data ends at offset 0x%02zx, %zu byte%s short of a whole block: the "
			 "file is cut short or was altered in transfer",
			 size, missing, plural(missing));
	return text;
}

/* Why the EDID's bytes cannot be used, or NULL. */
static const char *find_fault(const struct splitter *s, const struct extent *edid, bool in_image,
			      char text[ROOM])
{
	const struct stream *stream = s->stream;
	struct sighting seen = sight(s, edid->start, edid->size);
	bool partial = seen.size % EDID_BLOCK;
	bool ends_at_fault = stream->fault && edid->next == stream->size &&
			     s->bytes.known == edid->start + edid->size;

	if (seen.known < seen.size ||
	    (ends_at_fault && (partial || seen.size < edid_declared_size(seen.data, seen.size))))
		return stream->fault;
	if (partial && stream->line && is_mention(&seen)) {
		snprintf(text, ROOM,
			 "no EDID found: line %zu has an EDID's header, but there is no EDID here",
			 stream->line);
		return text;
	}
	if (partial)
		return explain_partial(stream, seen.size, text);
	return may_have_shifted(s, edid, in_image) ? explain_shift(stream, edid, text) : NULL;
}

static void add_notes(const struct splitter *s, const struct extent *edid, struct findings *notes)
{
	if (edid->mirror)
		findings_add(notes, FINDING_NOTE,
			     "dropped %zu bytes past the declared length: a mirror of the EDID",
			     edid->mirror);
	if (edid->padding)
		findings_add(notes, FINDING_NOTE,
			     "dropped %zu byte%s of padding past the declared length",
			     edid->padding, plural(edid->padding));
	if (edid->other)
		findings_add(notes, FINDING_NOTE,
			     "dropped %zu byte%s past the declared length that %s not padding",
			     edid->other, plural(edid->other), edid->other == 1 ? "is" : "are");
	if (s->stream->doubt && !extent_sums_hold(s->bytes.data + edid->start, edid->size))
		findings_add(notes, FINDING_WARNING, "%s", s->stream->doubt);
	for (size_t at = EDID_BLOCK; at < edid->size; at += EDID_BLOCK) {
		if (extent_has_header(&s->bytes, edid->start + at)) {
			findings_add(notes, FINDING_WARNING,
				     "block %zu is a base block, not an extension",
				     at / EDID_BLOCK);
			break;
		}
	}
}

static bool is_proved(enum proof proof, const struct sighting *seen, bool has_header)
{
	if (proof == PROOF_NONE)
		return true;
	if (proof == PROOF_SUMS)
		return !seen->fault && !edid_sum(seen->data, EDID_BLOCK) &&
		       extent_sums_hold(seen->data, seen->size);
	if (seen->fault)
		return has_header && !is_mention(seen);
	return has_header || edid_sum_holds_with_header(seen->data) ||
	       (edid_header_score(seen->data) >= 6 && seen->data[EDID_VERSION] == 1);
}

/* Record the EDID at start, and return where the next begins. The first one begins at first. */
static size_t add_edid(const struct splitter *s, size_t start, size_t first)
{
	struct extent edid = extent_measure(&s->bytes, start);
	struct sighting seen = sight(s, start, edid.size);
	struct findings *notes;
	char text[ROOM];

	if (is_mention(&seen) && (start != first || edid.next < s->bytes.size))
		return edid.next;
	seen.fault = find_fault(s, &edid, first > EDID_BLOCK / 4, text);
	if (seen.fault && s->stream->cause)
		seen.fault = s->stream->cause;
	if (!is_proved(s->stream->proof, &seen, extent_has_header(&s->bytes, start)))
		return edid.next;
	if (is_mention(&seen)) {
		candidates_add_stray(s->found, &seen);
		return edid.next;
	}
	notes = candidates_add(s->found, &seen);
	if (notes && start && start == first)
		findings_add(notes, FINDING_NOTE, "dropped %zu byte%s before the EDID's header",
			     start, plural(start));
	if (notes && !seen.fault)
		add_notes(s, &edid, notes);
	return edid.next;
}

/* Whether data without a header is a piece of an EDID: it has a text or a range descriptor. */
static bool has_descriptor(const struct sighting *seen)
{
	for (size_t at = 0; at + 6 <= seen->size; at++) {
		const uint8_t *p = seen->data + at;

		if (!p[0] && !p[1] && !p[2] && p[3] >= 0xfc && !p[4] && p[5] >= ' ' && p[5] <= '~')
			return true;
	}
	return false;
}

/* Why data without an EDID cannot be passed on as a chip's contents, or NULL. */
static const char *explain_stray(const struct stream *s, size_t size, char text[ROOM])
{
	if (s->fault)
		return s->fault;
	if (s->line && size % EDID_BLOCK) {
		snprintf(text, ROOM,
			 "no EDID found: the %zu bytes from line %zu to line %zu neither begin as "
			 "an EDID does nor make whole blocks; give the whole dump, from its first "
			 "row",
			 s->size, s->line, s->last_line);
		return s->cause ? s->cause : text;
	}
	if (s->size == size && size % EDID_BLOCK == 0 && !s->needs_edid)
		return NULL;
	snprintf(text, ROOM, "no EDID found in %zu byte%s of %s data", s->size, plural(s->size),
		 s->line ? "dumped" : "binary");
	return text;
}

static void add_stray(const struct splitter *s)
{
	const struct stream *stream = s->stream;
	struct sighting seen =
		sight(s, 0, stream->size < EDID_MAX_SIZE ? stream->size : EDID_MAX_SIZE);
	char text[ROOM];

	if (stream->line && seen.size < EDID_BLOCK / 2)
		return;
	seen.fault = explain_stray(stream, seen.size, text);
	/* Timings, hashes and addresses line up like a dump too, and no row of theirs is missing.
	 */
	if (!seen.fault || !stream->line || stream->is_read || has_descriptor(&seen) ||
	    (seen.known >= EDID_BLOCK && edid_repeat_period(seen.data) == 1))
		candidates_add_stray(s->found, &seen);
}

/* Away from the start, nothing shows where a damaged EDID ends, or that it was ever in use. */
static void add_buried_header(const struct splitter *s, size_t at)
{
	struct sighting seen = sight(s, at, EDID_BLOCK);
	char text[ROOM];

	snprintf(text, ROOM,
		 "there is an EDID header at offset %zu (0x%zx), but the checksum of its block "
		 "does not hold: it is damaged, or firmware completes it as it runs",
		 seen.offset, seen.offset);
	seen.fault = seen.known < seen.size && s->bytes.known > at ? s->stream->fault : text;
	candidates_add(s->found, &seen);
}

void stream_split(const struct stream *stream, struct candidates *found)
{
	bool cut = stream->fault && stream->known < stream->size;
	struct splitter s = { stream,
			      { stream->data, stream->size, cut ? stream->known : stream->size },
			      found };
	size_t first = extent_first(&s.bytes);

	if (first == stream->size && !stream->proof) {
		size_t header = extent_first_header(&s.bytes);

		if (header < stream->size)
			add_buried_header(&s, header);
		else
			add_stray(&s);
	}
	for (size_t at = first; at < stream->size && !found->overflow;)
		at = add_edid(&s, at, first);
}
