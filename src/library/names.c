// SPDX-License-Identifier: MIT
#include "library/names.h"

#include <stdio.h>
#include <string.h>

#include "edid/summary.h"

#define DELL_CODE_LENGTH 5
#define DIGITS "0123456789"
#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* The text of a name or free-text descriptor. */
struct text {
	uint8_t tag;
	char words[EDID_TEXT_SIZE + 1]; /* a space stands for whatever cannot be printed */
	bool is_dell;                   /* a code, a revision byte, and a cut part number */
};

static bool is_printable(uint8_t c)
{
	return c >= ' ' && c <= '~';
}

static bool read_text(const uint8_t descriptor[static 18], struct text *text)
{
	const uint8_t *bytes = descriptor + 5;
	size_t length = 0;

	*text = (struct text){ .tag = descriptor[3] };
	if (descriptor[0] || descriptor[1] ||
	    (text->tag != EDID_TEXT_NAME && text->tag != EDID_TEXT_OTHER))
		return false;
	memcpy(text->words, bytes, EDID_TEXT_SIZE);
	text->is_dell = text->tag == EDID_TEXT_OTHER &&
			strspn(text->words, DIGITS CAPITALS) == DELL_CODE_LENGTH &&
			!is_printable(bytes[DELL_CODE_LENGTH]) &&
			bytes[DELL_CODE_LENGTH + 1] > ' ' &&
			is_printable(bytes[DELL_CODE_LENGTH + 1]);
	for (size_t i = 0; i < EDID_TEXT_SIZE; i++) {
		if (bytes[i] == '\n' && !(text->is_dell && i == DELL_CODE_LENGTH))
			break;
		if (!is_printable(bytes[i]))
			text->words[i] = ' ';
		if (text->words[i] != ' ')
			length = i + 1;
	}
	text->words[length] = '\0';
	return length;
}

void names_pnp_id(const uint8_t base[static 128], char id[static NAMES_PNP_SIZE])
{
	struct edid_summary summary;

	edid_summarise(base, &summary);
	snprintf(id, NAMES_PNP_SIZE, "%.3s%04X", summary.vendor, summary.product & 0xffff);
}

/* A part number has digits, which "Color LCD" and "LG Display" lack. Of equals the last is taken.
 */
static int rank_as_label(const struct text *text)
{
	size_t digits = 0;

	for (const char *p = text->words; *p; p++)
		digits += *p >= '0' && *p <= '9';
	return (digits >= 2 ? 2 : 0) + (text->tag == EDID_TEXT_NAME || text->is_dell);
}

void names_add_label(const uint8_t base[static 128], struct buf *out)
{
	struct text best = { 0 };
	struct text text;

	for (size_t at = EDID_DESCRIPTORS; at < EDID_EXTENSIONS; at += EDID_DESCRIPTOR_SIZE)
		if (read_text(base + at, &text) && rank_as_label(&text) >= rank_as_label(&best))
			best = text;
	buf_add_text(out, best.words + strspn(best.words, " "));
}

void names_add_folded(const char *name, struct buf *out)
{
	for (; *name; name++)
		if (*name >= 'A' && *name <= 'Z')
			buf_add_char(out, (char)(*name - 'A' + 'a'));
		else if ((*name >= 'a' && *name <= 'z') || (*name >= '0' && *name <= '9'))
			buf_add_char(out, *name);
}

static void add_name(const char *name, struct buf *out)
{
	names_add_folded(name, out);
	buf_add_char(out, NAMES_BAR);
}

void names_add_key(const uint8_t base[static 128], struct buf *out)
{
	char pnp_id[NAMES_PNP_SIZE];
	struct text text;

	names_pnp_id(base, pnp_id);
	buf_add_char(out, NAMES_BAR);
	add_name(pnp_id, out);
	for (size_t at = EDID_DESCRIPTORS; at < EDID_EXTENSIONS; at += EDID_DESCRIPTOR_SIZE) {
		if (!read_text(base + at, &text))
			continue;
		add_name(text.words, out);
		if (!text.is_dell)
			continue;
		text.words[DELL_CODE_LENGTH] = '\0';
		add_name(text.words, out);
		buf_add_char(out, NAMES_PIECE);
		add_name(text.words + DELL_CODE_LENGTH + 1, out);
	}
}
