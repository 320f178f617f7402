// SPDX-License-Identifier: MIT
#include "cli/render/history-row.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/alloc.h"
#include "base/text.h"
#include "cli/output.h"
#include "edid/summary.h"

static json_t *bytes_json(struct ledger_bytes bytes)
{
	return json_from_bytes(bytes.data, bytes.size);
}

static char *backup_path(const char *folder, const struct ledger_row *row)
{
	if (!row->backup)
		return NULL;
	return folder ? alloc_printf("%s/%s", folder, row->backup) : alloc_string(row->backup);
}

static json_t *id_json(int64_t id)
{
	return id ? json_integer(id) : json_null();
}

/* The CSV's columns are these keys, in this order. */
static json_t *row_json(const char *folder, const struct ledger_row *row)
{
	char *backup = backup_path(folder, row);
	json_t *object = json_object();

	json_put(object, "id", json_integer(row->id));
	json_put(object, "time", json_from_text(row->time));
	json_put(object, "action", json_from_text(row->request.action));
	json_put(object, "source", json_from_text(row->request.source));
	json_put(object, "station", json_from_text(row->request.station));
	json_put(object, "slot", json_from_text(row->request.slot));
	json_put(object, "operator", json_from_text(row->request.operator_name));
	json_put(object, "barcode", json_from_text(row->request.barcode));
	json_put(object, "path", json_from_text(row->bus));
	json_put(object, "serial", json_integer(row->serial));
	json_put(object, "serial_text", json_from_text(row->serial_text));
	json_put(object, "result", json_from_text(row->result));
	json_put(object, "exit", row->exit_code < 0 ? json_null() : json_integer(row->exit_code));
	json_put(object, "cause", json_from_text(row->cause));
	json_put(object, "error", json_from_text(row->message));
	json_put(object, "writes", json_integer(row->writes));
	json_put(object, "duration_ms", json_integer(row->duration_ms));
	json_put(object, "backup", json_from_text(backup));
	json_put(object, "before", bytes_json(row->before));
	json_put(object, "original", bytes_json(ledger_original(row)));
	json_put(object, "target", bytes_json(row->target));
	json_put(object, "after", bytes_json(row->after));
	json_put(object, "unit", id_json(row->request.unit));
	json_put(object, "counts", json_boolean(row->counts));
	json_put(object, "lot", json_from_text(row->request.lot));
	json_put(object, "image_sha256", json_from_text(row->request.image_sha256));
	json_put(object, "effect", json_string(ledger_effect_names[row->effect]));
	json_put(object, "resumes", id_json(row->resumes));
	json_put(object, "chip", json_from_text(row->chip));
	json_put(object, "edid_offset", json_integer(row->edid_offset));
	json_put(object, "repair", json_from_text(row->repair));
	free(backup);
	return object;
}

/*
 * Some locales split a row at semicolons, so what follows one is guarded like the start of a cell.
 */
void history_csv_cell(struct buf *out, const char *text, bool last)
{
	struct buf safe = { 0 };
	bool quoted;

	text_add_safe(&safe, text, false);
	quoted = strpbrk(buf_text(&safe), ",;\" ");
	buf_add_text(out, quoted ? "\"" : "");
	for (size_t i = 0; i < safe.size; i++) {
		char first = (char)(!i || safe.data[i - 1] == ';'
					    ? safe.data[i + strspn(safe.data + i, " \"")]
					    : '\0');

		if (first && strchr("=+-@", first))
			buf_add_char(out, '\'');
		if (safe.data[i] == '"')
			buf_add_char(out, '"');
		buf_add_char(out, safe.data[i]);
	}
	buf_printf(out, "%s%s", quoted ? "\"" : "", last ? "\r\n" : ",");
	buf_free(&safe);
}

static void add_csv(struct buf *out, json_t *object, bool keys)
{
	size_t left = json_object_size(object);
	const char *key;
	json_t *value;

	json_object_foreach(object, key, value) {
		char *literal = json_is_integer(value) || json_is_boolean(value)
					? json_dumps(value, JSON_ENCODE_ANY)
					: NULL;

		history_csv_cell(out,
				 keys      ? key
				 : literal ? literal
					   : json_text_of(object, key),
				 !--left);
		free(literal);
	}
	json_decref(object);
}

static void add_text_row(struct cli *cli, const char *const cells[static 7])
{
	static const int widths[] = { 5, 19, 12, 16, 10, 10 };

	for (size_t i = 0; i < ARRAY_SIZE(widths); i++)
		output_cell(cli, cells[i], widths[i]);
	output_line(cli, "%s", cells[6]);
}

void history_heading(struct cli *cli)
{
	if (cli->options.format == FORMAT_CSV)
		add_csv(&cli->out, row_json("", &(struct ledger_row){ 0 }), true);
	else if (!output_is_json(cli))
		add_text_row(cli, (const char *const[]){ "ID", "TIME", "ACTION", "WHERE", "SERIAL",
							 "RESULT", "DETAIL" });
}

int history_local_time(const char *utc, char local[static HISTORY_TIME_SIZE])
{
	struct tm fields = { 0 };
	time_t moment;

	text_copy(local, HISTORY_TIME_SIZE, utc ? utc : "");
	if (!strptime(local, "%Y-%m-%dT%H:%M:%S", &fields))
		return -1;
	moment = timegm(&fields);
	strftime(local, HISTORY_TIME_SIZE, "%Y-%m-%d %H:%M:%S", localtime_r(&moment, &fields));
	return fields.tm_hour;
}

static void describe(const struct ledger_row *row, struct buf *out)
{
	if (row->cause)
		buf_printf(out, "%s: ", row->cause);
	if (row->before.size)
		edid_describe(row->before.data, out);
	if (row->backup && row->target.size) {
		buf_add_text(out, " -> ");
		edid_describe(row->target.data, out);
	}
	if (!row->before.size)
		buf_add_text(out, row->result && !strcmp(row->result, LEDGER_RELEASED)
					  ? "the serial is free again"
					  : "not read");
	if (row->request.lot)
		buf_printf(out, ", lot %s", row->request.lot);
	if (row->request.barcode)
		buf_printf(out, ", barcode %s", row->request.barcode);
	if (row->request.operator_name)
		buf_printf(out, ", by %s", row->request.operator_name);
}

static void add_text(struct cli *cli, const char *folder, const struct ledger_row *row)
{
	const char *place = row->request.slot ? row->request.slot : row->bus_label;
	char *backup = cli->options.verbose ? backup_path(folder, row) : NULL;
	char time[HISTORY_TIME_SIZE];
	struct buf detail = { 0 };
	struct buf where = { 0 };
	char serial[24];
	char id[24];

	snprintf(id, sizeof(id), "%lld", (long long)row->id);
	snprintf(serial, sizeof(serial), "%lld", (long long)row->serial);
	history_local_time(row->time, time);
	if (!folder)
		buf_add_text(&where, row->request.station);
	if (place)
		buf_add_item(&where, "/", place);
	describe(row, &detail);
	add_text_row(cli, (const char *const[]){ id, time, row->request.action, buf_text(&where),
						 row->serial ? serial : row->serial_text,
						 row->result, buf_text(&detail) });
	if (backup)
		output_line(cli, "       backup %s", backup);
	free(backup);
	buf_free(&where);
	buf_free(&detail);
}

void history_row(struct cli *cli, const char *folder, const struct ledger_row *row)
{
	if (cli->options.format == FORMAT_CSV)
		add_csv(&cli->out, row_json(folder, row), false);
	else if (output_is_json(cli))
		json_add_line(&cli->out, row_json(folder, row));
	else
		add_text(cli, folder, row);
}
