// SPDX-License-Identifier: MIT
#include "library/known.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/text.h"
#include "library/names.h"

void known_format_id(const struct known *known, char id[static KNOWN_ID_SIZE])
{
	snprintf(id, KNOWN_ID_SIZE, "%016" PRIx64, known->id);
}

void known_add_source(const struct known *known, struct buf *out)
{
	char id[KNOWN_ID_SIZE];

	known_format_id(known, id);
	if (known->kind == KNOWN_DEFINITION || known->kind == KNOWN_NAMED)
		buf_add_text(out, known->source);
	else
		buf_printf(out, KNOWN_PREFIX "%s", id);
}

void known_add_name(const struct known *known, struct buf *out)
{
	if (known->kind == KNOWN_DEFINITION)
		text_add_safe(out, known->source, false);
	else
		names_add_label(known->data, out);
}

void known_add_origin(const struct known *known, struct buf *out)
{
	static const char *const openings[] = {
		[KNOWN_DEFINITION] = "the definition ",
		[KNOWN_LEARNT] = "",
		[KNOWN_BACKUP] = "the backup ",
		[KNOWN_NAMED] = "",
	};

	if (*known->file) {
		text_add_safe(out, known->file, false);
		buf_add_text(out, " in ");
	}
	buf_add_text(out, openings[known->kind]);
	text_add_safe(out, known->source, false);
}

void known_describe(const struct known *known, struct buf *out)
{
	char pnp_id[NAMES_PNP_SIZE];
	struct buf text = { 0 };

	known_add_source(known, &text);
	text_add_safe(out, buf_text(&text), false);
	if (known->kind != KNOWN_DEFINITION) {
		names_pnp_id(known->data, pnp_id);
		buf_clear(&text);
		known_add_name(known, &text);
		buf_printf(out, text.size ? " (%s \"%s\")" : " (%s%s)", pnp_id, buf_text(&text));
	}
	buf_free(&text);
}

bool known_outranks(const struct known *a, const struct known *b)
{
	if (a->kind != b->kind)
		return a->kind < b->kind;
	return a->seen != b->seen ? a->seen > b->seen : a->id < b->id;
}
