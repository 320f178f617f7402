// SPDX-License-Identifier: MIT
#include "cli/board/describe.h"

#include <string.h>

long long describe_count(const json_t *object, const char *key)
{
	return json_integer_value(json_object_get(object, key));
}

void describe_station(const json_t *status, struct buf *out)
{
	buf_printf(out, "%s: %lld passed, %lld failed", json_text_of(status, "station"),
		   describe_count(status, "passed"), describe_count(status, "failed"));
	if (json_is_integer(json_object_get(status, "serials_left")))
		buf_printf(out, ", %lld serials left", describe_count(status, "serials_left"));
	if (*json_text_of(status, "operator"))
		buf_printf(out, ", operator %s", json_text_of(status, "operator"));
}

void describe_slot(const json_t *slot, struct buf *out)
{
	const char *cause = json_text_of(slot, "cause");

	buf_printf(out, "%s%s%s", cause, *cause ? ": " : "", json_text_of(slot, "detail"));
	if (!strcmp(json_text_of(slot, "state"), "EMPTY") && *json_text_of(slot, "last"))
		buf_printf(out, "last: %s", json_text_of(slot, "last"));
}

static void describe_waiting(long long count, const char *noun, struct buf *out)
{
	if (count)
		buf_printf(out, "%s%lld %s%s waiting", out->size ? ", " : "", count, noun,
			   count == 1 ? "" : "s");
}

void describe_work(const json_t *status, struct buf *out)
{
	const json_t *lot = json_object_get(status, "lot");
	const json_t *line = json_object_get(status, "line");

	if (json_is_object(lot))
		buf_printf(out, "Lot %s: %lld of %lld%s", json_text_of(lot, "name"),
			   describe_count(lot, "passed"), describe_count(lot, "quantity"),
			   json_is_true(json_object_get(lot, "complete")) ? ", complete" : "");
	describe_waiting(describe_count(status, "backlog"), "hand-over", out);
	if (!json_is_object(line))
		return;
	buf_add_item(out, ". ",
		     json_is_true(json_object_get(line, "online")) ? "Line: online"
								   : "Line: offline");
	describe_waiting(describe_count(line, "backlog"), "row", out);
}
