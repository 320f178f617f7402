// SPDX-License-Identifier: MIT
#include "formats/hexdump/dump.h"

#include <stdio.h>
#include <string.h>

#include "edid/contents.h"
#include "formats/byte-stream.h"

static uint8_t *bytes_of(const struct dump *dump)
{
	return (uint8_t *)dump->bytes.data;
}

static void set_fault(struct dump *dump, enum dump_fault fault, size_t line, size_t at)
{
	if (dump->fault && dump->fault_at <= at)
		return;
	dump->fault = fault;
	dump->fault_line = line;
	dump->fault_at = at;
}

static void swap_words(uint8_t *data, size_t size, size_t word_size)
{
	for (size_t at = 0; at + word_size <= size; at += word_size) {
		for (size_t i = at, j = at + word_size - 1; i < j; i++, j--) {
			uint8_t byte = data[i];

			data[i] = data[j];
			data[j] = byte;
		}
	}
}

/* The checksum is blind to order and the header may be damaged, so the body has a say. */
static int likeness(const uint8_t block[static 128])
{
	int score = edid_header_score(block);

	score += 3 * (block[EDID_VERSION] == 1 && block[EDID_REVISION] <= 4);
	for (size_t at = EDID_DESCRIPTORS; at < EDID_EXTENSIONS; at += EDID_DESCRIPTOR_SIZE)
		score += 2 *
			 (!block[at] && !block[at + 1] && !block[at + 2] && block[at + 3] >= 0xfa);
	return score;
}

/* hexdump and od print words in the machine's byte order, xxd in the file's. */
static void find_order(struct dump *dump)
{
	size_t size = dump->bytes.size < EDID_BLOCK ? dump->bytes.size : EDID_BLOCK;
	uint8_t block[EDID_BLOCK] = { 0 };
	int straight;

	dump->ordered = true;
	if (dump->word_size != 2 && dump->word_size != 4 && dump->word_size != 8)
		return;
	memcpy(block, bytes_of(dump), size);
	straight = likeness(block);
	swap_words(block, EDID_BLOCK, dump->word_size);
	dump->swapped = likeness(block) > straight;
	if (dump->swapped)
		swap_words(bytes_of(dump), dump->bytes.size, dump->word_size);
}

/* A block that goes on after other text may have been completed from something else. */
static void check_seam(struct dump *dump, size_t start)
{
	const uint8_t *block = bytes_of(dump) + start;
	bool holds = start ? !edid_sum(block, EDID_BLOCK) : edid_sum_holds_with_header(block);

	/* In logs and in source code, other lines between the rows are to be expected. */
	if (!holds && !dump->last.lead.words && !dump->last.mark)
		set_fault(dump, DUMP_SEAM, dump->seam, start);
	else if (!holds)
		dump->doubt_line = dump->seam;
	dump->seam = 0;
}

void dump_add(struct dump *dump, const struct row *row, bool interrupted)
{
	size_t at = dump->bytes.size;
	size_t block = at - at % EDID_BLOCK;
	uint8_t chunk[EDID_BLOCK];

	if (interrupted && at > block && !offsets_expect(&dump->offsets, row->label, at))
		dump->seam = row->line;
	offsets_add(&dump->offsets, row, at);
	if (row->zero_marked)
		set_fault(dump, DUMP_ZERO_BLOCK, row->line, at);
	dump->padded |= row->padded;
	for (size_t i = 0; i < row->size; i++) {
		if (row->cells[i] & CELL_UNKNOWN)
			set_fault(dump, DUMP_UNREAD, row->line, at + i);
		chunk[i % EDID_BLOCK] = (uint8_t)row->cells[i];
		if ((i + 1) % EDID_BLOCK == 0 || i + 1 == row->size)
			buf_add(&dump->bytes, chunk, i % EDID_BLOCK + 1);
	}
	if (dump->swapped)
		swap_words(bytes_of(dump) + at, row->size, dump->word_size);
	if (!dump->ordered && dump->bytes.size >= EDID_BLOCK)
		find_order(dump);
	/* The first row may share its line with a name, and be shorter for it. */
	if (dump->offsets.rows <= 2 && row->size > dump->width)
		dump->width = row->size;
	dump->last = *row;
	dump->last.cells = NULL;
	dump->star = false;
	if (dump->seam && dump->bytes.size >= block + EDID_BLOCK)
		check_seam(dump, block);
}

void dump_open(struct dump *dump, const struct row *row, size_t skip, bool anchored)
{
	buf_clear(&dump->bytes);
	*dump = (struct dump){ .bytes = dump->bytes,
			       .line = row->line,
			       .word_size = row->word_size,
			       .skip = skip,
			       .unbroken = row->size <= row->word_size,
			       .anchored = anchored };
	dump_add(dump, row, false);
}

void dump_repeat(struct dump *dump, struct label label, size_t line, size_t *budget)
{
	uint64_t ahead = offsets_ahead(&dump->offsets, label, dump->bytes.size);
	size_t width = dump->last.size;
	uint8_t copy[EDID_BLOCK];

	dump->star = false;
	if (!ahead || width > sizeof(copy))
		return;
	if (ahead > *budget) {
		set_fault(dump, DUMP_LONG_REPEAT, line, dump->bytes.size);
		return;
	}
	*budget -= ahead;
	dump->doubt_line = line;
	memcpy(copy, bytes_of(dump) + dump->bytes.size - width, width);
	for (; ahead >= width; ahead -= width)
		buf_add(&dump->bytes, copy, width);
	if (!dump->ordered && dump->bytes.size >= EDID_BLOCK)
		find_order(dump);
}

void dump_repeat_blindly(struct dump *dump, size_t line)
{
	set_fault(dump, DUMP_BARE_STAR, line, dump->bytes.size);
}

/* The word that made a row shorter than a whole one of the same layout, or NULL. */
static const struct token *find_typo(const struct row *row, const struct row *whole)
{
	const struct token *token = row->column > whole->column ? &row->before : &row->after;

	if (!row->size && whole->size == whole->word_size && whole->size >= EDID_HEADER_SIZE)
		return row->after.column == whole->column && row->after.length > whole->size
			       ? &row->after
			       : NULL;
	if (row->size >= whole->size || row->size * 4 < whole->size || row->mark != whole->mark ||
	    row->word_size != whole->word_size)
		return NULL;
	return token->length && token->column >= whole->column && token->bytes != row->word_size &&
			       token->length <= 2 * row->word_size + 3
		       ? token
		       : NULL;
}

void dump_watch(struct dump *dump, const struct row *row)
{
	bool first_broken = dump->offsets.rows == 1 && row->size > dump->last.size;
	const struct row *broken = first_broken ? &dump->last : row;
	const struct token *typo;

	if (dump->typo_line || dump->bytes.size < 4 || row->line == dump->last.line)
		return;
	typo = find_typo(broken, first_broken ? row : &dump->last);
	if (typo && (first_broken || row->size < dump->width) && dump_wants_more(dump)) {
		dump->typo = *typo;
		dump->typo_line = broken->line;
	}
}

bool dump_wants_more(const struct dump *dump)
{
	size_t size = dump->bytes.size;

	return size % EDID_BLOCK || !edid_sum_holds_with_header(bytes_of(dump)) ||
	       size < edid_declared_size(bytes_of(dump), size);
}

static void explain_fault(const struct dump *dump, char *text, size_t room)
{
	static const char *const parts[][2] = {
		[DUMP_UNREAD] = { "the byte",
				  "was not read, and an unknown byte cannot be guessed" },
		[DUMP_MISSING] = { "the row", "is missing before this line" },
		[DUMP_DISORDER] = { "the row", "should be here, but this one is out of order" },
		[DUMP_SEAM] = { "the block",
				"goes on here after other text and fails its checksum: "
				"a row may be missing" },
		[DUMP_LONG_REPEAT] = { "the \"*\"", "stands for too many rows" },
		[DUMP_BARE_STAR] = { "the \"*\"",
				     "stands for repeated rows, and no offsets show "
				     "how many: dump it again with `od -v` or `hexdump -v`" },
	};
	size_t at = dump->fault_at;

	if (dump->fault == DUMP_ZERO_BLOCK) {
		snprintf(text, room,
			 "line %zu: block %zu is marked ZERO: the kernel did not read it, and its "
			 "bytes cannot be guessed",
			 dump->fault_line, at / EDID_BLOCK);
		return;
	}
	if ((dump->fault == DUMP_MISSING || dump->fault == DUMP_DISORDER) && at % dump->width % 8) {
		snprintf(text, room,
			 "line %zu: the row before this line has too %s bytes for the offsets",
			 dump->fault_line, dump->fault == DUMP_MISSING ? "few" : "many");
		return;
	}
	if (dump->fault == DUMP_UNREAD && dump->swapped)
		at ^= dump->word_size - 1;
	snprintf(text, room, "line %zu: %s at offset 0x%02zx %s", dump->fault_line,
		 parts[dump->fault][0], at, parts[dump->fault][1]);
}

/* A digit lost from padded hex must not pass for a dropped zero, unless the checksums agree. */
static enum proof proof_for(const struct dump *dump, enum spelling spelling)
{
	if (spelling == SPELLING_HEX)
		return PROOF_NONE;
	return spelling == SPELLING_SHORT_HEX && dump->padded ? PROOF_SUMS : PROOF_EDID;
}

static void hand_over(struct dump *dump, enum spelling spelling, struct candidates *found)
{
	const struct offset_jump *jump = offsets_jump(&dump->offsets);
	bool counted = offsets_real(&dump->offsets);
	uint64_t first = dump->offsets.first.digits;
	struct stream stream = { .data = bytes_of(dump),
				 .size = dump->bytes.size,
				 .line = dump->line,
				 .last_line = dump->last.line,
				 .width = counted ? 0 : dump->width,
				 .proof = proof_for(dump, spelling),
				 .needs_edid = dump->word_size > 1 && dump->word_size <= 8 };
	char fault[192];
	char doubt[128];
	char typo[192];

	if (!dump->ordered)
		find_order(dump);
	if (jump)
		set_fault(dump, jump->back ? DUMP_DISORDER : DUMP_MISSING, jump->line, jump->at);
	if (counted && first && first <= 0x100 && first % 8 == 0 && !dump->anchored &&
	    (stream.size < EDID_BLOCK || !edid_recognisable(stream.data)))
		set_fault(dump, DUMP_MISSING, dump->line, 0);
	if (dump->fault) {
		explain_fault(dump, fault, sizeof(fault));
		stream.fault = fault;
		stream.known = dump->fault_at;
	}
	if (dump->typo_line &&
	    (!dump->fault || (dump->fault >= DUMP_MISSING && dump->fault <= DUMP_SEAM &&
			      dump->typo_line <= dump->fault_line))) {
		snprintf(typo, sizeof(typo),
			 "line %zu: \"%.*s\" is mistyped, and a byte cannot be guessed: correct it",
			 dump->typo_line, dump->typo.length < 80 ? (int)dump->typo.length : 80,
			 dump->typo.text);
		stream.cause = typo;
	}
	if (dump->doubt_line) {
		snprintf(
			doubt, sizeof(doubt),
			"line %zu: a checksum fails; check that no row is missing before this line",
			dump->doubt_line);
		stream.doubt = doubt;
	}
	stream_split(&stream, found);
}

void dump_close(struct dump *dump, enum spelling spelling, struct candidates *found)
{
	if (dump->bytes.size >= (dump->anchored ? EDID_HEADER_SIZE : EDID_BLOCK / 4))
		hand_over(dump, spelling, found);
	buf_clear(&dump->bytes);
}
