// SPDX-License-Identifier: MIT
#include "store/yield.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"

static const char *or_empty(const char *text)
{
	return text ? text : "";
}

/* A row that was never finished has no cause but that. */
static const char *cause_of(const struct ledger_row *row)
{
	return ledger_passed(row) ? "" : row->cause ? row->cause : LEDGER_UNFINISHED;
}

static void count_attempt(struct yield_attempts *attempts, const struct ledger_row *row)
{
	size_t i = 0;

	attempts->count++;
	if (ledger_passed(row)) {
		attempts->passed++;
		return;
	}
	while (i < attempts->cause_count && strcmp(attempts->causes[i].name, cause_of(row)) != 0)
		i++;
	if (i == attempts->cause_count)
		ARRAY_ADD(attempts->causes, attempts->cause_count)->name =
			alloc_string(cause_of(row));
	attempts->causes[i].count++;
}

/* The cell of the index that holds this unit, or the empty one where it belongs. */
static uint32_t *find_cell(const struct yield_group *group, int64_t id)
{
	size_t mask = group->index_size - 1;
	size_t at = (size_t)((uint64_t)id * 0x9e3779b97f4a7c15U >> 32) & mask;

	while (group->index[at] && group->units[group->index[at] - 1].id != id)
		at = (at + 1) & mask;
	return &group->index[at];
}

static struct yield_unit *find_unit(struct yield_group *group, int64_t id)
{
	uint32_t *cell;

	if (group->unit_count * 2 >= group->index_size) {
		free(group->index);
		group->index_size = group->index_size ? group->index_size * 4 : 16;
		group->index = alloc_zero(group->index_size * sizeof(*group->index));
		for (size_t i = 0; i < group->unit_count; i++)
			*find_cell(group, group->units[i].id) = (uint32_t)i + 1;
	}
	cell = find_cell(group, id);
	if (!*cell) {
		ARRAY_ADD(group->units, group->unit_count)->id = id;
		*cell = (uint32_t)group->unit_count;
	}
	return &group->units[*cell - 1];
}

/* One allocation holds the label and its texts. */
static struct yield_label *make_label(const struct ledger_row *row)
{
	const struct ledger_request *request = &row->request;
	struct yield_label head = { .serial = row->serial };
	const struct {
		char **to;
		const char *text;
	} texts[] = {
		{ &head.time, row->time },
		{ &head.serial_text, row->serial_text },
		{ &head.barcode, request->barcode },
		{ &head.station, request->station },
		{ &head.slot, request->slot },
		{ &head.source, request->source },
		{ &head.image_sha256, request->image_sha256 },
		{ &head.cause, cause_of(row) },
	};
	size_t size = sizeof(head);
	struct yield_label *label;
	char *end;

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		size += strlen(or_empty(texts[i].text)) + 1;
	label = alloc_zero(size);
	end = (char *)(label + 1);
	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		*texts[i].to = end;
		end = stpcpy(end, or_empty(texts[i].text)) + 1;
	}
	*label = head;
	return label;
}

static void count_unit(struct yield *yield, struct yield_group *group, const struct ledger_row *row)
{
	struct yield_unit *unit = find_unit(group, row->request.unit);
	bool is_new = !unit->attempts++;

	count_attempt(&group->attempts, row);
	if (is_new || yield->newest_first)
		unit->first_passed = ledger_passed(row);
	if (!is_new && yield->newest_first)
		return;
	unit->passed = ledger_passed(row);
	if (yield->labels && group == &yield->whole) {
		free(unit->label);
		unit->label = make_label(row);
	}
}

static struct yield_group *find_group(struct yield_group **groups, size_t *count,
				      const char *station, const char *slot)
{
	struct yield_group *group;

	for (size_t i = 0; i < *count; i++) {
		group = &(*groups)[i];
		if (!strcmp(group->slot, slot) && !strcmp(group->station, station))
			return group;
	}
	group = ARRAY_ADD(*groups, *count);
	group->station = alloc_string(station);
	group->slot = alloc_string(slot);
	return group;
}

void yield_add(struct yield *yield, const struct ledger_row *row)
{
	const char *station = or_empty(row->request.station);

	if (!strcmp(or_empty(row->result), LEDGER_RELEASED))
		return;
	count_attempt(&yield->rows, row);
	if (!row->counts)
		return;
	count_unit(yield, &yield->whole, row);
	count_unit(yield, find_group(&yield->stations, &yield->station_count, station, ""), row);
	if (row->request.slot)
		count_unit(
			yield,
			find_group(&yield->slots, &yield->slot_count, station, row->request.slot),
			row);
}

static int by_count(const void *a, const void *b)
{
	const struct yield_cause *x = a;
	const struct yield_cause *y = b;

	return x->count == y->count ? strcmp(x->name, y->name) : x->count < y->count ? 1 : -1;
}

static int by_name(const void *a, const void *b)
{
	const struct yield_group *x = a;
	const struct yield_group *y = b;
	int order = strverscmp(x->station, y->station);

	return order ? order : strverscmp(x->slot, y->slot);
}

static void rank_causes(struct yield_attempts *attempts)
{
	if (attempts->cause_count)
		qsort(attempts->causes, attempts->cause_count, sizeof(*attempts->causes), by_count);
}

static void finish_groups(struct yield_group *groups, size_t count)
{
	if (count > 1)
		qsort(groups, count, sizeof(*groups), by_name);
	for (size_t g = 0; g < count; g++) {
		rank_causes(&groups[g].attempts);
		for (size_t i = 0; i < groups[g].unit_count; i++) {
			groups[g].first_passed += groups[g].units[i].first_passed;
			groups[g].passed += groups[g].units[i].passed;
		}
	}
}

void yield_finish(struct yield *yield)
{
	rank_causes(&yield->rows);
	finish_groups(&yield->whole, 1);
	finish_groups(yield->stations, yield->station_count);
	finish_groups(yield->slots, yield->slot_count);
}

static void free_causes(struct yield_attempts *attempts)
{
	for (size_t i = 0; i < attempts->cause_count; i++)
		free(attempts->causes[i].name);
	free(attempts->causes);
}

static void free_groups(struct yield_group *groups, size_t count)
{
	for (size_t g = 0; g < count; g++) {
		for (size_t i = 0; i < groups[g].unit_count; i++)
			free(groups[g].units[i].label);
		free_causes(&groups[g].attempts);
		free(groups[g].station);
		free(groups[g].slot);
		free(groups[g].units);
		free(groups[g].index);
	}
}

void yield_free(struct yield *yield)
{
	free_causes(&yield->rows);
	free_groups(&yield->whole, 1);
	free_groups(yield->stations, yield->station_count);
	free_groups(yield->slots, yield->slot_count);
	free(yield->stations);
	free(yield->slots);
}
