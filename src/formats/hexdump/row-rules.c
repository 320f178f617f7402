// SPDX-License-Identifier: MIT
#include "formats/hexdump/row-rules.h"

#include "edid/image.h"

/* The terms that the rules use. */

static size_t offset(const struct row_offer *o)
{
	return o->dump->bytes.size;
}

static bool starts_block(const struct row_offer *o)
{
	return offset(o) % EDID_BLOCK == 0;
}

static bool ends_block(const struct row_offer *o)
{
	return (offset(o) + o->row->size) % EDID_BLOCK == 0;
}

static bool starts_extension(const struct row_offer *o)
{
	return starts_block(o) &&
	       offset(o) < edid_declared_size((const uint8_t *)o->dump->bytes.data, offset(o));
}

/* As wide as the dump's other rows. */
static bool is_full(const struct row_offer *o)
{
	return o->row->size == o->dump->width;
}

static bool has_same_lead(const struct row_offer *o)
{
	const struct lead *last = &o->dump->last.lead;

	return o->row->lead.marks == last->marks && o->row->lead.words == last->words;
}

static bool has_expected_offset(const struct row_offer *o)
{
	return offsets_expect(&o->dump->offsets, o->row->label, offset(o));
}

static bool restarts_offsets(const struct row_offer *o)
{
	return offsets_restart(&o->dump->offsets, o->row->label);
}

/* The rules. */

/* Column numbers above a block. An extension may hold the same bytes, if the dump has no ruler. */
static bool ruler(const struct row_offer *o)
{
	return o->like_ruler && starts_block(o) && !has_expected_offset(o) &&
	       (o->dump->has_ruler || !has_same_lead(o) || !starts_extension(o));
}

/* A header begins a new dump, unless it is a mirror within this one, or a likeness by chance. */
static bool another_header(const struct row_offer *o)
{
	const struct dump *dump = o->dump;
	bool by_chance = o->as_first.score < EDID_HEADER_SIZE && !starts_block(o) && !o->between;

	if (!o->as_first.score || has_expected_offset(o))
		return false;
	if (restarts_offsets(o))
		return true;
	if (by_chance)
		return !dump->anchored && dump->offsets.rows == 1;
	return !dump->anchored || dump->offsets.rows == 1 || o->row->line != dump->last.line + 1 ||
	       ((offset(o) + o->as_first.skip - dump->skip) % EDID_BLOCK &&
		!offsets_real(&dump->offsets));
}

/* "// 0x11, 0x22," among rows that are not commented out. */
static bool commented_out(const struct row_offer *o)
{
	return o->row->lead.comment && !o->row->lead.words && !o->dump->last.lead.comment &&
	       (o->row->mark || !starts_block(o));
}

/* The dump so far is only a number in the line above, as in "Buffer (0x80)". */
static bool below_lone_number(const struct row_offer *o)
{
	return offset(o) < 4 && o->dump->last.lead.words && !has_same_lead(o) &&
	       o->dump->bytes.data[0];
}

static bool next_offset(const struct row_offer *o)
{
	return has_expected_offset(o) && (has_same_lead(o) || is_full(o));
}

/* Some tools count each block from 0. */
static bool block_counted_anew(const struct row_offer *o)
{
	return offsets_real(&o->dump->offsets) && restarts_offsets(o) && is_full(o) &&
	       starts_block(o) && dump_wants_more(o->dump);
}

/* The row is taken so that the fault can name the offset that is missing. */
static bool offset_jumps(const struct row_offer *o)
{
	return offsets_real(&o->dump->offsets) && !restarts_offsets(o) && o->row->label.present &&
	       has_same_lead(o) && (is_full(o) || ends_block(o));
}

static bool lacks_offset(const struct row_offer *o)
{
	return offsets_real(&o->dump->offsets);
}

/* A whole EDID goes on only in rows just like its own, directly below: a mirror or padding. */
static bool after_whole_edid(const struct row_offer *o)
{
	return (o->between || !has_same_lead(o) || !is_full(o)) && !dump_wants_more(o->dump);
}

/* In source code the rows follow the fields, at any length and between other lines. */
static bool marked_bytes(const struct row_offer *o)
{
	const struct row *row = o->row;

	return row->mark && ((!row->lead.words && !row->lead.comment) ||
			     (has_same_lead(o) && !row->text_follows));
}

/* A word or two of prose can look like hex, as in "be" or "12 of". */
static bool prose(const struct row_offer *o)
{
	bool after_end =
		starts_block(o) && !is_full(o) && !(o->dump->ragged && starts_extension(o));

	return o->row->size < 4 && (o->row->text_follows || after_end) &&
	       (o->between || !has_same_lead(o) || !ends_block(o));
}

/* An extension may have a heading above it, or a prefix of its own. */
static bool extension(const struct row_offer *o)
{
	return (is_full(o) || (!o->between && o->row->size >= 16)) && starts_extension(o);
}

/* After other text, only a row just like the last will do, as in a log that others write to. */
static bool after_other_text(const struct row_offer *o)
{
	return o->between && !(has_same_lead(o) && (is_full(o) || ends_block(o)));
}

/* The dump so far is one short row without a header, and so is probably none. */
static bool below_scrap(const struct row_offer *o)
{
	return !o->dump->anchored && o->dump->offsets.rows == 1 &&
	       o->row->size > 2 * o->dump->width;
}

static bool same_width(const struct row_offer *o)
{
	return is_full(o) && o->row->size >= 8;
}

/* Rows of any length behind field names of any length. */
static bool same_column(const struct row_offer *o)
{
	return o->row->column == o->dump->last.column && !o->row->text_follows;
}

/* The first row may share its line with a name, as in "edid = [00 ff ...". */
static bool second_row(const struct row_offer *o)
{
	bool within_header = !o->dump->bytes.data[0] &&
			     o->row->cells[0] == edid_header[offset(o) % EDID_HEADER_SIZE];

	return o->dump->offsets.rows == 1 && (offset(o) >= EDID_HEADER_SIZE || within_header) &&
	       o->row->lead.words < o->dump->last.lead.words + o->dump->anchored;
}

const struct row_rule row_rules[] = {
	/* What never continues a dump. */
	{ "ruler", ruler, ROW_REFUSED },
	{ "another header", another_header, ROW_REFUSED },
	{ "commented out", commented_out, ROW_REFUSED },
	{ "below a lone number", below_lone_number, ROW_REFUSED },
	/* Where there are offsets, they decide. */
	{ "next offset", next_offset, ROW_TAKEN },
	{ "block counted anew", block_counted_anew, ROW_TAKEN },
	{ "offset jumps", offset_jumps, ROW_TAKEN },
	{ "lacks an offset", lacks_offset, ROW_REFUSED },
	/* Without them, what the dump still needs and what stands around the row. */
	{ "after a whole EDID", after_whole_edid, ROW_REFUSED },
	{ "marked bytes", marked_bytes, ROW_TAKEN },
	{ "prose", prose, ROW_REFUSED },
	{ "extension", extension, ROW_TAKEN },
	{ "after other text", after_other_text, ROW_REFUSED },
	{ "below a scrap", below_scrap, ROW_REFUSED },
	/* Last, any one likeness to the row above. */
	{ "same lead", has_same_lead, ROW_TAKEN },
	{ "same width", same_width, ROW_TAKEN },
	{ "same column", same_column, ROW_TAKEN },
	{ "second row", second_row, ROW_TAKEN },
	{ NULL, NULL, ROW_REFUSED },
};

const struct row_rule *row_rules_find(const struct row_rule *from, const struct row_offer *offer)
{
	while (from->applies && !from->applies(offer))
		from++;
	return from;
}
