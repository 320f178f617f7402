// SPDX-License-Identifier: MIT
#include "station/slot/attempt.h"

#include <string.h>

#include "base/text.h"

void attempt_init(struct attempt *attempt, struct slot *slot, struct config *config,
		  const struct slot_config *settings, struct bus *bus)
{
	bool barcode_has_serial = settings->serial == SERIAL_SCAN;
	bool barcode_has_other = settings->groups[GROUP_PANEL] >= 0 || settings->date == DATE_SCAN;

	*attempt = (struct attempt){
		.slot = slot, .config = config, .settings = settings, .bus = bus
	};
	station_lock(slot->station);
	TEXT_COPY(attempt->operator_name, slot->station->operator_name);
	station_unlock(slot->station);
	attempt->job = (struct flash_job){
		.request = { .action = config_job_names[settings->job],
			     .station = config->name,
			     .slot = settings->name,
			     .operator_name = attempt->operator_name,
			     .hands_over_pass =
				     settings->retries_hooks && settings->hooks[HOOK_PASS],
			     .hands_over_fail =
				     settings->retries_hooks && settings->hooks[HOOK_FAIL],
			     .barcode_is_shared = barcode_has_other && !barcode_has_serial },
		.reads_undeclared = settings->job == JOB_REPAIR,
		.part = settings->part,
		.offset = settings->offset,
		.page_size = settings->page_size,
		.context = attempt,
	};
}

/* Takes the unit of the row that has the context's id. */
static bool take_unit(void *context, const struct ledger_row *row)
{
	struct ledger_row *wanted = context;

	if (row->id == wanted->id)
		wanted->request.unit = row->request.unit;
	return row->id != wanted->id;
}

int attempt_find_unit(struct attempt *attempt, const struct flash_result *result, struct error *err)
{
	const struct station *station = attempt->slot->station;
	const struct edid_image *image = attempt->job.image;
	struct ledger_request *request = &attempt->job.request;
	struct ledger_row row = { .before = ledger_bytes_of(&result->before),
				  .resumes = result->doubtful ? 0 : result->resumes };
	struct ledger_row foreign = { .id = result->resumes };

	/* A negative id is another station's row, which this ledger cannot follow. */
	if (row.resumes < 0) {
		line_open_rows(station->line, take_unit, &foreign);
		request->unit = foreign.request.unit;
	}
	/* A serial that is part of the image is in every panel. */
	request->serial_is_shared =
		image && attempt->settings->serial == SERIAL_IMAGE &&
		!memcmp(image->data + EDID_SERIAL, result->before.data + EDID_SERIAL,
			EDID_WEEK - EDID_SERIAL) &&
		!memcmp(image->data + EDID_DESCRIPTORS, result->before.data + EDID_DESCRIPTORS,
			4 * EDID_DESCRIPTOR_SIZE);
	row.request = *request;
	return units_find(station->ledger, &row, &attempt->unit, err);
}

void attempt_describe(const struct attempt *attempt, const struct flash_result *result,
		      const struct error *outcome, struct ledger_row *row,
		      struct facts_extras *extras)
{
	bool failed = outcome && outcome->status;

	*row = (struct ledger_row){
		.id = result->id,
		.request = attempt->job.request,
		.bus = attempt->bus->info.key,
		.before = ledger_bytes_of(&result->before),
		.target = ledger_bytes_of(&result->target),
		.backup = result->backup,
		.result = !outcome ? NULL
			  : failed ? LEDGER_FAIL
				   : LEDGER_PASS,
		.cause = failed ? cause_name(outcome->cause) : NULL,
		.message = failed ? outcome->text : NULL,
		.duration_ms = result->duration / 1000,
	};
	*extras = (struct facts_extras){ .backup = result->backup,
					 .bus_number = attempt->bus->info.number,
					 .repeat = attempt->finished && attempt->unit.has_passed };
	if (row->id)
		ledger_each(attempt->slot->station->ledger,
			    &(struct ledger_filter){ .id = row->id, .brief = true }, take_unit, row,
			    &(struct error){ 0 });
}

int attempt_start_hook(const struct attempt *attempt, enum hook_kind kind,
		       const struct flash_result *result, const struct error *outcome,
		       struct hook *hook, struct error *err)
{
	const struct slot_config *settings = attempt->settings;
	struct facts_extras extras;
	struct facts facts = { 0 };
	struct ledger_row row;
	int status;

	if (settings->hooks[kind]) {
		attempt_describe(attempt, result, outcome, &row, &extras);
		facts_describe(&facts, &row, &extras);
	}
	status = hook_start(hook, kind, settings->hooks[kind], settings->hook_timeout_ms, &facts,
			    err);
	facts_free(&facts);
	return status;
}
