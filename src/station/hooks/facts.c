// SPDX-License-Identifier: MIT
#include "station/hooks/facts.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/alloc.h"
#include "base/text.h"
#include "edid/contents.h"

void facts_take(struct facts *facts, char *item)
{
	facts->items = alloc_resize(facts->items, (facts->count + 2) * sizeof(*facts->items));
	facts->items[facts->count++] = item;
	facts->items[facts->count] = NULL;
}

void facts_add(struct facts *facts, const char *name, const char *value)
{
	struct buf item = { 0 };

	buf_printf(&item, "EDIDFLASH_%s=", name);
	text_add_safe(&item, value ? value : "", false);
	facts_take(facts, item.data);
}

void facts_free(struct facts *facts)
{
	while (facts->count)
		free(facts->items[--facts->count]);
	free(facts->items);
	facts->items = NULL;
}

static void add_number(struct facts *facts, const char *name, const char *format, long long number)
{
	char text[32];

	snprintf(text, sizeof(text), format, number);
	facts_add(facts, name, text);
}

void facts_summarise(const struct ledger_row *row, struct edid_summary *summary)
{
	struct ledger_bytes image = row->backup ? row->target : row->before;

	*summary = (struct edid_summary){ 0 };
	if (image.size && edid_recognisable(image.data))
		edid_summarise(image.data, summary);
}

void facts_describe(struct facts *facts, const struct ledger_row *row,
		    const struct facts_extras *extras)
{
	const struct ledger_request *request = &row->request;
	struct edid_summary summary;

	facts_summarise(row, &summary);
	facts_add(facts, "STATION", request->station);
	facts_add(facts, "SLOT", request->slot);
	facts_add(facts, "JOB", request->action);
	facts_add(facts, "IMAGE", request->source);
	facts_add(facts, "IMAGE_SHA256", request->image_sha256);
	facts_add(facts, "OPERATOR", request->operator_name);
	facts_add(facts, "BARCODE", request->barcode);
	facts_add(facts, "LOT", request->lot);
	facts_add(facts, "PATH", row->bus);
	add_number(facts, "BUS", "%lld", extras->bus_number);
	add_number(facts, "ID", "%lld", row->id);
	add_number(facts, "UNIT", "%lld", request->unit);
	facts_add(facts, "BACKUP", extras->backup);
	facts_add(facts, "VENDOR", summary.vendor);
	add_number(facts, "PRODUCT", "0x%04llX", summary.product);
	add_number(facts, "SERIAL", "%lld", summary.serial);
	facts_add(facts, "SERIAL_TEXT", summary.serial_text);
	facts_add(facts, "RESULT", row->result);
	facts_add(facts, "CAUSE", row->cause);
	facts_add(facts, "ERROR", row->message);
	facts_add(facts, "REPEAT", extras->repeat ? "1" : "0");
	add_number(facts, "DURATION_MS", "%lld", row->duration_ms);
}
