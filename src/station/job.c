// SPDX-License-Identifier: MIT
#include "station/job.h"

#include <stdio.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "base/text.h"
#include "station/attempt.h"
#include "station/hook.h"

static int start_hook(struct hook *hook, const struct attempt *attempt, enum hook_kind kind,
		      const struct flash_result *result, const struct error *outcome,
		      struct error *err)
{
	struct attempt_facts facts = { 0 };
	int status;

	attempt_describe(attempt, result, outcome, &facts);
	status = hook_start(hook, attempt->settings, kind, &facts, err);
	attempt_facts_free(&facts);
	return status;
}

static int before_write(void *context, const struct flash_result *result, struct error *err)
{
	struct hook hook;

	return start_hook(&hook, context, HOOK_BEFORE_WRITE, result, NULL, err)
		       ? (int)err->status
		       : hook_wait(&hook, err);
}

static int after_write(void *context, const struct flash_result *result,
		       const struct error *outcome, struct error *err)
{
	const struct attempt *attempt = context;
	struct hook hook;
	int status = start_hook(&hook, attempt, HOOK_AFTER_WRITE, result, outcome, err)
			     ? (int)err->status
			     : hook_wait(&hook, err);

	attempt->slot->owes_after_write = status;
	return status;
}

/* No panel passes, not even a finished one, while the fixture may have been left unprotected. */
static int prepare(void *context, struct flash_result *result, struct error *err)
{
	const struct attempt *attempt = context;

	if (target_prepare(context, result, err))
		return err->status;
	if (attempt->slot->owes_after_write &&
	    edid_image_starts_with(&result->before, result->target.data, result->target.size))
		return after_write(context, result, NULL, err);
	return 0;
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
}

static void init(struct attempt *attempt, struct slot *slot, struct config *config,
		 const struct slot_config *settings, struct bus *bus)
{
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
			     .operator_name = attempt->operator_name },
		.page_size = settings->page_size,
		.context = attempt,
		.prepare = prepare,
		.announce = announce,
		.before = settings->hooks[HOOK_BEFORE_WRITE] ? before_write : NULL,
		.after = after_write,
	};
}

bool job_needs_scan(struct slot *slot, struct config *config, const struct slot_config *settings,
		    struct bus *bus)
{
	struct flash_result *result;
	struct attempt attempt;
	struct error err;
	bool finished;

	if (!settings->scans)
		return false;
	init(&attempt, slot, config, settings, bus);
	result = flash_result_new();
	finished = !flash_inspect(bus, NULL, &(struct flash_job){ 0 }, result, &err) &&
		   target_is_finished(&attempt, &result->before);
	flash_result_free(result);
	return !finished;
}

static bool note_debt(void *context, const struct ledger_row *row)
{
	struct slot *slot = context;

	/* The row's cause is the write's own if that failed too; its message tells of both. */
	slot->owes_after_write |=
		row->exit_code < 0 ||
		(row->message && strstr(row->message, config_hook_names[HOOK_AFTER_WRITE]));
	return false;
}

void job_make_good(struct slot *slot, struct config *config, const struct slot_config *settings,
		   struct bus *bus)
{
	const struct ledger_filter last = {
		.bus = bus->info.key, .wrote = true, .newest_first = true, .limit = 1
	};
	struct flash_result *result;
	struct attempt attempt;
	struct error err;

	if (!settings->hooks[HOOK_AFTER_WRITE] ||
	    ledger_each(slot->station->ledger, &last, note_debt, slot, &err) ||
	    !slot->owes_after_write)
		return;
	init(&attempt, slot, config, settings, bus);
	result = flash_result_new();
	if (after_write(&attempt, result, NULL, &err))
		station_log(slot->station, LOG_WARNING, NULL, "%s: %s", settings->name, err.text);
	flash_result_free(result);
}

bool job_reporting(struct slot *slot, const char *name)
{
	struct error err;

	if (hook_check(&slot->report, &err))
		station_log(slot->station, LOG_WARNING, NULL, "%s: %s", name, err.text);
	station_lock(slot->station);
	slot->writing = slot->report.pid;
	station_unlock(slot->station);
	return slot->report.pid;
}

static int perform(struct attempt *attempt, struct flash_result *result, struct edid_image *image,
		   struct error *err)
{
	const struct slot_config *settings = attempt->settings;
	struct ledger *ledger = attempt->slot->station->ledger;
	struct flash_job *job = &attempt->job;
	int status = job->request.barcode
			     ? barcode_parse(attempt->config, settings, job->request.barcode,
					     &attempt->barcode, err)
			     : 0;
	const struct panel *panel = settings->image ? settings->image : attempt->barcode.panel;

	if (!status && panel && settings->job <= JOB_VERIFY) {
		job->request.source = panel->name;
		job->image = image;
		status = target_base(settings, &attempt->barcode, image, err);
	}
	if (status) {
		flash_record_failure(attempt->bus, ledger, job, result, err);
		return status;
	}
	status = (settings->job == JOB_VERIFY || settings->job == JOB_READ
			  ? flash_inspect
			  : flash_write)(attempt->bus, ledger, job, result, err);
	if ((attempt->claimed.number || attempt->claimed.text[0]) && status &&
	    !result->may_hold_target)
		serials_release(ledger, &attempt->claimed, &(struct error){ 0 });
	/* A PASS that nobody can look up later is not one. */
	if (!status && !result->recorded)
		status = error_set(err, STATUS_INPUT, CAUSE_STATE_FOLDER,
				   "the chip is right, but %s",
				   findings_first(&result->notes, FINDING_WARNING));
	return status;
}

static void publish(const struct attempt *attempt, const struct flash_result *result,
		    const struct error *outcome)
{
	const char *label = attempt->bus->info.label;
	struct attempt_facts facts = { 0 };
	struct slot *slot = attempt->slot;
	struct station *station = slot->station;
	struct edid_summary summary;
	struct buf detail = { 0 };

	attempt_summarise(result, &summary);
	if (outcome->status)
		buf_add_text(&detail,
			     outcome->text +
				     (text_starts(outcome->text, label) ? strlen(label) + 2 : 0));
	else
		edid_describe(result->after.data, &detail);
	buf_add_text(&detail, attempt->finished && !outcome->status ? ", already finished" : "");
	station_lock(station);
	slot->serial = summary.serial;
	++*(outcome->status ? &slot->failed : &slot->passed);
	++*(outcome->status ? &station->failed : &station->passed);
	slot->repeat = attempt->finished;
	snprintf(slot->last, sizeof(slot->last), "%s%s", outcome->status ? "FAIL " : "PASS",
		 outcome->status == STATUS_BROKEN ? "half-written, plug it in again"
		 : outcome->status                ? cause_name(outcome->cause)
						  : "");
	station_unlock(station);
	slot_show(slot, outcome->status ? SLOT_FAIL : SLOT_PASS,
		  outcome->status ? outcome->cause : CAUSE_NONE, buf_text(&detail));
	attempt_describe(attempt, result, outcome, &facts);
	station_log(station, outcome->status ? LOG_WARNING : LOG_INFO, &facts, "%s: %s%s: %s",
		    attempt->settings->name, outcome->status ? "FAIL " : "PASS",
		    outcome->status ? cause_name(outcome->cause) : "", buf_text(&detail));
	attempt_facts_free(&facts);
	buf_free(&detail);
}

bool job_run(struct slot *slot, struct config *config, const struct slot_config *settings,
	     struct bus *bus, const char *barcode, uint8_t block[static 128])
{
	struct flash_result *result = flash_result_new();
	const struct edid_image *known;
	struct edid_image image;
	struct attempt attempt;
	struct error outcome;
	struct error late;
	bool is_known;

	init(&attempt, slot, config, settings, bus);
	attempt.job.request.barcode = barcode;
	slot_show(slot,
		  settings->job == JOB_VERIFY || settings->job == JOB_READ ? SLOT_READING
									   : SLOT_WRITING,
		  CAUSE_NONE, NULL);
	if (!perform(&attempt, result, &image, &outcome))
		outcome.status = STATUS_OK;
	hold_station(slot);
	publish(&attempt, result, &outcome);
	if (start_hook(&slot->report, &attempt, outcome.status ? HOOK_FAIL : HOOK_PASS, result,
		       &outcome, &late))
		station_log(slot->station, LOG_WARNING, NULL, "%s: %s", settings->name, late.text);
	known = result->after.size || result->writes ? &result->after : &result->before;
	is_known = known->size;
	memcpy(block, known->data, EDID_BLOCK);
	flash_result_free(result);
	return is_known;
}
