// SPDX-License-Identifier: MIT
#include "flash/flash.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/clock.h"
#include "edid/summary.h"
#include "eeprom/reader.h"
#include "flash/session.h"
#include "store/backup.h"

/* Long enough for a station's poll to end, and short enough not to queue behind a write. */
#define LOCK_PATIENCE MILLISECONDS(50)

struct flash_result *flash_result_new(void)
{
	return alloc_zero(sizeof(struct flash_result));
}

void flash_result_free(struct flash_result *result)
{
	findings_free(&result->notes);
	free(result->backup);
	free(result);
}

bool flash_is_cut_short(const struct flash_result *result)
{
	return result->shortfall.status && result->before.size >= EEPROM_SEGMENT &&
	       edid_base_valid(result->before.data);
}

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

static int read_chip(struct session *session)
{
	struct flash_result *result = session->result;
	int status = eeprom_read_edid(&session->eeprom, &result->before, &result->shortfall,
				      session->err);

	result->method = eeprom_method_name(&session->eeprom);
	edid_image_copy(&result->original, &result->before);
	return status;
}

static int make_target(struct session *session)
{
	const struct flash_job *job = session->job;
	struct flash_result *result = session->result;

	edid_image_copy(&result->target, job->image ? job->image : &result->original);
	if (job->prepare && job->prepare(job->context, result, session->err)) {
		result->target.size = 0;
		return session->err->status;
	}
	return 0;
}

/* Whatever the image will cover is read too, so that the backup holds every byte at risk. */
static int read_under(struct session *session, size_t size)
{
	int status = eeprom_extend(&session->eeprom, &session->result->before, size, session->err);

	return status == STATUS_REFUSED
		       ? error_prefix(session->err, "the image has %zu bytes and does not fit",
				      size)
		       : status;
}

static void pad_original(struct flash_result *result)
{
	struct edid_image *original = &result->original;

	if (original->size >= result->before.size)
		return;
	memcpy(original->data + original->size, result->before.data + original->size,
	       result->before.size - original->size);
	original->size = result->before.size;
}

/* No backup, no write. */
static int back_up(struct session *session)
{
	const char *folder = ledger_folder(session->ledger);
	struct flash_result *result = session->result;
	int status = backup_save(folder, &result->original, &session->backup_name, session->err);

	if (!status && session->doubts_resuming) {
		char *name;

		status = backup_save(folder, &result->before, &name, session->err);
		findings_add(
			&result->notes, FINDING_NOTE,
			"in case this is another panel after all, what it holds now is in %s/%s",
			folder, name);
		free(name);
	}
	if (!status)
		status = session_record(session, false, 0, session->err);
	if (status) {
		free(session->backup_name);
		session->backup_name = NULL;
		session->err->cause = CAUSE_STATE_FOLDER;
		return error_prefix(session->err, "no backup could be made");
	}
	result->backup = alloc_printf("%s/%s", folder, session->backup_name);
	session->unsettled = result->resumes;
	return 0;
}

/* A hook can take long enough for the panel to be swapped. */
static int check_unchanged(struct session *session)
{
	struct edid_image now = { .size = 0 };

	if (eeprom_extend(&session->eeprom, &now, session->result->before.size, session->err))
		return session->err->status;
	if (!edid_image_equal(&now, &session->result->before))
		return error_set(session->err, STATUS_BUS, CAUSE_SWAPPED,
				 "the chip changed between its backup and the write");
	return 0;
}

static int write_between_hooks(struct session *session)
{
	const struct flash_job *job = session->job;
	struct flash_result *result = session->result;
	struct error late;
	int status = job->before ? job->before(job->context, result, session->err) : 0;

	if (!status && job->before)
		status = check_unchanged(session);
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

static int run_write(struct session *session)
{
	const struct flash_job *job = session->job;
	struct flash_result *result = session->result;
	struct error *err = session->err;
	int status = read_chip(session);

	if (status || resume_find_original(session) || guard_contents(session))
		return err->status;
	/*
	 * The segment pointer is used only once the contents are known to be harmless. Using it can
	 * show that it was latched, and so other contents than were judged.
	 */
	if (job->image && job->image->size > result->before.size &&
	    (read_under(session, job->image->size) || resume_find_original(session) ||
	     guard_contents(session)))
		return err->status;
	if (result->resumes)
		findings_add(&result->notes, FINDING_NOTE,
			     "the chip is as the interrupted write %lld left it; that write's "
			     "backup stays the original",
			     (long long)result->resumes);
	if (!job->image && !result->resumes && flash_is_cut_short(result))
		return error_set(err, STATUS_BUS, CAUSE_INCOMPLETE_READ,
				 "the EDID declares more than could be read: %.1000s",
				 result->shortfall.text);
	if (make_target(session) || flash_check_image(job, &result->target, &result->notes, err) ||
	    read_under(session, result->target.size))
		return err->status;
	pad_original(result);
	if (!memcmp(result->before.data, result->target.data, result->target.size)) {
		edid_image_copy(&result->after, &result->target);
		return 0;
	}
	if (!job->dry_run && back_up(session))
		return err->status;
	if (job->dry_run && result->target.size > EDID_BLOCK &&
	    eeprom_may_mirror(&result->before, 1))
		findings_add(&result->notes, FINDING_WARNING,
			     "the chip may have only 128 bytes; only a write can tell");
	if (job->announce)
		job->announce(job->context, result);
	if (job->dry_run)
		return 0;
	hold_signals();
	return write_between_hooks(session);
}

static int run_inspection(struct session *session)
{
	struct flash_result *result = session->result;
	size_t differing = 0;
	size_t compared;
	int status = read_chip(session);

	if (!status && session->job->image)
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

/* Every failure of a write ends by saying what the chip holds. */
static void state_chip(struct session *session)
{
	const struct flash_result *result = session->result;
	struct error *err = session->err;
	struct buf what = { 0 };

	error_append(err, "%s\n", strchr(err->text, '\n') ? "" : ".");
	if (err->status == STATUS_BROKEN) {
		error_append(
			err,
			"The roll-back failed too: the chip is changed, and may hold no valid "
			"EDID.\n"
			"The original is in %s. Repeat the command to finish, or put it back with\n"
			"  edidflash --bus '%s' --state-dir '%s' --restore %lld",
			result->backup, session->bus->key, ledger_folder(session->ledger),
			(long long)result->id);
		return;
	}
	if (!result->after.size) {
		error_append(err, "Nothing was written%s.",
			     err->cause != CAUSE_STATE_FOLDER
				     ? ""
				     : ": there is no write without a backup. --state-dir names "
				       "another folder");
		return;
	}
	edid_describe(result->after.data, &what);
	if (result->may_hold_target)
		error_append(err, "The chip was written and verified: %s.", buf_text(&what));
	else
		error_append(err, "%s as it was, verified: %s.",
			     err->status == STATUS_ROLLED_BACK
				     ? "The write was rolled back. The chip is"
				     : "The chip is",
			     buf_text(&what));
	buf_free(&what);
}

static struct session begin(const struct bus *bus, struct ledger *ledger,
			    const struct flash_job *job, struct flash_result *result,
			    struct error *err)
{
	result->page_size = job->page_size ? job->page_size : FLASH_PAGE_SIZE;
	return (struct session){ .bus = &bus->info,
				 .ledger = ledger,
				 .job = job,
				 .result = result,
				 .err = err,
				 .started = clock_now() };
}

static int with_bus(struct bus *bus, struct session *session, int (*run)(struct session *session))
{
	int status = bus_acquire(bus, LOCK_PATIENCE, session->err);

	if (status)
		return status;
	eeprom_init(&session->eeprom, bus);
	status = run(session);
	eeprom_park(&session->eeprom);
	bus_release(bus);
	return status;
}

static int end(struct session *session, int status)
{
	struct flash_result *result = session->result;
	struct error late;

	if (session->ledger && !session->job->dry_run &&
	    session_record(session, true, status, &late) &&
	    (!status || session->err->cause != late.cause))
		findings_add(&result->notes, FINDING_WARNING, "the outcome was not recorded: %s",
			     late.text);
	result->duration = clock_now() - session->started;
	free(session->backup_name);
	return status ? error_prefix(session->err, "%s", session->bus->label) : 0;
}

int flash_write(struct bus *bus, struct ledger *ledger, const struct flash_job *job,
		struct flash_result *result, struct error *err)
{
	struct session session = begin(bus, ledger, job, result, err);
	int status = job->image ? flash_check_image(job, job->image, NULL, err) : 0;

	if (!status)
		status = with_bus(bus, &session, run_write);
	if (status)
		state_chip(&session);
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
