// SPDX-License-Identifier: MIT
#include "cli/output.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"

#define FLOW_SIZE 65536

int output_begin(struct cli *cli)
{
	const char *path = cli->options.output;
	char *own_panels = catalogue_user_folder();
	int status = 0;

	if (path && own_panels && text_starts(path, own_panels))
		status = file_make_folder(own_panels, &cli->err);
	free(own_panels);
	if (!status && path && strcmp(path, "-") != 0) {
		status = file_begin(&cli->writer, path, &cli->err);
		cli->to_file = !status;
	}
	return status;
}

void output_flush(struct cli *cli)
{
	if (!cli->out.size)
		return;
	if (cli->to_file)
		file_write(&cli->writer, cli->out.data, cli->out.size);
	else if (fwrite(cli->out.data, 1, cli->out.size, stdout) != cli->out.size || fflush(stdout))
		cli->out_errno = errno;
	cli->emitted = true;
	buf_clear(&cli->out);
}

void output_flow(struct cli *cli)
{
	if (cli->out.size >= FLOW_SIZE || output_is_terminal(cli))
		output_flush(cli);
}

int output_end(struct cli *cli, int status)
{
	int late = 0;

	output_flush(cli);
	if (cli->to_file &&
	    (cli->emitted ? status <= STATUS_DIFFERENT || cli->reported
			  : !status && !cli->options.dry_run && !cli->chip_at_stake))
		late = file_commit(&cli->writer, &cli->err);
	else if (cli->to_file)
		file_abandon(&cli->writer);
	cli->to_file = false;
	if (cli->out_errno)
		late = error_input(&cli->err, "cannot write the output: %s",
				   strerror(cli->out_errno));
	if (late)
		output_error(cli);
	return late && !cli->chip_at_stake && status < late ? late : status;
}

bool output_is_terminal(const struct cli *cli)
{
	return !cli->to_file && isatty(STDOUT_FILENO);
}

static void add_formatted(struct buf *out, bool keep_lines, const char *format, va_list args)
{
	char text[sizeof(((struct error *)NULL)->text) * 4];

	vsnprintf(text, sizeof(text), format, args);
	text_add_safe(out, text, keep_lines);
	buf_add_char(out, '\n');
}

void output_line(struct cli *cli, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	add_formatted(&cli->out, false, format, args);
	va_end(args);
}

void output_cell(struct cli *cli, const char *text, int width)
{
	size_t start = cli->out.size;

	text_add_safe(&cli->out, text && *text ? text : "-", false);
	for (size_t i = start; i < cli->out.size; i++)
		width -= (cli->out.data[i] & 0xc0) != 0x80;
	buf_printf(&cli->out, "%*s", width > 0 ? width + 2 : 2, "");
}

static void tell(const char *format, va_list args)
{
	struct buf line = { 0 };

	add_formatted(&line, true, format, args);
	fputs(line.data, stderr);
	buf_free(&line);
}

static void PRINTF_LIKE(1) complain(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	tell(format, args);
	va_end(args);
}

void output_say(const struct cli *cli, const char *format, ...)
{
	va_list args;

	if (cli->options.quiet)
		return;
	va_start(args, format);
	tell(format, args);
	va_end(args);
}

void output_findings(const struct cli *cli, const char *about, const struct findings *findings)
{
	for (size_t i = 0; i < findings->count; i++) {
		const struct finding *finding = &findings->items[i];

		if (finding->level != FINDING_NOTE || !cli->options.quiet)
			complain("edidflash: %s%s%s: %s", about ? about : "", about ? ": " : "",
				 finding->level == FINDING_NOTE ? "note" : "warning",
				 finding->text);
	}
}

void output_error(const struct cli *cli)
{
	complain("edidflash: %s", cli->err.text);
}

json_t *output_outcome(const struct cli *cli, json_t *object, int status)
{
	json_put(object, "ok", json_boolean(!status));
	json_put(object, "exit", json_integer(status));
	json_put(object, "cause", json_from_text(status ? cause_name(cli->err.cause) : NULL));
	json_put(object, "error", json_from_text(status ? cli->err.text : NULL));
	return object;
}

json_t *output_findings_json(const struct findings *findings)
{
	json_t *list = json_array();

	for (size_t i = 0; i < findings->count; i++)
		json_array_append_new(list,
				      json_pack("{ssso}", "level",
						findings_level_name(findings->items[i].level),
						"text", json_from_text(findings->items[i].text)));
	return list;
}
