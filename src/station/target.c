// SPDX-License-Identifier: MIT
/* What a slot writes to a given panel: image, serial and date, and whether it may at all. */
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "base/inifile.h"
#include "base/text.h"
#include "edid/contents.h"
#include "edid/edit.h"
#include "edid/summary.h"
#include "flash/edit.h"
#include "flash/repair.h"
#include "station/attempt.h"

int target_base(const struct slot_config *settings, const struct barcode *barcode,
		struct edid_image *image, struct error *err)
{
	edid_image_copy(image, settings->image ? &settings->image->image : &barcode->panel->image);
	for (size_t i = 0; i < settings->set_count && !settings->image; i++)
		if (edid_assign(image, settings->sets[i], NULL, err))
			return err->status;
	return 0;
}

struct search {
	const struct attempt *attempt;
	const struct edid_image *chip;
	bool found;
};

/*
 * Serial and date aside. Where a barcode chooses the image, the one that the panel was given does.
 */
static bool is_current(const struct search *search, const char *scanned)
{
	const struct slot_config *settings = search->attempt->settings;
	struct edid_image expected;
	struct barcode barcode;
	struct error err;

	return (settings->image || (scanned && !barcode_parse(search->attempt->config, settings,
							      scanned, &barcode, &err))) &&
	       !target_base(settings, &barcode, &expected, &err) &&
	       !edid_keep(&expected, search->chip->data, EDID_KEEP_SERIAL | EDID_KEEP_DATE, NULL,
			  &err) &&
	       edid_image_starts_with(search->chip, expected.data, expected.size);
}

/* The row's result does not matter: the chip itself shows that the write was completed. */
static bool wrote_chip(void *context, const struct ledger_row *row)
{
	struct search *search = context;

	search->found = row->backup &&
			edid_image_starts_with(search->chip, row->target.data, row->target.size) &&
			is_current(search, row->request.barcode);
	return !search->found;
}

bool target_is_finished(const struct attempt *attempt, const struct edid_image *chip)
{
	const struct slot_config *settings = attempt->settings;
	struct ledger *ledger = attempt->slot->station->ledger;
	struct search search = { attempt, chip, false };
	struct edid_summary summary;
	struct serial serial = { 0 };
	char number[16];
	struct error err;
	bool known;

	if (settings->job != JOB_WRITE || settings->serial < SERIAL_NEXT ||
	    !edid_base_valid(chip->data))
		return false;
	edid_summarise(chip->data, &summary);
	if (settings->serial == SERIAL_NEXT || settings->groups[GROUP_SERIAL] >= 0)
		serial.number = summary.serial;
	else
		TEXT_COPY(serial.text, summary.serial_text);
	snprintf(number, sizeof(number), "%u", serial.number);
	return !serials_known(ledger, &serial, &known, &err) && known &&
	       !ledger_each(
		       ledger,
		       &(struct ledger_filter){ .serial = serial.number ? number : serial.text },
		       wrote_chip, &search, &err) &&
	       search.found;
}

static bool is_accepted(const struct acceptance *acceptance, const uint8_t block[static 128])
{
	struct edid_summary summary;

	if (!acceptance->vendor[0])
		return edid_contents(block) == EDID_CONTENTS_BLANK;
	edid_summarise(block, &summary);
	return edid_recognisable(block) && !strcmp(summary.vendor, acceptance->vendor) &&
	       (acceptance->product < 0 || acceptance->product == (long)summary.product);
}

static int check_accepted(const struct slot_config *settings, const struct flash_result *result,
			  struct error *err)
{
	struct buf what = { 0 };

	for (size_t i = 0; i < settings->accept_count; i++)
		if (is_accepted(&settings->accepts[i], result->original.data))
			return 0;
	if (!settings->accept_count)
		return 0;
	edid_describe(result->original.data, &what);
	error_format(err, STATUS_REFUSED, CAUSE_WRONG_PANEL, "this slot does not overwrite %s",
		     buf_text(&what));
	buf_free(&what);
	return STATUS_REFUSED;
}

static int set_number(struct edid_image *image, const char *key, unsigned long number,
		      struct error *err)
{
	char value[24];

	snprintf(value, sizeof(value), "%lu", number);
	return number ? edid_set(image, key, value, NULL, err) : 0;
}

static int set_date(const struct attempt *attempt, struct edid_image *image, struct error *err)
{
	unsigned int week = attempt->barcode.week;
	unsigned int year = attempt->barcode.year;

	if (attempt->settings->date == DATE_TODAY) {
		time_t now = time(NULL);
		struct tm today;

		/* Week 1 is 1 to 7 January, so that week and year never disagree. */
		localtime_r(&now, &today);
		week = (unsigned int)today.tm_yday / 7 + 1;
		year = (unsigned int)today.tm_year + 1900;
	}
	return set_number(image, "week", week, err) ? (int)err->status
						    : set_number(image, "year", year, err);
}

/* Quoted, so that nothing in a barcode is taken for an escape. */
static int set_scanned_serial(const struct serial *serial, struct edid_image *image,
			      struct error *err)
{
	struct buf quoted = { 0 };
	int status = set_number(image, "serial", serial->number, err);

	inifile_quote(serial->text, strlen(serial->text), &quoted);
	if (!status && serial->text[0])
		status = edid_set(image, "serial-text", buf_text(&quoted), NULL, err);
	buf_free(&quoted);
	return status;
}

static void drop_own(struct serial *serial, const struct edid_image *image)
{
	struct edid_summary summary;

	edid_summarise(image->data, &summary);
	if (summary.serial == serial->number)
		serial->number = 0;
	if (!strcmp(summary.serial_text, serial->text))
		serial->text[0] = '\0';
}

static bool has_serial(const struct edid_image *image, const struct serial *serial)
{
	struct serial rest = *serial;

	drop_own(&rest, image);
	return !rest.number && !rest.text[0];
}

/* A scanned serial may be used again only by the panel that has it, or that was getting it. */
static int claim_scanned(struct attempt *attempt, const struct flash_result *result,
			 struct error *err)
{
	const struct serial *scanned = &attempt->barcode.serial;
	struct serial foreign = *scanned;
	bool resuming = result->resumes && has_serial(&result->resumed_target, scanned);

	/* Panels that were interrupted before their number went on all look alike. */
	resuming &= result->resumes_last ||
		    (scanned->number &&
		     has_serial(&result->before, &(struct serial){ scanned->number, "" }));
	if (edid_recognisable(result->original.data))
		drop_own(&foreign, &result->original);
	if (serials_claim(attempt->slot->station->ledger,
			  &(struct serial_claim){ *scanned, foreign, resuming, 0 }, err))
		return err->status;
	if (!resuming)
		attempt->claimed = foreign;
	return 0;
}

static int take_serial(struct attempt *attempt, struct flash_result *result, struct error *err)
{
	struct station *station = attempt->slot->station;
	uint32_t number = 0;
	int status;

	if (attempt->settings->serial == SERIAL_SCAN)
		return claim_scanned(attempt, result, err);
	status = serials_take_next(station->ledger, attempt->config->range, &number, err);
	station_count_serials(station, attempt->config);
	return status ? status : set_number(&result->target, "serial", number, err);
}

static int prepare_image(struct attempt *attempt, struct flash_result *result, struct error *err)
{
	const struct slot_config *settings = attempt->settings;
	unsigned int keep = (settings->serial == SERIAL_KEEP ? EDID_KEEP_SERIAL : 0) |
			    (settings->date == DATE_KEEP ? EDID_KEEP_DATE : 0);
	struct edid_image *target = &result->target;

	if (flash_keep(result, keep, err) ||
	    set_scanned_serial(&attempt->barcode.serial, target, err))
		return err->status;
	/* A panel that is right but for today's date was finished on another day. */
	if (settings->date == DATE_TODAY && settings->serial != SERIAL_NEXT) {
		struct edid_image dated;

		edid_image_copy(&dated, target);
		edid_keep(&dated, result->before.data, EDID_KEEP_DATE, NULL, err);
		if (edid_image_starts_with(&result->before, dated.data, dated.size) &&
		    memcmp(dated.data, target->data, EDID_BLOCK) != 0) {
			edid_image_copy(target, &dated);
			return 0;
		}
	}
	return set_date(attempt, target, err);
}

int target_prepare(void *context, struct flash_result *result, struct error *err)
{
	struct attempt *attempt = context;
	const struct slot_config *settings = attempt->settings;
	bool scanned = attempt->job.request.barcode;

	attempt->finished = (!scanned || settings->serial == SERIAL_NEXT) &&
			    target_is_finished(attempt, &result->before);
	if (attempt->finished) {
		edid_image_set(&result->target, result->before.data,
			       edid_declared_size(result->before.data, result->before.size));
		return 0;
	}
	if (settings->scans && !scanned)
		return error_set(err, STATUS_REFUSED, CAUSE_BAD_BARCODE,
				 "the panel changed before it was scanned");
	if (settings->job == JOB_REPAIR ? repair_target(&attempt->config->catalogue, result, err)
					: prepare_image(attempt, result, err))
		return err->status;
	if (settings->job == JOB_VERIFY)
		return 0;
	if ((settings->serial == SERIAL_NEXT ||
	     !edid_image_starts_with(&result->before, result->target.data, result->target.size)) &&
	    check_accepted(settings, result, err))
		return err->status;
	return settings->job == JOB_WRITE && settings->serial >= SERIAL_NEXT
		       ? take_serial(attempt, result, err)
		       : 0;
}
