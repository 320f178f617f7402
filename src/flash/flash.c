// SPDX-License-Identifier: MIT
#include "flash/flash.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/clock.h"
#include "edid/contents.h"
#include "eeprom/identify.h"
#include "eeprom/reader.h"
#include "eeprom/segment.h"
#include "flash/commit.h"
#include "flash/explain.h"
#include "flash/guard.h"
#include "flash/origin.h"
#include "flash/reading.h"
#include "flash/record.h"
#include "flash/restore.h"
#include "flash/test-write.h"

/* Long enough for a station's poll to end, and short enough not to queue behind a write. */
#define LOCK_PATIENCE MILLISECONDS(50)

static void hold_signals(void)
{
	static const int signals[] = {
		SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGTTOU, SIGPIPE
	};
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(&set, signals[i]);
	pthread_sigmask(SIG_BLOCK, &set, NULL);
}

static int make_target(struct session *session)
{
	const struct flash_job *job = session->job;
	struct flash_result *result = session->result;
	struct edid_image *target = &result->target;

	if (job->purpose == LINEAGE_TEST)
		return test_write_prepare(session);
	edid_image_copy(target, session->image ? session->image : &result->original);
	if (!session->image && session->part)
		target->size = flash_edid_size(target, job->reads_undeclared);
	if (job->prepare && job->prepare(job->context, result, session->err)) {
		target->size = 0;
		return session->err->status;
	}
	return 0;
}

static int write_between_hooks(struct session *session)
{
	const struct flash_job *job = session->job;
	struct flash_result *result = session->result;
	struct error late;
	int status = job->before ? job->before(job->context, result, session->err) : 0;

	if (!status && job->before)
		status = reading_check_unchanged(session);
	if (!status)
		status = commit_write(session);
	session->err->status = status;
	if (job->after && job->after(job->context, result, session->err, &late)) {
		if (status)
			return error_append(session->err, "; also, %s", late.text);
		*session->err = late;
		return late.status;
	}
	return status;
}

/* Read all that the job could touch, find the chip's original, and see that it may be written. */
static int examine_chip(struct session *session)
{
	struct flash_result *result = session->result;
	struct error *err = session->err;

	if (reading_begin(session) ||
	    (session->job->purpose == LINEAGE_RESTORE && restore_choose(session)) ||
	    origin_find(session) || guard_contents(session))
		return err->status;
	/*
	 * The segment pointer is used only once the contents are known to be harmless. Using it can
	 * show that it was latched, and so other contents than were judged.
	 */
	if (session->image && session->image->size > result->before.size &&
	    (reading_cover(session, session->image->size) || origin_find(session) ||
	     guard_contents(session)))
		return err->status;
	if (!session->image && !result->resumes && flash_is_cut_short(result))
		return error_set(err, STATUS_BUS, CAUSE_INCOMPLETE_READ,
				 "the EDID declares more than could be read: %.1000s",
				 result->shortfall.text);
	return 0;
}

static int run_write(struct session *session)
{
	const struct flash_job *job = session->job;
	struct flash_result *result = session->result;
	struct error *err = session->err;
	int status;

	if (examine_chip(session) || make_target(session) ||
	    guard_image(job, &result->target, &result->notes, err) ||
	    reading_cover(session, result->target.size))
		return err->status;
	origin_complete(result);
	if (!memcmp(result->before.data, result->target.data, result->target.size)) {
		edid_image_copy(&result->after, &result->target);
		return 0;
	}
	if (guard_target(session) || (!job->dry_run && record_beginning(session)))
		return err->status;
	if (job->dry_run && result->target.size > EDID_BLOCK &&
	    eeprom_may_mirror(&result->before, 1))
		findings_add(&result->notes, FINDING_WARNING,
			     "the chip may have only 128 bytes; only a write can tell");
	if (job->announce)
		job->announce(job->context, result);
	if (!job->dry_run)
		hold_signals();
	status = job->dry_run ? 0 : write_between_hooks(session);
	if (!status && job->image && job->purpose == LINEAGE_WRITE && !job->request.station)
		explain_other_display(session);
	return status;
}

static int run_inspection(struct session *session)
{
	struct flash_result *result = session->result;
	size_t differing = 0;
	size_t compared;
	int status = reading_begin(session);

	if (!status && !session->part && !session->ledger &&
	    edid_contents(result->before.data) != EDID_CONTENTS_SPD &&
	    !edid_recognisable(result->before.data) && eeprom_seems_larger(&session->eeprom))
		findings_add(&result->notes, FINDING_NOTE,
			     "the chip's start holds no EDID. " EXPLAIN_SEEMS_LARGER);
	if (!status && session->image)
		status = make_target(session);
	if (status)
		return status;
	/* Extensions are worth reading only while all before them agrees. */
	if (result->target.size > result->before.size &&
	    !memcmp(result->before.data, result->target.data, result->before.size)) {
		if (flash_is_cut_short(result))
			return error_set(session->err, STATUS_BUS, CAUSE_INCOMPLETE_READ, "%.1000s",
					 result->shortfall.text);
		if (!result->shortfall.status &&
		    eeprom_extend(&session->eeprom, &result->before, result->target.size,
				  session->err) == STATUS_BUS)
			return STATUS_BUS;
	}
	edid_image_copy(&result->after, &result->before);
	compared = result->before.size < result->target.size ? result->before.size
							     : result->target.size;
	for (size_t i = 0; i < result->target.size; i++)
		differing += i >= compared || result->before.data[i] != result->target.data[i];
	if (differing)
		return error_set(session->err, STATUS_DIFFERENT, CAUSE_DIFFERS,
				 "the chip differs from the image in %zu of %zu bytes", differing,
				 result->target.size);
	return 0;
}

static struct session begin(const struct bus *bus, struct ledger *ledger,
			    const struct flash_job *job, struct flash_result *result,
			    struct error *err)
{
	size_t usual = job->purpose == LINEAGE_TEST ? EEPROM_MAX_WRITE : FLASH_PAGE_SIZE;

	result->page_size = job->page_size ? job->page_size : usual;
	return (struct session){ .bus = &bus->info,
				 .ledger = ledger,
				 .job = job,
				 .result = result,
				 .err = err,
				 .image = job->image,
				 .part = job->part,
				 .offset = job->offset,
				 .started = clock_now() };
}

static int with_bus(struct bus *bus, struct session *session, int (*run)(struct session *session))
{
	int status = bus_acquire(bus, LOCK_PATIENCE, session->err);

	if (status)
		return status;
	eeprom_init(&session->eeprom, bus);
	status = run(session);
	segment_park(&session->eeprom);
	bus_release(bus);
	return status;
}

static int end(struct session *session, int status)
{
	record_outcome(session, status);
	session->result->duration = clock_now() - session->started;
	origin_free(session);
	free(session->backup_name);
	return status ? error_prefix(session->err, "%s", session->bus->label) : 0;
}

int flash_write(struct bus *bus, struct ledger *ledger, const struct flash_job *job,
		struct flash_result *result, struct error *err)
{
	struct session session = begin(bus, ledger, job, result, err);
	int status = job->image ? guard_image(job, job->image, NULL, err) : 0;

	if (!status && job->purpose == LINEAGE_RESTORE)
		status = restore_begin(&session);
	if (!status)
		status = with_bus(bus, &session, run_write);
	if (status)
		explain_chip(&session);
	return end(&session, status);
}

int flash_inspect(struct bus *bus, struct ledger *ledger, const struct flash_job *job,
		  struct flash_result *result, struct error *err)
{
	struct session session = begin(bus, ledger, job, result, err);

	return end(&session, with_bus(bus, &session, run_inspection));
}

void flash_record_failure(const struct bus *bus, struct ledger *ledger, const struct flash_job *job,
			  struct flash_result *result, const struct error *err)
{
	struct error copy = *err;
	struct session session = begin(bus, ledger, job, result, &copy);

	end(&session, err->status);
}
