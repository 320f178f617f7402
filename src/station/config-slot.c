// SPDX-License-Identifier: MIT
/* A [slot NAME] section. */
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/text.h"
#include "bus/mock/mock.h"
#include "discover/select.h"
#include "edid/check.h"
#include "edid/edit.h"
#include "station/config-reader.h"

#define HOOK_KEYS "before-write", "after-write", "on-pass", "on-fail"
#define GROUP_KEYS                                                                                 \
	"barcode-serial", "barcode-serial-text", "barcode-week", "barcode-year", "barcode-panel"
#define fail_at(line, ...) inifile_fail(&s->reader->file, line, s->reader->err, __VA_ARGS__)

const char *const config_job_names[] = { "write", "verify", "repair", "read", NULL };
const char *const config_hook_names[] = { HOOK_KEYS, NULL };
const char *const config_slot_keys[] = { "bus",     "job",          "image",
					 "set",     "serial",       "date",
					 "accept",  "barcode",      GROUP_KEYS,
					 HOOK_KEYS, "hook-timeout", "debounce-ms",
					 "poll-ms", "page-size",    NULL };

struct slot_reader {
	const struct config_reader *reader;
	const struct inifile_section *section;
	struct slot_config *slot;
};

/* The slot's own entry, else the station's. An empty value sets the station's aside. */
static const struct inifile_entry *find(const struct slot_reader *s, const char *key)
{
	const struct inifile_entry *entry = inifile_entry(s->section, key);

	if (!entry)
		entry = inifile_entry(s->reader->station, key);
	return entry && entry->value[0] ? entry : NULL;
}

static int line_of(const struct slot_reader *s, const char *key)
{
	return find(s, key) ? find(s, key)->line : s->section->line;
}

static int blame(const struct slot_reader *s, int line)
{
	return inifile_blame(&s->reader->file, line, s->reader->err);
}

/* Returns the index, `otherwise` without the key, or -1 with the error set. */
static int read_choice(const struct slot_reader *s, const char *key, const char *const names[],
		       int otherwise)
{
	char *text = config_text(find(s, key));
	int index = text ? text_choice(text, names) : otherwise;

	free(text);
	if (index < 0)
		(void)fail_at(line_of(s, key), "%s takes %s, %s, %s or %s", key, names[0], names[1],
			      names[2], names[3]);
	return index;
}

static int read_bus(const struct slot_reader *s)
{
	char *spec = config_text(inifile_entry(s->section, "bus"));

	if (!spec)
		return fail_at(s->section->line, "[%s] needs \"bus\"", s->section->name);
	s->slot->bus = spec;
	if (text_starts(spec, MOCK_PREFIX)) {
		char *path = config_path(s->reader, spec + strlen(MOCK_PREFIX));

		s->slot->bus = alloc_printf(MOCK_PREFIX "%s", path);
		free(path);
		free(spec);
	}
	return bus_check_spec(s->slot->bus, s->reader->err) ? blame(s, line_of(s, "bus")) : 0;
}

static bool parse_acceptance(char *text, struct acceptance *acceptance)
{
	const char *product = text + strcspn(text, ": ");
	uint64_t number = 0;

	acceptance->product = -1;
	if (text_same_name(text, "blank"))
		return true;
	for (size_t i = 0; i < 3 && text + i < product; i++)
		acceptance->vendor[i] = (char)toupper((unsigned char)text[i]);
	if (product != text + 3 ||
	    (*product && !text_to_number(product + strspn(product, ": "), 0xffff, &number)))
		return false;
	acceptance->product = *product ? (long)number : -1;
	return strspn(acceptance->vendor, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_@") == 3;
}

static int read_accept(const struct slot_reader *s)
{
	char *text = config_text(find(s, "accept"));
	bool good = true;

	for (char *rest = text; rest && good;)
		good = parse_acceptance(text_trim(strsep(&rest, ",")),
					ARRAY_ADD(s->slot->accepts, s->slot->accept_count));
	free(text);
	return good ? 0
		    : fail_at(line_of(s, "accept"),
			      "accept takes \"blank\", VENDOR or VENDOR:PRODUCT (AUO:0x60D2), with "
			      "commas between them");
}

static int read_barcode(const struct slot_reader *s)
{
	static const char *const keys[] = { GROUP_KEYS };
	struct slot_config *slot = s->slot;
	char *pattern = config_text(find(s, "barcode"));
	int code =
		pattern || slot->serial == SERIAL_SCAN
			? regcomp(&slot->pattern, pattern ? pattern : "[0-9]{1,10}", REG_EXTENDED)
			: -1;
	char why[128];

	free(pattern);
	slot->scans = !code;
	if (code > 0) {
		regerror(code, &slot->pattern, why, sizeof(why));
		return fail_at(line_of(s, "barcode"), "barcode: %s", why);
	}
	for (size_t i = 0; i < GROUP_USES; i++) {
		const struct inifile_entry *entry = find(s, keys[i]);
		unsigned int group = 0;

		if (config_number(s->reader, entry, 0, CONFIG_MAX_GROUPS - 1, &group))
			return s->reader->err->status;
		if (entry && (!slot->scans || group > slot->pattern.re_nsub))
			return fail_at(entry->line, "%s: the barcode pattern has no group %u",
				       keys[i], group);
		slot->groups[i] = entry ? (int)group : -1;
	}
	if (slot->serial == SERIAL_SCAN && slot->groups[GROUP_SERIAL] < 0 &&
	    slot->groups[GROUP_SERIAL_TEXT] < 0)
		slot->groups[GROUP_SERIAL] = slot->pattern.re_nsub > 0;
	return 0;
}

static int read_sources(const struct slot_reader *s)
{
	static const char *const serials[] = { "image", "keep", "next", "scan", NULL };
	static const char *const dates[] = { "image", "keep", "today", "scan", NULL };
	bool scans_serial = find(s, "barcode-serial") || find(s, "barcode-serial-text");
	bool scans_date = find(s, "barcode-week") || find(s, "barcode-year");
	struct slot_config *slot = s->slot;
	int serial = read_choice(s, "serial", serials, scans_serial ? SERIAL_SCAN : SERIAL_IMAGE);
	int date = serial < 0 ? -1
			      : read_choice(s, "date", dates, scans_date ? DATE_SCAN : DATE_IMAGE);

	if (date < 0)
		return s->reader->err->status;
	slot->serial = (enum serial_from)serial;
	slot->date = (enum date_from)date;
	if (scans_serial && serial != SERIAL_SCAN)
		return fail_at(line_of(s, "serial"),
			       "barcode-serial and barcode-serial-text need serial = scan");
	if (scans_date != (date == DATE_SCAN))
		return fail_at(line_of(s, "date"),
			       "date = scan goes with barcode-week or barcode-year");
	if (slot->job == JOB_VERIFY && (serial == SERIAL_NEXT || date == DATE_TODAY))
		return fail_at(line_of(s, "job"),
			       "a verify job gives out no serial number or date; \"keep\" leaves "
			       "them out of the comparison");
	if (slot->job == JOB_WRITE && serial == SERIAL_NEXT && !s->reader->config->range.last)
		return fail_at(line_of(s, "serial"),
			       "serial = next needs serial-range in [station]");
	return read_barcode(s);
}

static int read_sets(const struct slot_reader *s, const struct inifile_section *section)
{
	struct slot_config *slot = s->slot;

	for (size_t i = 0; section && i < section->count; i++) {
		const struct inifile_entry *entry = &section->entries[i];

		if (!text_same_name(entry->key, "set"))
			continue;
		*ARRAY_ADD(slot->sets, slot->set_count) = alloc_string(entry->value);
		if (slot->image &&
		    edid_assign(&slot->image->image, entry->value, NULL, s->reader->err))
			return blame(s, entry->line);
	}
	return 0;
}

static int read_image(const struct slot_reader *s)
{
	struct slot_config *slot = s->slot;
	struct error *err = s->reader->err;
	struct edid_image trial;

	if (slot->job != JOB_WRITE && slot->job != JOB_VERIFY)
		return 0;
	if (slot->groups[GROUP_PANEL] < 0 && !find(s, "image"))
		return fail_at(s->section->line, "[%s] needs \"image\" for the job %s",
			       s->section->name, config_job_names[slot->job]);
	if ((slot->groups[GROUP_PANEL] < 0 &&
	     config_source(s->reader, find(s, "image"), &slot->image)) ||
	    read_sets(s, s->reader->station) || read_sets(s, s->section))
		return err->status;
	if (!slot->image)
		return 0;
	/* Better now than with a panel in the fixture. */
	edid_image_copy(&trial, &slot->image->image);
	if (edid_require_sound(&trial, err) || (slot->groups[GROUP_SERIAL_TEXT] >= 0 &&
						edid_set(&trial, "serial-text", "0", NULL, err)))
		return blame(s, line_of(s, "image"));
	return 0;
}

/* Words are split at spaces, and double quotes hold one together. No shell sees them. */
static int read_hook(const struct slot_reader *s, const char *key, char ***argv)
{
	const struct inifile_entry *entry = find(s, key);
	size_t count = 0;

	for (const char *p = entry ? entry->value : ""; *p; p += strspn(p, " ")) {
		bool quoted = *p == '"';
		size_t length = strcspn(p + quoted, quoted ? "\"" : " ");
		char *word = alloc_printf("%.*s", (int)length, p + quoted);

		*argv = alloc_resize(*argv, (count + 2) * sizeof(**argv));
		(*argv)[count] = count ? alloc_string(word) : config_path(s->reader, word);
		(*argv)[++count] = NULL;
		free(word);
		if (quoted && !p[1 + length])
			return fail_at(entry->line, "%s: a quote is not closed", key);
		p += length + (quoted ? 2 : 0);
	}
	if (count && access((*argv)[0], X_OK))
		return fail_at(entry->line, "%s: cannot run %s: %s", key, (*argv)[0],
			       strerror(errno));
	return 0;
}

static int read_numbers(const struct slot_reader *s)
{
	const struct inifile_entry *timeout = find(s, "hook-timeout");
	struct slot_config *slot = s->slot;
	double seconds = 5;
	const char *rest = timeout ? text_to_decimal(timeout->value, &seconds) : "";

	if (!rest || *rest || seconds < 0.01 || seconds > 60)
		return fail_at(line_of(s, "hook-timeout"),
			       "hook-timeout is a number of seconds from 0.01 to 60");
	slot->hook_timeout_ms = (unsigned int)(seconds * 1000);
	slot->debounce_ms = 100;
	slot->poll_ms = 100;
	if (config_number(s->reader, find(s, "debounce-ms"), 0, 10000, &slot->debounce_ms) ||
	    config_number(s->reader, find(s, "poll-ms"), 1, 2000, &slot->poll_ms) ||
	    config_number(s->reader, find(s, "page-size"), 1, 32, &slot->page_size))
		return s->reader->err->status;
	return slot->page_size & (slot->page_size - 1)
		       ? fail_at(line_of(s, "page-size"), "page-size takes 1, 2, 4, 8, 16 or 32")
		       : 0;
}

int config_read_slot(const struct config_reader *reader, const struct inifile_section *section,
		     struct slot_config *slot)
{
	const struct slot_reader s = { reader, section, slot };
	int job = read_choice(&s, "job", config_job_names, JOB_WRITE);

	if (job < 0)
		return reader->err->status;
	slot->job = (enum job_kind)job;
	if (read_bus(&s) || read_sources(&s) || read_image(&s) || read_accept(&s))
		return reader->err->status;
	for (size_t i = 0; i < HOOK_KINDS; i++)
		if (read_hook(&s, config_hook_names[i], &slot->hooks[i]))
			return reader->err->status;
	return read_numbers(&s);
}

void config_free_slot(struct slot_config *slot)
{
	for (size_t i = 0; i < HOOK_KINDS; i++) {
		for (char **word = slot->hooks[i]; word && *word; word++)
			free(*word);
		free(slot->hooks[i]);
	}
	for (size_t i = 0; i < slot->set_count; i++)
		free(slot->sets[i]);
	if (slot->scans)
		regfree(&slot->pattern);
	if (slot->image)
		panel_free(slot->image);
	free(slot->image);
	free(slot->sets);
	free(slot->accepts);
	free(slot->name);
	free(slot->bus);
}
