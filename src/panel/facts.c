// SPDX-License-Identifier: MIT
#include "panel/facts.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "edid/timing.h"

const char *const facts_sections[] = { "panel", "datasheet", "limits", "power-sequence", NULL };

#define MAX_KEY 40

enum fact_kind {
	FACT_TEXT,
	FACT_NOTE, /* text that may be given many times */
	FACT_FORMAT,
	FACT_COUNT,
	FACT_AREA,  /* WIDTH x HEIGHT */
	FACT_RANGE, /* MIN / TYPICAL / MAX, with - for what the datasheet leaves open */
};

struct fact {
	const char *section;
	const char *key; /* NULL for any */
	enum fact_kind kind;
	const char *unit;
};

static const struct fact facts[] = {
	{ "panel", "format", FACT_FORMAT, "" },
	{ "panel", "maker", FACT_TEXT, "" },
	{ "panel", "description", FACT_TEXT, "" },
	{ "panel", "source", FACT_TEXT, "" },
	{ "panel", "note", FACT_NOTE, "" },
	{ "datasheet", "interface", FACT_TEXT, "" },
	{ "datasheet", "channels", FACT_COUNT, "" },
	{ "datasheet", "lanes", FACT_COUNT, "" },
	{ "datasheet", "connector", FACT_TEXT, "" },
	{ "datasheet", "mating-connector", FACT_TEXT, "" },
	{ "datasheet", "edid-power-pin", FACT_TEXT, "" },
	{ "datasheet", "edid-voltage", FACT_TEXT, "V" },
	{ "datasheet", "edid-clock-pin", FACT_TEXT, "" },
	{ "datasheet", "edid-data-pin", FACT_TEXT, "" },
	{ "datasheet", "edid-aux-pins", FACT_TEXT, "" },
	{ "datasheet", "ground-pin", FACT_TEXT, "" },
	{ "datasheet", "active-area", FACT_AREA, "mm" },
	{ "limits", "frame-rate", FACT_RANGE, "Hz" },
	{ "limits", "clock", FACT_RANGE, "MHz" },
	{ "limits", "h-total", FACT_RANGE, "" },
	{ "limits", "h-active", FACT_RANGE, "" },
	{ "limits", "h-blanking", FACT_RANGE, "" },
	{ "limits", "v-total", FACT_RANGE, "" },
	{ "limits", "v-active", FACT_RANGE, "" },
	{ "limits", "v-blanking", FACT_RANGE, "" },
	{ "limits", "red-x", FACT_RANGE, "" },
	{ "limits", "red-y", FACT_RANGE, "" },
	{ "limits", "green-x", FACT_RANGE, "" },
	{ "limits", "green-y", FACT_RANGE, "" },
	{ "limits", "blue-x", FACT_RANGE, "" },
	{ "limits", "blue-y", FACT_RANGE, "" },
	{ "limits", "white-x", FACT_RANGE, "" },
	{ "limits", "white-y", FACT_RANGE, "" },
	{ "power-sequence", NULL, FACT_RANGE, "ms" },
};

static const struct fact *find_fact(const char *section, const char *key)
{
	for (size_t i = 0; i < ARRAY_SIZE(facts); i++)
		if (text_same_name(facts[i].section, section) &&
		    (!facts[i].key || text_same_name(facts[i].key, key)))
			return &facts[i];
	return NULL;
}

/* Exactly `count` numbers with the separator between them. A dash is NAN. */
static bool parse_numbers(const char *text, char separator, double *values, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		text += strspn(text, " ");
		values[i] = NAN;
		text = *text == '-' && separator == '/' ? text + 1
							: text_to_decimal(text, &values[i]);
		if (!text)
			return false;
		text += strspn(text, " ");
		if (separator == 'x' && text_starts(text, "mm"))
			text += 2 + strspn(text + 2, " ");
		if (tolower((unsigned char)*text++) != (i + 1 < count ? separator : '\0'))
			return false;
	}
	return true;
}

static bool is_word(const char *key)
{
	size_t length = 0;

	while (isalnum((unsigned char)key[length]) ||
	       (length && key[length] && strchr(" ._-", key[length])))
		length++;
	return length && length <= MAX_KEY && !key[length];
}

static int validate(const char *section, const char *key, const char *value, struct error *err)
{
	const struct fact *fact = find_fact(section, key);
	double n[3];
	uint64_t whole;

	if (!fact || !is_word(key))
		return error_input(err, "[%s] has no key \"%.60s\"; see edidflash-panel(5)",
				   section, key);
	if (fact->kind == FACT_FORMAT && (!text_to_number(value, PANEL_FORMAT, &whole) || !whole))
		return error_input(
			err,
			"format \"%.20s\" is not one that this edidflash reads; the newest is %d",
			value, PANEL_FORMAT);
	if (fact->kind == FACT_COUNT && (!text_to_number(value, 16, &whole) || !whole))
		return error_input(err, "%s: expected a number from 1 to 16", key);
	if (fact->kind == FACT_AREA && !parse_numbers(value, 'x', n, 2))
		return error_input(err, "%s: expected WIDTH x HEIGHT in mm, as in 331.2 x 207.0",
				   key);
	if (fact->kind == FACT_RANGE && parse_numbers(value, '/', n, 3) && n[0] > n[2])
		return error_input(err, "%s: the minimum, which comes first, is above the maximum",
				   key);
	if (fact->kind == FACT_RANGE && !parse_numbers(value, '/', n, 3))
		return error_input(
			err, "%s: expected MIN / TYPICAL / MAX, with - for one that is not given",
			key);
	return 0;
}

enum inifile_kind facts_value_kind(const char *section, const struct inifile_entry *entry)
{
	const struct fact *fact = find_fact(section, entry->key);

	if (fact && (fact->kind == FACT_TEXT || fact->kind == FACT_NOTE))
		return INIFILE_TEXT;
	return text_same_name(entry->key, "text") ? INIFILE_LABEL : INIFILE_WORD;
}

int facts_validate(const struct inifile *file, struct error *err)
{
	for (size_t i = 0; facts_sections[i]; i++) {
		const struct inifile_section *section = inifile_section(file, facts_sections[i]);

		for (size_t n = 0; section && n < section->count; n++) {
			const struct inifile_entry *entry = &section->entries[n];

			if (validate(facts_sections[i], entry->key, entry->value, err))
				return inifile_blame(file, entry->line, err);
			if (!text_same_name(entry->key, "note") &&
			    inifile_entry(section, entry->key) != entry)
				return inifile_fail(file, entry->line, err, "%s is given twice",
						    entry->key);
		}
	}
	return 0;
}

int facts_set(struct inifile *file, const char *section, const char *key, const char *value,
	      struct error *err)
{
	struct inifile_section *found = inifile_section(file, section);
	struct inifile_entry *entry = inifile_entry(found, key);

	if (validate(section, key, value, err))
		return err->status;
	if (strchr(value, '\n') || strstr(value, " ;"))
		return error_input(err,
				   "%s.%s: a fact is one line, and \" ;\" would start a comment",
				   section, key);
	if (entry && !text_same_name(key, "note")) {
		free(entry->value);
		entry->value = alloc_string(value);
	} else {
		inifile_add_entry(found ? found : inifile_add_section(file, section, 0), key, value,
				  0);
	}
	return 0;
}

const char *facts_get(const struct inifile *file, const char *section, const char *key)
{
	const struct inifile_entry *entry = inifile_entry(inifile_section(file, section), key);

	return entry ? entry->value : "";
}

const char *facts_key(const char *section, const char *key)
{
	const struct fact *fact = find_fact(section, key);

	return fact && fact->key ? fact->key : key;
}

const char *facts_unit(const char *section, const char *key)
{
	const struct fact *fact = find_fact(section, key);

	return fact ? fact->unit : "";
}

/* `slack` covers the rounding of the field that holds the value. */
static void check_limit(const struct inifile *file, const struct edid_part *part, const char *key,
			double value, double slack, struct findings *findings)
{
	const char *limit = facts_get(file, "limits", key);
	double range[3];

	if (parse_numbers(limit, '/', range, 3) &&
	    (value < range[0] - slack || value > range[2] + slack))
		findings_add(findings, FINDING_WARNING,
			     "%s: %s is %.5g, outside the datasheet's %s", part->name, key, value,
			     limit);
}

static void check_size(const struct inifile *file, const struct edid_part *part, double width,
		       double height, double slack, struct findings *findings)
{
	double area[2];

	if (width > 0 && height > 0 &&
	    parse_numbers(facts_get(file, "datasheet", "active-area"), 'x', area, 2) &&
	    (fabs(width - area[0]) > slack || fabs(height - area[1]) > slack))
		findings_add(findings, FINDING_WARNING,
			     "%s: the image size, %g x %g mm, is not the datasheet's active area, "
			     "%g x %g mm",
			     part->name, width, height, area[0], area[1]);
}

static void check_timing(const struct inifile *file, const struct edid_part *part,
			 const struct edid_timing *timing, struct findings *findings)
{
	uint64_t channels;

	/* A datasheet gives the clock of one LVDS channel, the EDID that of all together. */
	if (!text_to_number(facts_get(file, "datasheet", "channels"), 16, &channels) || !channels)
		channels = 1;
	check_limit(file, part, "clock", (double)timing->clock_khz / 1000 / (double)channels, 0.005,
		    findings);
	check_limit(file, part, "frame-rate", timing->refresh, 0.5, findings);
	check_limit(file, part, "h-total", timing->h.active + timing->h.blanking, 0, findings);
	check_limit(file, part, "h-active", timing->h.active, 0, findings);
	check_limit(file, part, "h-blanking", timing->h.blanking, 0, findings);
	check_limit(file, part, "v-total", timing->v.active + timing->v.blanking, 0, findings);
	check_limit(file, part, "v-active", timing->v.active, 0, findings);
	check_limit(file, part, "v-blanking", timing->v.blanking, 0, findings);
	check_size(file, part, timing->h.size_mm, timing->v.size_mm, 1, findings);
}

void facts_check_limits(const struct inifile *file, const struct edid_parts *parts,
			struct findings *findings)
{
	for (size_t i = 0; file->count && i < parts->count; i++) {
		const struct edid_part *part = &parts->items[i];
		struct edid_timing timing;

		if (edid_timing_of(part, &timing))
			check_timing(file, part, &timing, findings);
		if (!strcmp(part->name, "display"))
			check_size(file, part, edid_part_number(part, "width-cm") * 10,
				   edid_part_number(part, "height-cm") * 10, 10, findings);
		for (size_t n = 0;
		     !strcmp(part->name, "chromaticity") && n < part->layout->field_count; n++) {
			const char *key = part->layout->fields[n].key;

			check_limit(file, part, key, edid_part_number(part, key), 1.0 / 1024,
				    findings);
		}
	}
}

static void check_image(const struct inifile *file, const struct edid_image *image,
			struct findings *findings)
{
	struct edid_parts parts;

	edid_split(image, &parts);
	facts_check_limits(file, &parts, findings);
	free(parts.items);
}

/* A warning opens with its section's name, which changes when an edit moves a timing. */
static bool was_found(const struct findings *earlier, const char *warning)
{
	for (size_t i = 0; i < earlier->count; i++)
		if (!strcmp(strchr(earlier->items[i].text, ':'), strchr(warning, ':')))
			return true;
	return false;
}

void facts_check_edit(const struct inifile *file, const struct edid_image *before,
		      const struct edid_image *after, struct findings *findings)
{
	struct findings old = { 0 };
	struct findings new = { 0 };

	check_image(file, before, &old);
	check_image(file, after, &new);
	for (size_t i = 0; i < new.count; i++)
		if (!was_found(&old, new.items[i].text))
			findings_add(findings, FINDING_WARNING, "%s", new.items[i].text);
	findings_free(&old);
	findings_free(&new);
}
