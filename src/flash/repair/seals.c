// SPDX-License-Identifier: MIT
#include "flash/repair/seals.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/file.h"
#include "library/model.h"
#include "store/ledger.h"

#define SEALED_FILE "sealed" /* one id in hex on each line */

/* Where the id is, or would go. */
static size_t place_of(const struct seals *seals, uint64_t id)
{
	size_t low = 0;

	for (size_t high = seals->count; low < high;) {
		size_t middle = low + (high - low) / 2;

		if (seals->ids[middle] < id)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

static bool has(const struct seals *seals, uint64_t id)
{
	size_t at = place_of(seals, id);

	return at < seals->count && seals->ids[at] == id;
}

static void add(struct seals *seals, uint64_t id)
{
	size_t at = place_of(seals, id);

	if (has(seals, id))
		return;
	*ARRAY_ADD(seals->ids, seals->count) = id;
	memmove(seals->ids + at + 1, seals->ids + at, (seals->count - 1 - at) * sizeof(id));
	seals->ids[at] = id;
}

static uint64_t id_at(const uint8_t *data, size_t at)
{
	return model_block_id(data + at, at / EDID_BLOCK);
}

/* A repair that left the stored checksum alone was proven by it. An edit passes a seal on. */
static bool take_row(void *context, const struct ledger_row *row)
{
	struct ledger_bytes before = ledger_original(row);
	struct ledger_bytes target = row->target;
	bool is_edit = !strcmp(row->request.action, "edit");
	struct seals *seals = context;

	if (row->effect == EFFECT_NONE)
		return true;
	for (size_t at = 0; at + EDID_BLOCK <= before.size && at + EDID_BLOCK <= target.size;
	     at += EDID_BLOCK)
		if (is_edit ? seals->count && has(seals, id_at(before.data, at))
			    : before.data[at + EDID_CHECKSUM] != target.data[at + EDID_CHECKSUM])
			add(seals, id_at(target.data, at));
	return true;
}

static FILE *open_list(const char *state_folder, const char *mode)
{
	char *path = alloc_printf("%s/" SEALED_FILE, state_folder);
	FILE *file = fopen(path, mode);

	free(path);
	return file;
}

int seals_load(const char *state_folder, struct seals *seals, struct error *err)
{
	const struct ledger_filter filter = { .reworked = true };
	FILE *list = open_list(state_folder, "re");
	struct ledger *ledger = NULL;
	char line[32];
	int status;

	*seals = (struct seals){ 0 };
	while (list && fgets(line, sizeof(line), list))
		add(seals, strtoull(line, NULL, 16));
	if (list)
		fclose(list);
	status = ledger_open(state_folder, LEDGER_READ, &ledger, err);
	if (!status)
		status = ledger_each(ledger, &filter, take_row, seals, err);
	ledger_close(ledger);
	return status;
}

bool seals_cover(const struct seals *seals, const uint8_t *data, size_t size)
{
	for (size_t at = 0; at < size && seals->count; at += EDID_BLOCK)
		if (has(seals, id_at(data, at)))
			return true;
	return false;
}

void seals_remember(const char *state_folder, const struct edid_image *before,
		    const struct edid_image *after)
{
	struct error ignored;
	FILE *list =
		file_make_folder(state_folder, &ignored) ? NULL : open_list(state_folder, "ae");

	if (!list)
		return;
	for (size_t at = 0; at < after->size; at += EDID_BLOCK)
		if (edid_sum(before->data + at, EDID_BLOCK) &&
		    before->data[at + EDID_CHECKSUM] != after->data[at + EDID_CHECKSUM])
			fprintf(list, "%016" PRIx64 "\n", id_at(after->data, at));
	fclose(list);
}
