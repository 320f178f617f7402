// SPDX-License-Identifier: MIT
/*
 * Standard output, --output and standard error. Data is collected in cli->out and passed on, and
 * messages are printed at once. Nothing from a chip, a file or a barcode reaches a terminal
 * unescaped.
 */
#ifndef EDIDFLASH_CLI_OUTPUT_H
#define EDIDFLASH_CLI_OUTPUT_H

#include "cli/cli.h"

int output_begin(struct cli *cli);

/* Pass cli->out on: now, or with output_flow() only once it has grown large. */
void output_flush(struct cli *cli);
void output_flow(struct cli *cli);

/* A file is not replaced by an action that failed without a result. Returns the final exit code. */
int output_end(struct cli *cli, int status);

static inline bool output_is_json(const struct cli *cli)
{
	return cli->options.format == FORMAT_JSON;
}

bool output_is_terminal(const struct cli *cli);

/* Whether an image will be given as its bytes, in whatever spelling, and not decoded. */
static inline bool output_is_bytes(const struct cli *cli)
{
	enum format format = cli->options.format;

	return format ? format >= FORMAT_BIN && format != FORMAT_PANEL : !output_is_terminal(cli);
}

/* Append a line to the data, made safe. */
void output_line(struct cli *cli, const char *format, ...) PRINTF_LIKE(2);

/* Append text padded to a width, and two spaces. */
void output_cell(struct cli *cli, const char *text, int width);

/* A line on standard error, unless --quiet. */
void output_say(const struct cli *cli, const char *format, ...) PRINTF_LIKE(2);

/* Say each finding, after `about` if that is not NULL. Only notes give way to --quiet. */
void output_findings(const struct cli *cli, const char *about, const struct findings *findings);

/* Tell of cli->err on standard error. */
void output_error(const struct cli *cli);

/* Add "ok", "exit", "cause" and "error" to an object, and return it. */
json_t *output_outcome(const struct cli *cli, json_t *object, int status);

json_t *output_findings_json(const struct findings *findings);

#endif
