// SPDX-License-Identifier: MIT
/*
 * A write as the user is told of it: the plan beforehand, and afterwards the success in words or
 * any outcome in JSON. A failure's words come from the write path itself.
 */
#ifndef EDIDFLASH_CLI_RENDER_WRITE_REPORT_H
#define EDIDFLASH_CLI_RENDER_WRITE_REPORT_H

#include "cli/cli.h"
#include "discover/locate.h"
#include "flash/job.h"

struct write_run {
	struct cli *cli;
	const struct location *location;
	const struct bus_info *bus;
	const struct flash_job *job;
	json_t *report; /* more keys for the JSON, or NULL */
	bool announced; /* there was something to write */
};

void write_report_conformance(const struct write_run *run, const struct flash_result *result);
void write_report_plan(const struct write_run *run, const struct flash_result *result,
		       struct buf *out);
void write_report_success(const struct write_run *run, const struct flash_result *result);
void write_report_json(const struct write_run *run, const struct flash_result *result, int status);

#endif
