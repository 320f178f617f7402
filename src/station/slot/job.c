// SPDX-License-Identifier: MIT
#include "station/slot/job.h"

#include <unistd.h>

#include "base/text.h"
#include "station/slot/fixture.h"
#include "station/slot/stamp.h"
#include "station/slot/target.h"
#include "station/slot/verdict.h"

void job_glance(struct attempt *attempt, struct probe *probe, struct glance *glance)
{
	struct station *station = attempt->slot->station;
	struct flash_result *result = flash_result_new();
	struct error err;
	struct lot lot;

	station_lock(station);
	lot = station->lot;
	station_unlock(station);
	attempt->job.request.lot = lot.name;
	*glance = (struct glance){ 0 };
	if (!flash_inspect(attempt->bus, NULL, &attempt->job, result, &err)) {
		glance->is_finished = target_is_finished(attempt, &result->before);
		if (!attempt_find_unit(attempt, result, &err) && attempt->unit.is_in_lot)
			TEXT_COPY(glance->counted_in, lot.name);
	}
	attempt->job.request.lot = NULL;
	probe_remember(probe, &result->before);
	flash_result_free(result);
}

static int prepare(void *context, struct flash_result *result, struct error *err)
{
	if (attempt_find_unit(context, result, err) || target_prepare(context, result, err))
		return err->status;
	return fixture_settle(context, result, err);
}

/*
 * From here on the station waits for this slot. If it has stopped waiting, the write must not
 * begin.
 */
static void hold_station(struct slot *slot)
{
	bool closed;

	station_lock(slot->station);
	closed = slot->station->closed;
	slot->writing = !closed;
	station_unlock(slot->station);
	if (closed)
		for (;;)
			pause();
}

static void announce(void *context, const struct flash_result *result)
{
	const struct attempt *attempt = context;

	(void)result;
	hold_station(attempt->slot);
	line_wake(attempt->slot->station->line);
}

static void offer_foreign_rows(void *context, ledger_row_fn *visit, void *visit_context)
{
	const struct attempt *attempt = context;

	line_open_rows(attempt->slot->station->line, visit, visit_context);
}

static int choose_image(struct attempt *attempt, struct edid_image *image, struct error *err)
{
	const struct slot_config *settings = attempt->settings;
	struct flash_job *job = &attempt->job;
	const struct panel *panel;

	if (job->request.barcode &&
	    barcode_parse(attempt->config, settings, job->request.barcode, &attempt->barcode, err))
		return err->status;
	panel = settings->image ? settings->image : attempt->barcode.panel;
	if (!panel || (settings->job != JOB_WRITE && settings->job != JOB_VERIFY))
		return 0;
	job->request.source = panel->name;
	job->request.image_sha256 = attempt->image_sha256;
	job->image = image;
	if (stamp_base(settings, &attempt->barcode, image, err))
		return err->status;
	return settings_approve(settings, image, attempt->image_sha256, err);
}

static int perform(struct attempt *attempt, struct flash_result *result, struct edid_image *image,
		   struct error *err)
{
	const struct slot_config *settings = attempt->settings;
	struct ledger *ledger = attempt->slot->station->ledger;
	struct flash_job *job = &attempt->job;
	int status = choose_image(attempt, image, err);

	if (status) {
		flash_record_failure(attempt->bus, ledger, job, result, err);
		return status;
	}
	job->more_rows = offer_foreign_rows;
	job->prepare = prepare;
	job->announce = announce;
	job->before = settings->hooks[HOOK_BEFORE_WRITE] ? fixture_before_write : NULL;
	job->after = fixture_after_write;
	status = (settings_writes(settings) ? flash_write : flash_inspect)(attempt->bus, ledger,
									   job, result, err);
	if (status && !result->may_hold_target)
		stamp_give_back(attempt);
	/* A PASS that nobody can look up later is not one. */
	if (!status && !result->recorded)
		status = error_set(err, STATUS_INPUT, CAUSE_STATE_FOLDER,
				   "the chip is right, but %s",
				   findings_first(&result->notes, FINDING_WARNING));
	return status;
}

void job_run(struct attempt *attempt, const char *barcode, const struct ticket *ticket,
	     struct probe *probe)
{
	struct flash_result *result = flash_result_new();
	struct slot *slot = attempt->slot;
	struct edid_image image;
	struct error outcome;

	attempt->job.request.barcode = barcode;
	attempt->job.request.lot = ticket->lot[0] ? ticket->lot : NULL;
	slot_show(slot, settings_writes(attempt->settings) ? SLOT_WRITING : SLOT_READING,
		  CAUSE_NONE, NULL);
	if (!perform(attempt, result, &image, &outcome))
		outcome.status = STATUS_OK;
	hold_station(slot);
	gate_leave(slot, ticket);
	verdict_publish(attempt, result, &outcome);
	probe_remember(probe,
		       result->after.size || result->writes ? &result->after : &result->before);
	attempt->job.image = NULL;
	flash_result_free(result);
}
