// SPDX-License-Identifier: MIT
#include "station/config/barcode.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"

#define refuse(...) error_set(err, STATUS_INPUT, CAUSE_BAD_BARCODE, __VA_ARGS__)

/* Decimal only: "0x10" on a label is not sixteen. */
static bool to_number(const char *text, uint64_t least, uint64_t most, unsigned int *value)
{
	uint64_t number;

	if (text[strspn(text, "0123456789")] || !text_to_number(text, most, &number) ||
	    number < least)
		return false;
	*value = (unsigned int)number;
	return true;
}

static bool is_edid_text(const char *text)
{
	size_t length = strlen(text);

	for (size_t i = 0; i < length; i++)
		if (text[i] < ' ' || text[i] > '~')
			return false;
	return length && length <= EDID_TEXT_SIZE && text[length - 1] != ' ';
}

/* By name only: no barcode can make the station open a file. */
static const struct panel *find_panel(const struct config *config, const char *word)
{
	struct catalogue_entry *entry =
		config->code_count ? NULL : catalogue_find(&config->catalogue, word);

	for (size_t i = 0; i < config->code_count; i++)
		if (text_same_name(config->codes[i].code, word))
			return config->codes[i].panel;
	return entry ? catalogue_get(entry, NULL) : NULL;
}

static int take_group(const struct config *config, enum group_use use, const char *text,
		      struct barcode *barcode, struct error *err)
{
	switch (use) {
	case GROUP_SERIAL:
		return to_number(text, 1, UINT32_MAX, &barcode->serial.number)
			       ? 0
			       : refuse("\"%s\" is not a serial number from 1 to %u", text,
					UINT32_MAX);
	case GROUP_SERIAL_TEXT:
		TEXT_COPY(barcode->serial.text, text);
		return is_edid_text(text)
			       ? 0
			       : refuse("\"%s\" is not a serial text: 1 to 13 ASCII characters",
					text);
	case GROUP_WEEK:
		return to_number(text, 1, 54, &barcode->week)
			       ? 0
			       : refuse("\"%s\" is not a week from 1 to 54", text);
	case GROUP_YEAR:
		if (strlen(text) == 2 && to_number(text, 0, 99, &barcode->year))
			barcode->year += 2000;
		return barcode->year || to_number(text, 1990, 2245, &barcode->year)
			       ? 0
			       : refuse("\"%s\" is not a year of two or four digits", text);
	default:
		barcode->panel = find_panel(config, text);
		return barcode->panel
			       ? 0
			       : refuse("\"%s\" names no panel that this station knows", text);
	}
}

int barcode_parse(const struct config *config, const struct slot_config *slot, const char *text,
		  struct barcode *barcode, struct error *err)
{
	regmatch_t groups[CONFIG_MAX_GROUPS];

	*barcode = (struct barcode){ 0 };
	if (strlen(text) > BARCODE_MAX)
		return refuse("the barcode is longer than %d characters", BARCODE_MAX);
	if (!*text || regexec(&slot->pattern, text, CONFIG_MAX_GROUPS, groups, 0) ||
	    groups[0].rm_so || text[groups[0].rm_eo])
		return refuse("the barcode \"%s\" does not match the slot's pattern", text);
	for (int use = 0; use < GROUP_USES; use++) {
		char part[BARCODE_MAX + 1] = "";
		const regmatch_t *group;

		if (slot->groups[use] < 0)
			continue;
		group = &groups[slot->groups[use]];
		if (group->rm_so >= 0)
			snprintf(part, sizeof(part), "%.*s", (int)(group->rm_eo - group->rm_so),
				 text + group->rm_so);
		if (take_group(config, use, part, barcode, err))
			return err->status;
	}
	return 0;
}
