// SPDX-License-Identifier: MIT
/* What hooks and the journal are told of an attempt. */
#include "station/attempt.h"

#include <stdio.h>

#include "edid/contents.h"

static void add_number(struct attempt_facts *facts, const char *name, const char *format,
		       long long number)
{
	char text[32];

	snprintf(text, sizeof(text), format, number);
	attempt_facts_add(facts, name, text);
}

void attempt_summarise(const struct flash_result *result, struct edid_summary *summary)
{
	const struct edid_image *image = result->backup ? &result->target : &result->before;

	*summary = (struct edid_summary){ 0 };
	if (image->size && edid_recognisable(image->data))
		edid_summarise(image->data, summary);
}

void attempt_describe(const struct attempt *attempt, const struct flash_result *result,
		      const struct error *outcome, struct attempt_facts *facts)
{
	const struct ledger_request *request = &attempt->job.request;
	bool failed = outcome && outcome->status;
	struct edid_summary summary;

	attempt_summarise(result, &summary);
	attempt_facts_add(facts, "STATION", request->station);
	attempt_facts_add(facts, "SLOT", request->slot);
	attempt_facts_add(facts, "JOB", request->action);
	attempt_facts_add(facts, "IMAGE", request->source);
	attempt_facts_add(facts, "OPERATOR", request->operator_name);
	attempt_facts_add(facts, "BARCODE", request->barcode);
	attempt_facts_add(facts, "PATH", attempt->bus->info.key);
	add_number(facts, "BUS", "%lld", attempt->bus->info.number);
	add_number(facts, "ID", "%lld", result->id);
	attempt_facts_add(facts, "BACKUP", result->backup);
	attempt_facts_add(facts, "VENDOR", summary.vendor);
	add_number(facts, "PRODUCT", "0x%04llX", summary.product);
	add_number(facts, "SERIAL", "%lld", summary.serial);
	attempt_facts_add(facts, "SERIAL_TEXT", summary.serial_text);
	attempt_facts_add(facts, "RESULT", !outcome ? "" : failed ? LEDGER_FAIL : LEDGER_PASS);
	attempt_facts_add(facts, "CAUSE", failed ? cause_name(outcome->cause) : NULL);
	attempt_facts_add(facts, "ERROR", failed ? outcome->text : NULL);
	attempt_facts_add(facts, "REPEAT", attempt->finished ? "1" : "0");
	add_number(facts, "DURATION_MS", "%lld", result->duration / 1000);
}
