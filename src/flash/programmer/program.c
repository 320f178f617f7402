// SPDX-License-Identifier: MIT
#include "flash/programmer/program.h"

#include <stdlib.h>
#include <string.h>

#include "flash/programmer/probe.h"

/* Enough to halve a 32-byte write down to one byte, and then to try that several times. */
#define MAX_PASSES 16

/*
 * The plan allows for a stuck cell in the step itself. Of the cells that were written before and
 * not read back, read those that would make the step's result a false EDID if they were stuck.
 */
static enum run_end confirm_what_matters(struct run *run, const struct plan_step *step, size_t size)
{
	const struct knowledge *known = run->known;
	enum run_end end = RUN_DONE;
	struct edid_image next;

	edid_image_set(&next, known->held.data, known->held.size);
	memcpy(next.data + step->offset, step->data, step->size);
	for (size_t at = 0; at < size && !end; at++) {
		if (known->seen.data[at] == known->held.data[at] ||
		    plan_survives_cell(&next, run->ends, at, known->seen.data[at]))
			continue;
		/* If one cell of an extension matters, they all do. */
		end = at < EDID_BLOCK ? step_confirm(run, at, 1)
				      : step_confirm(run, at - at % EDID_BLOCK, EDID_BLOCK);
	}
	return end;
}

static enum run_end follow(struct run *run, const struct plan *plan,
			   const struct program_request *request)
{
	enum run_end end = RUN_DONE;

	for (size_t i = 0; i < plan->count && !end; i++) {
		bool is_last = i + 1 == plan->count;
		enum checking checking = run->known->checking;

		if (request->progress)
			request->progress(request->context, i, plan->count);
		end = confirm_what_matters(run, &plan->steps[i], request->goal->size);
		if (end)
			return end;
		run->outcome.sealed |= is_last;
		end = step_take(run, &plan->steps[i],
				checking == CHECK_WHERE_NEEDED ||
					(checking == CHECK_BEFORE_NEXT && is_last));
	}
	if (!end && plan->count && request->progress)
		request->progress(request->context, plan->count, plan->count);
	return end;
}

static enum run_end plan_and_follow(struct run *run, const struct program_request *request)
{
	struct knowledge *known = run->known;
	enum run_end end = RUN_REPLAN;
	struct plan plan;

	/* Smaller writes can be put in more orders. */
	if (plan_make(&known->held, request->goal, run->ends, &known->limits, &plan))
		end = follow(run, &plan, request);
	else
		knowledge_limit_unit(known, known->limits.unit / 2);
	free(plan.steps);
	return end;
}

static enum run_end verify(struct run *run, size_t size)
{
	enum run_end end = RUN_DONE;

	for (size_t offset = 0; offset < size && !end; offset += EDID_BLOCK)
		end = step_confirm(run, offset, EDID_BLOCK);
	return end;
}

struct run_outcome program_run(struct eeprom *eeprom, struct knowledge *known,
			       const struct program_request *request)
{
	struct run run = { .eeprom = eeprom, .known = known, .ends = &request->ends };
	enum run_end end = RUN_REPLAN;

	for (int pass = 0; pass < MAX_PASSES && end == RUN_REPLAN; pass++) {
		end = probe_chip(&run, request->goal);
		if (end == RUN_DONE)
			end = plan_and_follow(&run, request);
		if (end == RUN_DONE)
			end = verify(&run, request->goal->size);
	}
	run.outcome.end = end == RUN_REPLAN ? RUN_STUCK : end;
	return run.outcome;
}
