// SPDX-License-Identifier: MIT
#include "station/slot/stamp.h"

#include <stdio.h>
#include <string.h>

#include "base/inifile.h"
#include "base/text.h"
#include "edid/contents.h"
#include "edid/edit.h"
#include "mode/intent.h"
#include "station/config/serial-text.h"

/* A time server may step the clock by a little. */
#define CLOCK_SLACK_SECONDS 2

int stamp_base(const struct slot_config *settings, const struct barcode *barcode,
	       struct edid_image *image, struct error *err)
{
	edid_image_copy(image, settings->image ? &settings->image->image : &barcode->panel->image);
	return settings->image ? 0
			       : intent_apply(image, (const char *const *)settings->sets,
					      settings->set_count, NULL, err);
}

/* These two leave the image as it is for 0 and for "". */
static int set_number(struct edid_image *image, const char *key, unsigned long number,
		      struct error *err)
{
	char value[24];

	snprintf(value, sizeof(value), "%lu", number);
	return number ? edid_set(image, key, value, NULL, err) : 0;
}

static int set_text(struct edid_image *image, const char *text, struct error *err)
{
	struct buf quoted = { 0 };
	int status;

	/* Quoted, so that nothing in a barcode is taken for an escape. */
	inifile_quote(text, strlen(text), &quoted);
	status = *text ? edid_set(image, "serial-text", buf_text(&quoted), NULL, err) : 0;
	buf_free(&quoted);
	return status;
}

int stamp_scanned(const struct barcode *barcode, struct edid_image *image, struct error *err)
{
	if (set_number(image, "serial", barcode->serial.number, err) ||
	    set_text(image, barcode->serial.text, err) ||
	    set_number(image, "week", barcode->week, err))
		return err->status;
	return set_number(image, "year", barcode->year, err);
}

/* A machine without a battery can start in the past. The ledger's rows show that it has. */
static int read_clock(const struct attempt *attempt, struct tm *today, struct error *err)
{
	char then[32];
	int64_t latest;
	time_t now;

	if (ledger_latest_time(attempt->slot->station->ledger, attempt->config->clock_from_row,
			       &latest, err))
		return err->status;
	now = time(NULL);
	localtime_r(&now, today);
	if (now + CLOCK_SLACK_SECONDS >= latest)
		return 0;
	strftime(then, sizeof(then), "%Y-%m-%d %H:%M:%S",
		 localtime_r(&(time_t){ latest }, &(struct tm){ 0 }));
	return error_set(
		err, STATUS_REFUSED, CAUSE_CLOCK,
		"the clock has gone back: the ledger has a row of %s. Set the clock; if that row's "
		"time is the wrong one, see clock-from-row in edidflash-station(5)",
		then);
}

int stamp_today(const struct attempt *attempt, struct edid_image *image, struct error *err)
{
	struct tm today = { 0 };

	if (read_clock(attempt, &today, err) ||
	    set_number(image, "week", serial_text_week(&today), err))
		return err->status;
	return set_number(image, "year", (unsigned long)today.tm_year + 1900, err);
}

static int set_pattern(const struct attempt *attempt, uint32_t number, const struct tm *today,
		       struct edid_image *image, struct error *err)
{
	struct buf text = { 0 };
	int status;

	if (attempt->settings->serial_text)
		serial_text_format(attempt->settings->serial_text, number, today, &text);
	status = text.size > EDID_TEXT_SIZE
			 ? error_input(err, "the serial text \"%s\" is too long", buf_text(&text))
			 : set_text(image, buf_text(&text), err);
	buf_free(&text);
	return status;
}

static int read_pattern_date(const struct attempt *attempt, struct tm *today, struct error *err)
{
	const char *pattern = attempt->settings->serial_text;

	*today = (struct tm){ 0 };
	return pattern && serial_text_has_date(pattern) ? read_clock(attempt, today, err) : 0;
}

static int carry_serial(const struct attempt *attempt, const struct edid_summary *chip,
			struct edid_image *image, struct error *err)
{
	const struct slot_config *settings = attempt->settings;
	const char *pattern = settings->serial_text;
	struct tm today;

	if ((settings->serial == SERIAL_NEXT || settings->groups[GROUP_SERIAL] >= 0) &&
	    set_number(image, "serial", chip->serial, err))
		return err->status;
	if (settings->groups[GROUP_SERIAL_TEXT] >= 0 ||
	    (pattern && serial_text_matches(pattern, chip->serial, chip->serial_text)))
		return set_text(image, chip->serial_text, err);
	return read_pattern_date(attempt, &today, err)
		       ? (int)err->status
		       : set_pattern(attempt, chip->serial, &today, image, err);
}

int stamp_carry_over(const struct attempt *attempt, const struct edid_image *chip,
		     struct edid_image *image, struct error *err)
{
	const struct slot_config *settings = attempt->settings;
	struct edid_summary summary;

	edid_summarise(chip->data, &summary);
	if (carry_serial(attempt, &summary, image, err))
		return err->status;
	if (settings->date == DATE_KEEP || settings->date == DATE_TODAY)
		return edid_keep(image, chip->data, EDID_KEEP_DATE, NULL, err);
	return stamp_scanned(
		&(struct barcode){ .week = settings->groups[GROUP_WEEK] >= 0 ? summary.week : 0,
				   .year = settings->groups[GROUP_YEAR] >= 0 ? summary.year : 0 },
		image, err);
}

int stamp_next_number(const struct attempt *attempt, struct edid_image *image, struct error *err)
{
	struct station *station = attempt->slot->station;
	uint32_t number = 0;
	struct tm today;
	int status = read_pattern_date(attempt, &today, err);

	if (!status)
		status = station->line ? line_take_serial(station->line, &number, err)
				       : serials_take_next(station->ledger, attempt->config->range,
							   &number, err);
	station_count_serials(station, attempt->config);
	if (status || set_number(image, "serial", number, err))
		return err->status;
	return set_pattern(attempt, number, &today, image, err);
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

int stamp_claim(struct attempt *attempt, const struct flash_result *result, struct error *err)
{
	const struct station *station = attempt->slot->station;
	const struct serial *scanned = &attempt->barcode.serial;
	struct serial_claim claim = { .serial = *scanned,
				      .foreign = *scanned,
				      .unit = attempt->unit.id };

	/*
	 * Panels that were interrupted before their number went on all look alike, so such a one is
	 * believed only in the slot where it happened, or when it comes from another station.
	 */
	claim.resuming = result->resumes && has_serial(&result->resumed_target, scanned) &&
			 (result->resumes_last || result->resumes < 0 ||
			  (scanned->number &&
			   has_serial(&result->before, &(struct serial){ scanned->number, "" })));
	if (edid_recognisable(result->original.data))
		drop_own(&claim.foreign, &result->original);
	if (serials_claim(station->ledger, &claim, err))
		return err->status;
	if (!claim.resuming)
		attempt->claimed = claim.foreign;
	if (!line_claim(station->line, &claim, err))
		return 0;
	serials_release(station->ledger, &attempt->claimed, &(struct error){ 0 });
	attempt->claimed = (struct serial){ 0 };
	return err->status;
}

void stamp_give_back(const struct attempt *attempt)
{
	const struct station *station = attempt->slot->station;

	if (!attempt->claimed.number && !attempt->claimed.text[0])
		return;
	serials_release(station->ledger, &attempt->claimed, &(struct error){ 0 });
	line_release(station->line, &attempt->claimed);
}
