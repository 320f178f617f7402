// SPDX-License-Identifier: MIT
/* A job's row in the ledger. */
#include "base/clock.h"
#include "base/text.h"
#include "edid/contents.h"
#include "edid/summary.h"
#include "flash/session.h"

static struct ledger_bytes bytes_of(const struct edid_image *image)
{
	return (struct ledger_bytes){ image->data, image->size };
}

int session_record(struct session *session, bool finished, int status, struct error *err)
{
	struct flash_result *result = session->result;
	/* A panel is looked up by the serial it was meant to get; one that got none, by its own. */
	const struct edid_image *named =
		result->target.size && (session->backup_name || !result->before.size)
			? &result->target
			: &result->before;
	struct edid_summary summary = { 0 };
	struct buf serial_text = { 0 };
	struct ledger_row row = {
		.id = result->id,
		.request = session->job->request,
		.bus = session->bus->key,
		.bus_label = session->bus->label,
		.before = bytes_of(&result->before),
		.target = bytes_of(&result->target),
		.after = bytes_of(&result->after),
		.backup = session->backup_name,
		.result = !finished ? LEDGER_UNFINISHED
			  : status  ? LEDGER_FAIL
				    : LEDGER_PASS,
		.exit_code = finished ? status : -1,
		.cause = status ? cause_name(session->err->cause) : NULL,
		.message = status ? session->err->text : NULL,
		.writes = (int64_t)result->writes,
		.duration_ms = (clock_now() - session->started + 500) / 1000,
		.effect = !finished ? EFFECT_PARTIAL : result->effect,
		.resumes = result->resumes,
		.repair = result->repair,
		.open = !finished || session->unsettled,
	};

	if (result->resumes)
		row.original = bytes_of(&result->original);
	if (named->size && edid_recognisable(named->data))
		edid_summarise(named->data, &summary);
	text_add_safe(&serial_text, summary.serial_text, false);
	row.serial = summary.serial;
	row.serial_text = buf_text(&serial_text);
	/* An open row is taken over only by one that has begun a write, or found the chip whole. */
	status = ledger_store(session->ledger, &row,
			      session->backup_name || !status ? session->closes : 0, err);
	result->id = row.id;
	result->recorded = finished && !status;
	buf_free(&serial_text);
	return status;
}
