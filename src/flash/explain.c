// SPDX-License-Identifier: MIT
#include "flash/explain.h"

#include <string.h>

#include "base/shell.h"
#include "edid/contents.h"
#include "edid/summary.h"

/* The base block's width and height in centimetres. E-EDID 1.4, section 3.6.2. */
#define SCREEN_SIZE 0x15

static void add_command(const struct session *session, const char *bus, const char *folder,
			struct buf *out)
{
	buf_add_text(out, "edidflash");
	shell_add_option(out, "--bus", bus);
	shell_add_option(out, "--chip", session->part ? session->part->name : NULL);
	if (session->offset)
		buf_printf(out, " --offset %zu", session->offset);
	shell_add_option(out, "--force", session->bus->class == BUS_SYSTEM ? "bus" : NULL);
	shell_add_option(out, "--state-dir", folder);
}

/* A connector that was paired with its bus by their contents is lost once those change. */
void explain_add_command(const struct session *session, struct buf *out)
{
	const struct flash_job *job = session->job;

	add_command(session,
		    job->typed.bus && !session->bus->inferred ? job->typed.bus : session->bus->key,
		    job->typed.state_folder, out);
}

static void offer_override(const struct session *session)
{
	const char *connector = session->bus->connector;
	const char *source = session->job->typed.source;
	struct buf command = { 0 };

	shell_add_option(&command, "--bus", connector[0] ? connector : "CONNECTOR");
	shell_add_option(&command, "--override", source ? source : "SOURCE");
	error_append(session->err,
		     "\n  - leave the chip, and have the kernel use the image instead:\n    sudo "
		     "edidflash%s --persist",
		     buf_text(&command));
	buf_free(&command);
}

int explain_adapter(const struct session *session, bool only_segments)
{
	error_format(session->err, STATUS_PROTECTED, CAUSE_READ_ONLY_ADAPTER,
		     "the adapter \"%s\" cannot write%s, so this says nothing of whether the chip "
		     "is protected",
		     session->bus->adapter, only_segments ? " past byte 255" : " to a display");
	if (session->job->request.station)
		return STATUS_PROTECTED;
	error_append(session->err, ".\nThe ways out:\n  - write it from another computer, or from "
				   "a port with no dock between;");
	offer_override(session);
	return STATUS_PROTECTED;
}

static int explain_protection(const struct session *session, size_t at)
{
	struct error *err = session->err;

	error_format(err, STATUS_PROTECTED, CAUSE_WRITE_PROTECTED,
		     "the EEPROM ignored the write%s; it is probably write-protected",
		     at >= EDID_BLOCK ? " above byte 127" : "");
	if (!session->part && edid_contents(session->result->before.data) == EDID_CONTENTS_BLANK)
		error_append(err, ", or a larger part that takes two address bytes (name it with "
				  "--chip 24c32 or --chip 24c64)");
	if (session->job->request.station)
		return STATUS_PROTECTED;
	error_append(err, ".\nThe ways out, under \"Write protection\" in edidflash(1):\n"
			  "  - tie the EEPROM's WP pin to ground, or on a 24LC21 hold VCLK high;\n"
			  "  - write the chip with an external programmer (--generate SOURCE "
			  "--format ihex);");
	offer_override(session);
	return STATUS_PROTECTED;
}

static int explain_mirror(const struct session *session, size_t end)
{
	if (session->part)
		return error_set(session->err, STATUS_REFUSED, CAUSE_WRONG_CHIP,
				 "the chip is no %s: it has %zu bytes, and then repeats itself",
				 session->part->name, end);
	return error_set(session->err, STATUS_REFUSED, CAUSE_DOES_NOT_FIT,
			 "the image has %zu bytes and does not fit: memory past byte %zu only "
			 "mirrors the start%s",
			 session->result->target.size, end - 1,
			 end > EDID_BLOCK ? ", or the adapter loses the segment pointer" : "");
}

int explain_run(const struct session *session, const struct run_outcome *outcome)
{
	bool in_segment = !session->part && outcome->at >= EEPROM_SEGMENT;
	const char *part = session->part ? session->part->name : "larger part";
	struct error *err = session->err;

	switch (outcome->end) {
	case RUN_PROTECTED:
		if (in_segment)
			return error_set(err, STATUS_PROTECTED, CAUSE_WRITE_PROTECTED,
					 "the write past byte 255 did not take: the adapter cannot "
					 "send the segment pointer with a write, as on a "
					 "DisplayPort dock, or that memory is write-protected");
		return explain_protection(session, outcome->at);
	case RUN_ADAPTER_REFUSES:
		return explain_adapter(session, in_segment);
	case RUN_MIRROR:
		return explain_mirror(session, outcome->at);
	case RUN_ONE_ADDRESS_BYTE:
		return error_set(
			err, STATUS_REFUSED, CAUSE_WRONG_CHIP,
			"the chip is no %s: it takes one address byte, so it is a 24c16 or smaller",
			part);
	case RUN_TWO_ADDRESS_BYTES:
		return error_set(err, STATUS_PROTECTED, CAUSE_WRONG_CHIP,
				 "the chip is a larger part that takes two address bytes; name it "
				 "with --chip 24c32 or --chip 24c64");
	case RUN_STUCK:
		return error_set(err, STATUS_ROLLED_BACK, CAUSE_VERIFY_FAILED,
				 "byte 0x%02zX does not keep what is written to it",
				 session->part
					 ? (session->offset + outcome->at) % session->part->size
					 : outcome->at);
	case RUN_GARBLED:
		return error_set(err, STATUS_ROLLED_BACK, CAUSE_UNSTABLE_READ,
				 "during the write, reads turned out not to be trustworthy");
	default:
		return error_set(err, STATUS_ROLLED_BACK, CAUSE_INTERRUPTED,
				 "the chip stopped answering during the write");
	}
}

/* The bus may have another number by the time that this is typed, so it is named by its key. */
static void explain_broken(const struct session *session)
{
	const struct flash_result *result = session->result;
	struct buf command = { 0 };

	add_command(session, session->bus->key, ledger_folder(session->ledger), &command);
	error_append(session->err,
		     "The roll-back failed too: the chip is changed, and may hold no valid EDID.\n"
		     "The original is in %s. %s it back with\n  %s --restore %lld",
		     result->backup,
		     session->job->purpose == LINEAGE_TEST ? "Put"
							   : "Repeat the command to finish, or put",
		     buf_text(&command), (long long)result->id);
	buf_free(&command);
}

void explain_chip(const struct session *session)
{
	const struct flash_result *result = session->result;
	struct error *err = session->err;
	struct buf what = { 0 };

	error_append(err, "%s\n", strchr(err->text, '\n') ? "" : ".");
	/* A part that takes two address bytes may read as blank whatever it holds. */
	if (result->after.size && edid_contents(result->after.data) == EDID_CONTENTS_BLANK)
		buf_add_text(&what, "it reads as ");
	if (result->after.size)
		edid_describe(result->after.data, &what);
	if (err->status == STATUS_BROKEN)
		explain_broken(session);
	else if (result->effect == EFFECT_COMPLETE)
		error_append(err, "The chip was written and verified: %s.", buf_text(&what));
	else if (result->after.size)
		error_append(err, "%s as it was, verified: %s.",
			     err->status == STATUS_ROLLED_BACK
				     ? "The write was rolled back. The chip is"
				     : "The chip is",
			     buf_text(&what));
	else if (result->writes)
		error_append(err,
			     "It was sent only single bytes, which such a part does not store.");
	else
		error_append(err, "Nothing was written%s.",
			     err->cause == CAUSE_STATE_FOLDER
				     ? ": there is no write without a backup. --state-dir names "
				       "another folder"
				     : "");
	buf_free(&what);
}

static void describe_size(const uint8_t block[static 128], struct buf *out)
{
	int width;
	int height;

	if (edid_native_size(block, &width, &height))
		buf_printf(out, "%dx%d, ", width, height);
	buf_printf(out, "%dx%d cm", block[SCREEN_SIZE], block[SCREEN_SIZE + 1]);
}

void explain_other_display(const struct session *session)
{
	struct flash_result *result = session->result;
	struct buf undo = { 0 };
	struct buf old = { 0 };
	struct buf new = { 0 };

	if (!edid_base_valid(result->original.data) || result->doubtful)
		return;
	describe_size(result->original.data, &old);
	describe_size(result->target.data, &new);
	if (result->id) {
		buf_add_text(&undo, "; if that is a mistake, undo it with: ");
		explain_add_command(session, &undo);
		buf_printf(&undo, " --restore %lld", (long long)result->id);
	}
	if (strcmp(buf_text(&old), buf_text(&new)) != 0)
		findings_add(&result->notes, FINDING_WARNING,
			     "this display was %s, but the image is for one of %s%s",
			     buf_text(&old), buf_text(&new), buf_text(&undo));
	buf_free(&undo);
	buf_free(&old);
	buf_free(&new);
}
