// SPDX-License-Identifier: MIT
#include "station/slot/target.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "edid/contents.h"
#include "edid/edit.h"
#include "flash/edit.h"
#include "flash/repair/repair.h"
#include "station/slot/stamp.h"

/* What the ledger says of the write that made a chip what it is. */
struct provenance {
	const struct attempt *attempt;
	const struct edid_image *chip;
	struct serial serial;
	bool is_ours;      /* this ledger gave the serial, and wrote these contents */
	bool is_from_line; /* or rather another station of the line did, and passed the panel */
	bool same_source;  /* from the image of the same name as the attempt's */
	char barcode[BARCODE_MAX + 1]; /* the last that it was written with */
	bool is_current;               /* the slot would write the same today */
};

/* Where a barcode chooses the image, the one that the panel was given does. */
static bool is_current(const struct attempt *attempt, const struct edid_image *chip,
		       const char *scanned)
{
	const struct slot_config *settings = attempt->settings;
	struct edid_image expected;
	struct barcode barcode;
	struct error err;

	return (settings->image ||
		(*scanned && !barcode_parse(attempt->config, settings, scanned, &barcode, &err))) &&
	       !stamp_base(settings, &barcode, &expected, &err) &&
	       !stamp_carry_over(attempt, chip, &expected, &err) &&
	       edid_image_starts_with(chip, expected.data, expected.size);
}

/* Newest first. A row's result does not matter: the chip shows that the write was completed. */
static bool consider_row(void *context, const struct ledger_row *row)
{
	struct provenance *p = context;
	const char *source = p->attempt->job.request.source;
	const char *barcode = row->request.barcode;

	if (ledger_has_result(row, LEDGER_RELEASED))
		return false;
	if (!row->backup || !edid_image_starts_with(p->chip, row->target.data, row->target.size))
		return true;
	p->is_ours = true;
	p->same_source |= source && row->request.source && !strcmp(source, row->request.source);
	if (barcode && !p->barcode[0])
		TEXT_COPY(p->barcode, barcode);
	return true;
}

static int trace(const struct attempt *attempt, const struct edid_image *chip, struct provenance *p,
		 struct error *err)
{
	const struct slot_config *settings = attempt->settings;
	struct ledger *ledger = attempt->slot->station->ledger;
	struct edid_summary summary;
	char number[16];
	bool known;

	*p = (struct provenance){ .attempt = attempt, .chip = chip };
	if (!settings_gives_serials(settings) || !edid_base_valid(chip->data))
		return 0;
	edid_summarise(chip->data, &summary);
	if (settings->serial == SERIAL_NEXT || settings->groups[GROUP_SERIAL] >= 0)
		p->serial.number = summary.serial;
	else
		TEXT_COPY(p->serial.text, summary.serial_text);
	snprintf(number, sizeof(number), "%u", p->serial.number);
	if (serials_known(ledger, &p->serial, &known, err))
		return err->status;
	if (known && ledger_each(ledger,
				 &(struct ledger_filter){
					 .serial = p->serial.number ? number : p->serial.text,
					 .newest_first = true },
				 consider_row, p, err))
		return err->status;
	p->is_from_line = !known && settings->serial == SERIAL_NEXT &&
			  line_has_passed(attempt->slot->station->line, summary.serial, chip->data);
	p->is_ours |= p->is_from_line;
	p->is_current = p->is_ours && is_current(attempt, chip, p->barcode);
	return 0;
}

bool target_is_finished(const struct attempt *attempt, const struct edid_image *chip)
{
	struct provenance p;

	return !trace(attempt, chip, &p, &(struct error){ 0 }) && p.is_current;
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

static bool needs_no_write(const struct flash_result *result, const struct edid_image *target)
{
	return edid_image_starts_with(&result->before, target->data, target->size);
}

static int prepare_image(const struct attempt *attempt, struct flash_result *result,
			 struct error *err)
{
	const struct slot_config *settings = attempt->settings;
	unsigned int keep = (settings->serial == SERIAL_KEEP ? EDID_KEEP_SERIAL : 0) |
			    (settings->date == DATE_KEEP ? EDID_KEEP_DATE : 0);
	struct edid_image *target = &result->target;
	struct edid_image dated;

	if (flash_keep(result, keep, err) || stamp_scanned(&attempt->barcode, target, err))
		return err->status;
	if (settings->date != DATE_TODAY)
		return 0;
	/* A panel that is right but for today's date was finished on another day. */
	edid_image_copy(&dated, target);
	edid_keep(&dated, result->before.data, EDID_KEEP_DATE, NULL, err);
	if (settings->serial == SERIAL_NEXT || !needs_no_write(result, &dated) ||
	    !memcmp(dated.data, target->data, EDID_BLOCK))
		return stamp_today(attempt, target, err);
	edid_image_copy(target, &dated);
	return 0;
}

/* "keep" leaves the serial out of the comparison, but a panel that never got one is not finished.
 */
static int check_has_serial(const struct attempt *attempt, const struct flash_result *result,
			    struct error *err)
{
	struct edid_summary image;
	struct edid_summary chip;

	edid_summarise(attempt->job.image->data, &image);
	edid_summarise(result->before.data, &chip);
	if (attempt->settings->serial != SERIAL_KEEP || !needs_no_write(result, &result->target) ||
	    chip.serial ||
	    (chip.serial_text[0] && strcmp(chip.serial_text, image.serial_text) != 0))
		return 0;
	return error_set(err, STATUS_DIFFERENT, CAUSE_NO_SERIAL,
			 "the chip holds the image, but no serial");
}

/* A number stays with its panel, unless the panel is to become a model with another range. */
static bool keeps_number(const struct provenance *p, const struct flash_result *result)
{
	struct serial_range range = p->attempt->config->range;

	/* An interrupted write's original is this panel's only if the chip still has its number. */
	return p->is_ours && p->attempt->settings->serial == SERIAL_NEXT &&
	       !memcmp(result->before.data + EDID_SERIAL, p->chip->data + EDID_SERIAL,
		       EDID_WEEK - EDID_SERIAL) &&
	       (p->same_source ||
		(p->serial.number >= range.first && p->serial.number <= range.last));
}

static bool is_scanned_again(const struct provenance *p)
{
	const struct serial *scanned = &p->attempt->barcode.serial;

	return p->serial.number ? p->serial.number == scanned->number
				: !strcmp(p->serial.text, scanned->text);
}

static int prepare_write(struct attempt *attempt, struct flash_result *result,
			 const struct provenance *p, struct error *err)
{
	const struct slot_config *settings = attempt->settings;
	bool keeps = keeps_number(p, result);
	bool is_update = p->same_source && (keeps || is_scanned_again(p));

	if (keeps ? stamp_carry_over(attempt, p->chip, &result->target, err) ||
			    stamp_scanned(&attempt->barcode, &result->target, err)
		  : prepare_image(attempt, result, err))
		return err->status;
	/* `accept` judged the slot's own panel when that was first written. */
	if (!is_update &&
	    (settings->serial == SERIAL_NEXT || !needs_no_write(result, &result->target)) &&
	    check_accepted(settings, result, err))
		return err->status;
	if (settings->serial == SERIAL_SCAN)
		return stamp_claim(attempt, result, err);
	return settings->serial == SERIAL_NEXT && !keeps
		       ? stamp_next_number(attempt, &result->target, err)
		       : 0;
}

int target_prepare(struct attempt *attempt, struct flash_result *result, struct error *err)
{
	const struct slot_config *settings = attempt->settings;
	bool scanned = attempt->job.request.barcode;
	struct provenance p;

	if (trace(attempt,
		  edid_base_valid(result->before.data) ? &result->before : &result->original, &p,
		  err))
		return err->status;
	attempt->finished = p.is_current && p.chip == &result->before &&
			    (!scanned || settings->serial == SERIAL_NEXT);
	if (attempt->finished) {
		attempt->job.request.passed_elsewhere = p.is_from_line;
		attempt->unit.has_passed |= p.is_from_line;
		edid_image_set(&result->target, result->before.data,
			       edid_declared_size(result->before.data, result->before.size));
		return 0;
	}
	if (settings->scans && !scanned)
		return error_set(err, STATUS_REFUSED, CAUSE_BAD_BARCODE,
				 "the panel changed before it was scanned");
	if (settings->job == JOB_WRITE)
		return prepare_write(attempt, result, &p, err);
	if (settings->job == JOB_VERIFY)
		return prepare_image(attempt, result, err) ? (int)err->status
							   : check_has_serial(attempt, result, err);
	if (repair_unattended(
		    ledger_folder(attempt->slot->station->ledger), &attempt->config->catalogue,
		    settings->needs_proof ? REPAIR_PROVEN : REPAIR_PROVEN_OR_SEAL, result, err))
		return err->status;
	return needs_no_write(result, &result->target) ? 0 : check_accepted(settings, result, err);
}
