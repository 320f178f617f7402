// SPDX-License-Identifier: MIT
#include "station/config/slot-section.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/text.h"
#include "bus/mock/mock.h"
#include "discover/select.h"
#include "station/config/slot-image.h"

const char *const config_slot_keys[] = { "bus",
					 "job",
					 "image",
					 "image-sha256",
					 "set",
					 "serial",
					 "serial-text",
					 "date",
					 "accept",
					 "repair",
					 "barcode",
					 CONFIG_GROUP_KEYS,
					 CONFIG_HOOK_KEYS,
					 "hook-timeout",
					 "retry-hooks",
					 "stop-after",
					 "debounce-ms",
					 "poll-ms",
					 "idle-poll-ms",
					 "page-size",
					 "chip",
					 "offset",
					 NULL };

static int read_bus(const struct slot_reader *s)
{
	char *spec = config_text(inifile_entry(s->section, "bus"));

	if (!spec)
		return config_fail(s, "bus", "[%s] needs \"bus\"", s->section->name);
	s->slot->bus = spec;
	if (text_starts(spec, MOCK_PREFIX)) {
		char *path = config_path(s->reader, spec + strlen(MOCK_PREFIX));

		s->slot->bus = alloc_printf(MOCK_PREFIX "%s", path);
		free(path);
		free(spec);
	}
	return bus_check_spec(s->slot->bus, s->reader->err) ? config_blame(s, "bus") : 0;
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
	char *text = config_text(config_find(s, "accept"));
	bool good = true;

	for (char *rest = text; rest && good;)
		good = parse_acceptance(text_trim(strsep(&rest, ",")),
					ARRAY_ADD(s->slot->accepts, s->slot->accept_count));
	free(text);
	return good ? 0
		    : config_fail(
			      s, "accept",
			      "accept takes \"blank\", VENDOR or VENDOR:PRODUCT (AUO:0x60D2), with "
			      "commas between them");
}

/* Words are split at spaces, and double quotes hold one together. No shell sees them. */
static int read_hook(const struct slot_reader *s, const char *key, char ***argv)
{
	const struct inifile_entry *entry = config_find(s, key);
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
			return config_fail(s, entry->key, "%s: a quote is not closed", key);
		p += length + (quoted ? 2 : 0);
	}
	if (count && access((*argv)[0], X_OK))
		return config_fail(s, entry->key, "%s: cannot run %s: %s", key, (*argv)[0],
				   strerror(errno));
	return 0;
}

static int read_numbers(const struct slot_reader *s)
{
	const struct inifile_entry *timeout = config_find(s, "hook-timeout");
	struct slot_config *slot = s->slot;
	double seconds = 5;
	const char *rest = timeout ? text_to_decimal(timeout->value, &seconds) : "";

	if (!rest || *rest || seconds < 0.01 || seconds > 60)
		return config_fail(s, "hook-timeout",
				   "hook-timeout is a number of seconds from 0.01 to 60");
	slot->hook_timeout_ms = (unsigned int)(seconds * 1000);
	slot->debounce_ms = 100;
	slot->poll_ms = 100;
	if (config_number(s->reader, config_find(s, "debounce-ms"), 0, 10000, &slot->debounce_ms) ||
	    config_number(s->reader, config_find(s, "poll-ms"), 1, 2000, &slot->poll_ms) ||
	    config_number(s->reader, config_find(s, "idle-poll-ms"), 1, 60000,
			  &slot->idle_poll_ms) ||
	    config_number(s->reader, config_find(s, "stop-after"), 0, 1000000, &slot->stop_after) ||
	    config_number(s->reader, config_find(s, "page-size"), 1, 32, &slot->page_size))
		return s->reader->err->status;
	return slot->page_size & (slot->page_size - 1)
		       ? config_fail(s, "page-size", "page-size takes 1, 2, 4, 8, 16 or 32")
		       : 0;
}

static int read_choices(const struct slot_reader *s)
{
	static const char *const answers[] = { "no", "yes", NULL };
	static const char *const repairs[] = { "any", "proven", NULL };
	int job = JOB_WRITE;
	int retries = 0;
	int proven = 0;

	if (config_choice(s->reader, config_find(s, "job"), config_job_names, &job) ||
	    config_choice(s->reader, config_find(s, "retry-hooks"), answers, &retries) ||
	    config_choice(s->reader, config_find(s, "repair"), repairs, &proven))
		return s->reader->err->status;
	s->slot->job = (enum job_kind)job;
	s->slot->retries_hooks = retries;
	s->slot->needs_proof = proven;
	return 0;
}

static int read_part(const struct slot_reader *s)
{
	char *chip = config_text(config_find(s, "chip"));
	char *offset = config_text(config_find(s, "offset"));
	struct slot_config *slot = s->slot;
	int status = 0;

	if (chip && eeprom_part_find(chip, &slot->part, s->reader->err))
		status = config_blame(s, "chip");
	else if (offset && !chip)
		status = config_fail(s, "offset", "offset needs \"chip\"");
	else if (offset && eeprom_part_offset(slot->part, offset, &slot->offset, s->reader->err))
		status = config_blame(s, "offset");
	free(offset);
	free(chip);
	return status;
}

int config_read_slot(const struct config_reader *reader, const struct inifile_section *section,
		     struct slot_config *slot)
{
	const struct slot_reader s = { reader, section, slot };

	if (read_choices(&s) || read_bus(&s) || read_part(&s) || config_read_slot_image(&s) ||
	    read_accept(&s))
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
	free(slot->approved);
	free(slot->serial_text);
	free(slot->accepts);
	free(slot->name);
	free(slot->bus);
}
