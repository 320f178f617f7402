// SPDX-License-Identifier: MIT
#include "station/slot/fixture.h"

#include <syslog.h>

static int run(const struct attempt *attempt, enum hook_kind kind,
	       const struct flash_result *result, const struct error *outcome, struct error *err)
{
	struct hook hook;

	return attempt_start_hook(attempt, kind, result, outcome, &hook, err)
		       ? (int)err->status
		       : hook_wait(&hook, err);
}

int fixture_before_write(void *context, const struct flash_result *result, struct error *err)
{
	return run(context, HOOK_BEFORE_WRITE, result, NULL, err);
}

int fixture_after_write(void *context, const struct flash_result *result,
			const struct error *outcome, struct error *err)
{
	struct attempt *attempt = context;
	int status = run(attempt, HOOK_AFTER_WRITE, result, outcome, err);

	attempt->slot->owes_after_write = status;
	if (attempt->settings->hooks[HOOK_AFTER_WRITE])
		attempt->job.request.after_write = status ? LEDGER_HOOK_OWED : LEDGER_HOOK_DONE;
	return status;
}

static const struct slot_config *find_slot_with_hook(const struct config *config)
{
	for (size_t i = 0; i < config->slot_count; i++)
		if (config->slots[i].hooks[HOOK_AFTER_WRITE])
			return &config->slots[i];
	return NULL;
}

int fixture_settle(struct attempt *attempt, const struct flash_result *result, struct error *err)
{
	const struct slot_config *other = find_slot_with_hook(attempt->config);
	bool has_hook = attempt->settings->hooks[HOOK_AFTER_WRITE];

	if (!edid_image_starts_with(&result->before, result->target.data, result->target.size)) {
		/* The row that begins the write says so, in case the station is killed. */
		if (has_hook && settings_writes(attempt->settings))
			attempt->job.request.after_write = LEDGER_HOOK_OWED;
		return 0;
	}
	if (has_hook && (attempt->slot->owes_after_write || attempt->unit.owes_hook))
		return fixture_after_write(attempt, result, NULL, err);
	/* A hook that has been taken out of the configuration is owed no more. */
	if (attempt->unit.owes_hook && other)
		return error_set(err, STATUS_REFUSED, CAUSE_HOOK,
				 "the after-write hook has not succeeded for this panel; plug it "
				 "into a slot that has the hook, such as %s",
				 other->name);
	return 0;
}

static bool note_debt(void *context, const struct ledger_row *row)
{
	struct slot *slot = context;

	slot->owes_after_write |= row->request.after_write == LEDGER_HOOK_OWED;
	return false;
}

void fixture_make_good(struct attempt *attempt)
{
	const struct ledger_filter last = { .bus = attempt->bus->info.key,
					    .former_bus = attempt->bus->info.former_key,
					    .wrote = true,
					    .brief = true,
					    .newest_first = true,
					    .limit = 1 };
	struct slot *slot = attempt->slot;
	struct flash_result *result;
	struct error err;

	if (!attempt->settings->hooks[HOOK_AFTER_WRITE] ||
	    ledger_each(slot->station->ledger, &last, note_debt, slot, &err) ||
	    !slot->owes_after_write)
		return;
	result = flash_result_new();
	if (fixture_after_write(attempt, result, NULL, &err))
		station_log(slot->station, LOG_WARNING, NULL, "%s: %s", attempt->settings->name,
			    err.text);
	flash_result_free(result);
}
