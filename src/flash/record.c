// SPDX-License-Identifier: MIT
#include "flash/record.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/clock.h"
#include "base/text.h"
#include "edid/contents.h"
#include "edid/summary.h"
#include "store/originals/backup.h"

#define UNFINISHED (-1)

/* A doubtful likeness is not recorded as a fact. */
static bool is_resumed(const struct flash_result *result)
{
	return result->resumes && !result->doubtful;
}

/* A panel is looked up by the serial it was meant to get; one that got none, by its own. */
static void summarise(const struct session *session, struct edid_summary *summary)
{
	const struct flash_result *result = session->result;
	bool gets_target = result->target.size && (session->backup_name || !result->before.size);
	const struct edid_image *named = gets_target ? &result->target : &result->before;

	*summary = (struct edid_summary){ 0 };
	if (named->size && edid_recognisable(named->data))
		edid_summarise(named->data, summary);
}

static int store(struct session *session, int status, bool may_be_whole, struct error *err)
{
	struct flash_result *result = session->result;
	enum ledger_effect effect = status == UNFINISHED ? EFFECT_PARTIAL : result->effect;
	bool takes_over = status != UNFINISHED && effect != EFFECT_NONE && is_resumed(result);
	struct edid_summary summary;
	struct buf serial_text = { 0 };
	struct ledger_row row = {
		.id = result->id,
		.request = session->job->request,
		.bus = session->bus->key,
		.bus_label = session->bus->label,
		.before = ledger_bytes_of(&result->before),
		.target = ledger_bytes_of(&result->target),
		.after = ledger_bytes_of(&result->after),
		.backup = session->backup_name,
		.result = status == UNFINISHED ? LEDGER_UNFINISHED
			  : status             ? LEDGER_FAIL
					       : LEDGER_PASS,
		.exit_code = status,
		.cause = status > 0 ? cause_name(session->err->cause) : NULL,
		.message = status > 0 ? session->err->text : NULL,
		.writes = (int64_t)result->writes,
		.duration_ms = (clock_now() - session->started + 500) / 1000,
		.effect = effect,
		.open = effect == EFFECT_PARTIAL,
		.may_be_whole = may_be_whole,
		.chip = session->part ? session->part->name : NULL,
		.edid_offset = (int64_t)session->offset,
		.repair = result->repair,
	};
	int failure;

	if (result->source[0])
		row.request.source = result->source;
	if (is_resumed(result)) {
		row.resumes = result->resumes;
		row.original = ledger_bytes_of(&result->original);
	}
	summarise(session, &summary);
	text_add_safe(&serial_text, summary.serial_text, false);
	row.serial = summary.serial;
	row.serial_text = buf_text(&serial_text);
	failure = ledger_store(session->ledger, &row, takes_over ? result->resumes : 0, err);
	result->id = row.id;
	buf_free(&serial_text);
	return failure;
}

/* A file holds a named part's cells in their own order, as a programmer would want them. */
static int save(const struct session *session, const struct edid_image *image, char **name)
{
	struct edid_image cells;

	edid_image_copy(&cells, image);
	eeprom_part_to_cells(&cells, session->offset);
	return backup_save(ledger_folder(session->ledger), &cells, image->data, name, session->err);
}

/* What seems to be an interrupted write's leavings could be another panel's only copy. */
static int save_both(struct session *session)
{
	struct flash_result *result = session->result;
	char *name = NULL;
	int status =
		save(session, &result->before, is_resumed(result) ? &name : &session->backup_name);

	if (!status && is_resumed(result)) {
		findings_add(&result->notes, FINDING_NOTE,
			     "the chip is as the interrupted write %lld left it, so that write's "
			     "backup stays the original. What it holds now is in %s/%s",
			     (long long)result->resumes, ledger_folder(session->ledger), name);
		status = save(session, &result->original, &session->backup_name);
	}
	if (!status && result->doubtful)
		findings_add(&result->notes, FINDING_NOTE,
			     "the chip may be as the interrupted write %lld left it, or may be "
			     "another panel. Both originals are kept",
			     (long long)result->resumes);
	free(name);
	return status;
}

/* A station's row is synced each time that it is stored, so it is not stored for the last page. */
static bool records_sealing(const struct session *session)
{
	return !session->job->request.station;
}

int record_beginning(struct session *session)
{
	if (save_both(session) ||
	    store(session, UNFINISHED, !records_sealing(session), session->err)) {
		free(session->backup_name);
		session->backup_name = NULL;
		session->err->cause = CAUSE_STATE_FOLDER;
		return error_prefix(session->err, "no backup could be made");
	}
	session->result->backup =
		alloc_printf("%s/%s", ledger_folder(session->ledger), session->backup_name);
	return 0;
}

/* If this is lost, a bare --restore of the finished chip only asks for the row's number. */
void record_sealing(struct session *session)
{
	if (records_sealing(session))
		store(session, UNFINISHED, true, &(struct error){ 0 });
}

void record_outcome(struct session *session, int status)
{
	struct flash_result *result = session->result;
	bool is_usage_error = status && session->err->cause == CAUSE_INPUT &&
			      !session->backup_name && !session->job->request.station;
	struct error late;

	if (!session->ledger || session->job->dry_run || is_usage_error)
		return;
	result->recorded = !store(session, status, result->may_hold_target, &late);
	if (!result->recorded && (!status || session->err->cause != late.cause))
		findings_add(&result->notes, FINDING_WARNING, "the outcome was not recorded: %s",
			     late.text);
}
