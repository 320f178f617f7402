// SPDX-License-Identifier: MIT
#include "formats/hexdump/dump-faults.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "edid/contents.h"
#include "formats/byte-stream.h"

/* Whether it is hex digits, their marks and the letters that resemble digits, but for one slip. */
static bool is_nearly_hex(const struct token *token, size_t word_size)
{
	size_t others = 0;

	for (size_t i = 0; i < token->length; i++)
		others += text_hex_digit(token->text[i]) < 0 &&
			  !strchr("xX\\$\"hHoOlI", token->text[i]);
	return others <= 1 && (token->length <= 2 * word_size ||
			       strcspn(token->text, "0123456789 \n") < token->length);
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

void dump_watch_for_typo(struct dump *dump, const struct row *row)
{
	bool first_broken = dump->offsets.rows == 1 && row->size > dump->last.size;
	const struct row *broken = first_broken ? &dump->last : row;
	const struct token *typo;

	if (dump->typo_line || dump->bytes.size < 4 || row->line == dump->last.line)
		return;
	typo = find_typo(broken, first_broken ? row : &dump->last);
	if (typo && is_nearly_hex(typo, dump->word_size) &&
	    (first_broken || row->size < dump->width) && dump_wants_more(dump)) {
		dump->typo = *typo;
		dump->typo_line = broken->line;
	}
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
	if (dump->fault == DUMP_UNREAD && dump->order == ORDER_SWAPPED)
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

/* Without an EDID, nothing shows the byte order of words, or that a list of hashes is no dump. */
static bool needs_edid(const struct dump *dump)
{
	return dump->word_size > 8 ? dump->last.text_follows : dump->word_size > 1;
}

static void hand_over(struct dump *dump, enum spelling spelling, struct candidates *found)
{
	const struct offset_jump *jump = offsets_jump(&dump->offsets);
	bool counted = offsets_real(&dump->offsets);
	uint64_t first = dump->offsets.first.digits;
	struct stream stream = { .data = (const uint8_t *)dump->bytes.data,
				 .size = dump->bytes.size,
				 .line = dump->line,
				 .last_line = dump->last.line,
				 .width = counted ? 0 : dump->width,
				 .proof = proof_for(dump, spelling),
				 .needs_edid = needs_edid(dump),
				 .is_read = counted && dump->fault == DUMP_UNREAD &&
					    dump->word_size == 1 };
	char fault[192];
	char doubt[128];
	char typo[192];

	dump_fix_order(dump);
	if (jump)
		dump_set_fault(dump, jump->back ? DUMP_DISORDER : DUMP_MISSING, jump->line,
			       jump->at);
	/* Offsets that begin a little above 0, without a header: the first rows were lost. */
	if (counted && first && first <= 0x100 && first % 8 == 0 && !dump->anchored &&
	    (stream.size < EDID_BLOCK || !edid_recognisable(stream.data)))
		dump_set_fault(dump, DUMP_MISSING, dump->line, 0);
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
