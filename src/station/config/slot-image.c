// SPDX-License-Identifier: MIT
#include "station/config/slot-image.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "edid/check.h"
#include "edid/edit.h"
#include "mode/intent.h"
#include "station/config/serial-text.h"

static int read_barcode(const struct slot_reader *s)
{
	static const char *const keys[] = { CONFIG_GROUP_KEYS };
	struct slot_config *slot = s->slot;
	char *pattern = config_text(config_find(s, "barcode"));
	int code =
		pattern || slot->serial == SERIAL_SCAN
			? regcomp(&slot->pattern, pattern ? pattern : "[0-9]{1,10}", REG_EXTENDED)
			: -1;
	char why[128];

	free(pattern);
	slot->scans = !code;
	if (code > 0) {
		regerror(code, &slot->pattern, why, sizeof(why));
		return config_fail(s, "barcode", "barcode: %s", why);
	}
	for (size_t i = 0; i < GROUP_USES; i++) {
		const struct inifile_entry *entry = config_find(s, keys[i]);
		unsigned int group = 0;

		if (config_number(s->reader, entry, 0, CONFIG_MAX_GROUPS - 1, &group))
			return s->reader->err->status;
		if (entry && (!slot->scans || group > slot->pattern.re_nsub))
			return config_fail(s, entry->key, "%s: the barcode pattern has no group %u",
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
	bool scans_serial =
		config_find(s, "barcode-serial") || config_find(s, "barcode-serial-text");
	bool scans_date = config_find(s, "barcode-week") || config_find(s, "barcode-year");
	struct slot_config *slot = s->slot;
	int serial = scans_serial ? SERIAL_SCAN : SERIAL_IMAGE;
	int date = scans_date ? DATE_SCAN : DATE_IMAGE;

	if (config_choice(s->reader, config_find(s, "serial"), serials, &serial) ||
	    config_choice(s->reader, config_find(s, "date"), dates, &date))
		return s->reader->err->status;
	slot->serial = (enum serial_from)serial;
	slot->date = (enum date_from)date;
	if (scans_serial && serial != SERIAL_SCAN)
		return config_fail(s, "serial",
				   "barcode-serial and barcode-serial-text need serial = scan");
	if (scans_date != (date == DATE_SCAN))
		return config_fail(s, "date", "date = scan goes with barcode-week or barcode-year");
	if (slot->job == JOB_VERIFY && (serial == SERIAL_NEXT || date == DATE_TODAY))
		return config_fail(
			s, "job",
			"a verify job gives out no serial number or date; \"keep\" leaves "
			"them out of the comparison");
	if (slot->job == JOB_WRITE && serial == SERIAL_NEXT && !s->reader->config->range.last)
		return config_fail(s, "serial", "serial = next needs serial-range in [station]");
	return read_barcode(s);
}

/* A slot that gives no numbers ignores the pattern that [station] has for the others. */
static int read_serial_text(const struct slot_reader *s)
{
	struct slot_config *slot = s->slot;

	if (!config_find(s, "serial-text"))
		return 0;
	if (slot->job != JOB_WRITE || slot->serial != SERIAL_NEXT)
		return inifile_entry(s->section, "serial-text") || slot->job == JOB_WRITE
			       ? config_fail(s, "serial-text",
					     "serial-text needs job = write and serial = next")
			       : 0;
	slot->serial_text = config_text(config_find(s, "serial-text"));
	return serial_text_check(slot->serial_text, s->reader->config->range.last, s->reader->err)
		       ? config_blame(s, "serial-text")
		       : 0;
}

static int read_approved(const struct slot_reader *s)
{
	char *list = config_text(config_find(s, "image-sha256"));

	s->slot->approved = list;
	for (char *p = list; p && *p; p++)
		*p = (char)tolower((unsigned char)*p);
	for (const char *p = list; p; p = *p ? p : NULL) {
		size_t digits = strspn(p, "0123456789abcdef");

		if (digits != SHA256_DIGEST_STRING_LENGTH - 1)
			return config_fail(s, "image-sha256",
					   "image-sha256 takes 64 hex digits, or several such with "
					   "commas between them");
		p += digits + strspn(p + digits, ", ");
	}
	return 0;
}

static int read_sets(const struct slot_reader *s, const struct inifile_section *section)
{
	struct slot_config *slot = s->slot;

	for (size_t i = 0; section && i < section->count; i++) {
		const struct inifile_entry *entry = &section->entries[i];
		const char *assignment = entry->value;

		if (!text_same_name(entry->key, "set"))
			continue;
		*ARRAY_ADD(slot->sets, slot->set_count) = alloc_string(assignment);
		if (slot->image &&
		    intent_apply(&slot->image->image, &assignment, 1, NULL, s->reader->err))
			return inifile_blame(&s->reader->file, entry->line, s->reader->err);
	}
	return 0;
}

static int try_image(const struct slot_reader *s)
{
	const struct slot_config *slot = s->slot;
	char sha256[SHA256_DIGEST_STRING_LENGTH];
	struct error *err = s->reader->err;
	struct edid_image trial;

	edid_image_copy(&trial, &slot->image->image);
	if (settings_approve(slot, &trial, sha256, err)) {
		err->status = STATUS_INPUT;
		return config_blame(s, "image-sha256");
	}
	if (edid_require_sound(&trial, err) ||
	    ((slot->groups[GROUP_SERIAL_TEXT] >= 0 || slot->serial_text) &&
	     edid_set(&trial, "serial-text", "0", NULL, err)))
		return config_blame(s, "image");
	return 0;
}

/* Where a barcode chooses the image, each one that [panels] offers must be approved. */
static int try_codes(const struct slot_reader *s)
{
	const struct config *config = s->reader->config;
	const struct slot_config *slot = s->slot;
	char sha256[SHA256_DIGEST_STRING_LENGTH];
	struct error *err = s->reader->err;
	struct edid_image trial;

	for (size_t i = 0; slot->approved && i < config->code_count; i++) {
		edid_image_copy(&trial, &config->codes[i].panel->image);
		if (intent_apply(&trial, (const char *const *)slot->sets, slot->set_count, NULL,
				 err) ||
		    settings_approve(slot, &trial, sha256, err)) {
			err->status = STATUS_INPUT;
			error_prefix(err, "%s", config->codes[i].code);
			return config_blame(s, "image-sha256");
		}
	}
	return 0;
}

int config_read_slot_image(const struct slot_reader *s)
{
	struct slot_config *slot = s->slot;
	bool is_fixed;

	if (read_sources(s) || read_serial_text(s))
		return s->reader->err->status;
	if (slot->job != JOB_WRITE && slot->job != JOB_VERIFY)
		return inifile_entry(s->section, "image-sha256") && config_find(s, "image-sha256")
			       ? config_fail(s, "image-sha256",
					     "the job %s has no image to approve",
					     config_job_names[slot->job])
			       : 0;
	is_fixed = slot->groups[GROUP_PANEL] < 0;
	if (is_fixed && !config_find(s, "image"))
		return config_fail(s, "image", "[%s] needs \"image\" for the job %s",
				   s->section->name, config_job_names[slot->job]);
	if ((is_fixed && config_source(s->reader, config_find(s, "image"), &slot->image)) ||
	    read_sets(s, s->reader->station) || read_sets(s, s->section) || read_approved(s))
		return s->reader->err->status;
	return is_fixed ? try_image(s) : try_codes(s);
}
