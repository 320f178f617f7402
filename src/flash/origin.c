// SPDX-License-Identifier: MIT
#include "flash/origin.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "edid/contents.h"
#include "eeprom/reader.h"

/* How far back to look. A write must not wait on a station's long history; a restore may. */
#define OPEN_ROWS 1000
#define ROWS_OF_BUS 32
#define ROWS_OF_BUS_TO_RESTORE 20000

static bool same_text(const char *a, const char *b)
{
	return a && b && *a && !strcmp(a, b);
}

bool origin_align(const struct session *session, const struct ledger_row *row,
		  struct ledger_bytes bytes, struct edid_image *image)
{
	size_t whole = row->before.size;
	size_t offset = (size_t)row->edid_offset;
	/* Without --chip only a part's first 256 bytes are in reach. */
	size_t reach = row->chip && !session->part ? EEPROM_SEGMENT : EDID_MAX_SIZE;

	edid_image_set(image, bytes.data, bytes.size);
	if (offset != session->offset) {
		if (!row->chip || offset >= whole || offset >= reach || session->offset >= whole ||
		    bytes.size > whole || whole > EDID_MAX_SIZE / 2)
			return false;
		edid_image_set(image, row->before.data, whole);
		memcpy(image->data, bytes.data, bytes.size);
		eeprom_part_to_cells(image, offset);
		eeprom_part_from_cells(image, session->offset);
	}
	image->size = image->size < reach ? image->size : reach;
	return true;
}

static struct ledger_bytes keep(const struct session *session, const struct ledger_row *row,
				struct ledger_bytes bytes)
{
	struct edid_image image;

	if (!bytes.size || !origin_align(session, row, bytes, &image))
		return (struct ledger_bytes){ 0 };
	return (struct ledger_bytes){ memcpy(alloc_zero(image.size), image.data, image.size),
				      image.size };
}

static void free_row(const struct lineage_row *row)
{
	free((void *)row->before.data);
	free((void *)row->original.data);
	free((void *)row->target.data);
}

static bool is_of_bus(const struct session *session, const struct ledger_row *row)
{
	/* Another station's fixture can have the same key as this one. */
	return row->id > 0 && (same_text(row->bus, session->bus->key) ||
			       same_text(row->bus, session->bus->former_key));
}

static bool collect(void *context, const struct ledger_row *row)
{
	struct session *session = context;
	struct lineage_row copy = {
		.id = row->id,
		.resumes = row->resumes,
		.purpose = same_text(row->request.action, "restore")      ? LINEAGE_RESTORE
			   : same_text(row->request.action, "test-write") ? LINEAGE_TEST
									  : LINEAGE_WRITE,
		.effect = row->effect,
		.open = row->open,
		.may_be_whole = row->may_be_whole,
		.same_bus = is_of_bus(session, row),
		.same_barcode = same_text(row->request.barcode, session->job->request.barcode),
		.before = keep(session, row, row->before),
		.original = keep(session, row, ledger_original(row)),
		.target = keep(session, row, row->target),
	};

	TEXT_COPY(copy.time, row->time ? row->time : "");
	if (copy.before.size && copy.original.size && copy.target.size)
		*ARRAY_ADD(session->rows, session->row_count) = copy;
	else
		free_row(&copy);
	return true;
}

static int newest_first(const void *a, const void *b)
{
	int64_t first = ((const struct lineage_row *)a)->id;
	int64_t second = ((const struct lineage_row *)b)->id;

	return (first < second) - (first > second);
}

/* An open row of this bus has come from two queries. */
static void sort_rows(struct session *session)
{
	size_t kept = 0;

	if (session->row_count)
		qsort(session->rows, session->row_count, sizeof(*session->rows), newest_first);
	for (size_t i = 0; i < session->row_count; i++) {
		if (kept && session->rows[kept - 1].id == session->rows[i].id)
			free_row(&session->rows[i]);
		else
			session->rows[kept++] = session->rows[i];
	}
	session->row_count = kept;
}

static int load_rows(struct session *session)
{
	const struct flash_job *job = session->job;
	const struct ledger_filter open = { .open = true,
					    .newest_first = true,
					    .limit = OPEN_ROWS };
	const struct ledger_filter of_bus = { .bus = session->bus->key,
					      .former_bus = session->bus->former_key,
					      .wrote = true,
					      .newest_first = true,
					      .limit = job->purpose == LINEAGE_RESTORE
							       ? ROWS_OF_BUS_TO_RESTORE
							       : ROWS_OF_BUS };

	if (session->rows)
		return 0;
	if (ledger_each(session->ledger, &open, collect, session, session->err) ||
	    ledger_each(session->ledger, &of_bus, collect, session, session->err))
		return session->err->status;
	sort_rows(session);
	if (job->more_rows)
		job->more_rows(job->context, collect, session);
	return 0;
}

/* Judge on all the memory that an earlier write could have touched, as far as the chip has it. */
static int ask(struct session *session, struct lineage *lineage,
	       struct lineage (*decide)(const struct lineage_row *, size_t,
					const struct edid_image *))
{
	struct edid_image *chip = &session->result->before;
	int status = load_rows(session);

	if (status)
		return status;
	*lineage = decide(session->rows, session->row_count, chip);
	if (lineage->needs <= chip->size || edid_contents(chip->data) == EDID_CONTENTS_SPD)
		return 0;
	status = eeprom_extend(&session->eeprom, chip, lineage->needs, session->err);
	*lineage = decide(session->rows, session->row_count, chip);
	return status == STATUS_REFUSED ? 0 : status;
}

static bool is_last_of_bus(const struct session *session, const struct lineage_row *row)
{
	for (size_t i = 0; i < session->row_count; i++)
		if (session->rows[i].same_bus && session->rows[i].effect != EFFECT_NONE)
			return &session->rows[i] == row;
	return false;
}

/*
 * A chip that only resembles some leavings is treated as half written if those are from the last
 * write on this bus, and it is no valid EDID. Else one abandoned write would block repairs for
 * good.
 */
static bool counts_as_half_written(const struct session *session, const struct lineage *lineage)
{
	if (lineage->verdict != LINEAGE_CANNOT_TELL)
		return lineage->verdict == LINEAGE_RESUMES;
	return !edid_base_valid(session->result->before.data) &&
	       (lineage->sure_of_leavings || is_last_of_bus(session, lineage->candidates[0]));
}

int origin_find(struct session *session)
{
	struct flash_result *result = session->result;
	const struct lineage_row *row;
	struct lineage lineage;

	if (ask(session, &lineage, lineage_of))
		return session->err->status;
	row = counts_as_half_written(session, &lineage) ? lineage.candidates[0] : NULL;
	result->resumes = row ? row->id : 0;
	result->doubtful = row && lineage.verdict == LINEAGE_CANNOT_TELL;
	result->resumes_last = row && is_last_of_bus(session, row);
	session->written_by_us |= row && lineage.sure_of_leavings;
	edid_image_copy(&result->original, &result->before);
	if (row) {
		edid_image_set(&result->original, row->original.data, row->original.size);
		edid_image_set(&result->resumed_target, row->target.data, row->target.size);
	}
	return 0;
}

int origin_find_for_restore(struct session *session, struct lineage *lineage)
{
	return ask(session, lineage, lineage_of_restore);
}

void origin_complete(struct flash_result *result)
{
	struct edid_image *original = &result->original;
	const struct edid_image *before = &result->before;
	size_t end = before->size;

	for (; original->size < before->size; original->size += EDID_BLOCK) {
		size_t at = original->size;

		if (at < end && eeprom_may_mirror(before, at / EDID_BLOCK))
			end = at;
		memcpy(original->data + at,
		       at < end ? before->data + at : original->data + at - end, EDID_BLOCK);
	}
}

void origin_free(struct session *session)
{
	for (size_t i = 0; i < session->row_count; i++)
		free_row(&session->rows[i]);
	free(session->rows);
}
