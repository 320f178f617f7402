// SPDX-License-Identifier: MIT
#include "cli/render/write-report.h"

#include <stdlib.h>
#include <string.h>

#include "cli/output.h"
#include "cli/render/view.h"
#include "edid/check.h"
#include "edid/contents.h"
#include "edid/summary.h"

#define FEW_CHANGES 12 /* more than this is another display, which one line tells better */

static bool page_differs(const struct flash_result *result, size_t offset, size_t page_size)
{
	return memcmp(result->before.data + offset, result->target.data + offset, page_size) != 0;
}

static size_t planned_page_size(const struct write_run *run)
{
	return run->job->page_size ? run->job->page_size : FLASH_PAGE_SIZE;
}

static bool is_test(const struct write_run *run)
{
	return run->job->purpose == LINEAGE_TEST;
}

/* Memory past an EDID is backed up and restored, but has no fields to show. */
static void find_changes(const struct write_run *run, const struct flash_result *result,
			 struct edid_changes *changes)
{
	struct edid_image old;
	struct edid_image new;

	*changes = (struct edid_changes){ 0 };
	if (is_test(run) || !result->before.size || !result->target.size ||
	    !edid_recognisable(result->before.data) || !edid_recognisable(result->target.data))
		return;
	edid_image_copy(&old, &result->before);
	edid_image_copy(&new, &result->target);
	old.size = flash_edid_size(&old, false);
	new.size = flash_edid_size(&new, false);
	edid_diff(&old, &new, changes);
}

void write_report_plan(const struct write_run *run, const struct flash_result *result,
		       struct buf *out)
{
	const struct options *options = &run->cli->options;
	size_t page_size = planned_page_size(run);
	struct edid_changes changes;

	buf_printf(out, "%s\n  holds   ", run->bus->label);
	edid_describe(result->before.data, out);
	buf_printf(out, "\n  %s ", options->dry_run ? "to get " : "writing");
	if (is_test(run))
		buf_add_text(out, "a test pattern, and then its own bytes again");
	else
		edid_describe(result->target.data, out);
	buf_add_char(out, '\n');
	find_changes(run, result, &changes);
	if (options->dry_run || options->verbose || changes.count <= FEW_CHANGES)
		view_changes(&changes, "    ", out);
	edid_changes_free(&changes);
	if (!options->dry_run) {
		buf_printf(out, "  backup  %s (--restore %lld)", result->backup,
			   (long long)result->id);
		return;
	}
	buf_printf(out, "  pages of %zu bytes:", page_size);
	for (size_t offset = 0; offset < result->target.size; offset += page_size)
		if (page_differs(result, offset, page_size))
			buf_printf(out, " 0x%02zX", offset);
	buf_add_char(out, '\n');
}

static void check_conformance(const struct edid_image *image, struct findings *findings)
{
	struct edid_parts parts;

	edid_split(image, &parts);
	edid_check_conformance(image, &parts, findings);
	free(parts.items);
}

static bool has_finding(const struct findings *findings, const char *text)
{
	for (size_t i = 0; i < findings->count; i++)
		if (!strcmp(findings->items[i].text, text))
			return true;
	return false;
}

/*
 * Most real panels have some faults, so they only warn. Those that a bundled panel, or the chip
 * that is edited or repaired, had already are its maker's, and are left out.
 */
void write_report_conformance(const struct write_run *run, const struct flash_result *result)
{
	struct cli *cli = run->cli;
	struct catalogue_entry *entry =
		run->job->image ? catalogue_find(&cli->catalogue, run->job->request.source) : NULL;
	const struct panel *bundled;
	struct findings inherited = { 0 };
	struct findings findings = { 0 };

	if (cli->options.quiet)
		return;
	bundled = entry && entry->bundled ? catalogue_get(entry, NULL) : NULL;
	if (bundled)
		check_conformance(&bundled->image, &inherited);
	else if (!run->job->image)
		check_conformance(&result->original, &inherited);
	check_conformance(&result->target, &findings);
	for (size_t i = 0; i < findings.count; i++)
		if (!has_finding(&inherited, findings.items[i].text))
			output_say(cli, "edidflash: warning: %s", findings.items[i].text);
	findings_free(&inherited);
	findings_free(&findings);
}

/*
 * The kernel's copy is the old EDID until something makes it read again, and what does depends on
 * the driver.
 */
static void advise(const struct write_run *run)
{
	const struct connector *connector = &run->location->connector;
	const struct cli *cli = run->cli;

	if (!run->location->has_connector)
		output_say(cli, "A computer that has already read this display keeps the old EDID "
				"until the display is plugged in again.");
	else if (connector_is_built_in(connector))
		output_say(cli, "The kernel still holds the old EDID in %s/edid until you reboot.",
			   connector->syspath);
	else if (!strcmp(connector->driver, "amdgpu"))
		output_say(cli,
			   "The kernel still holds the old EDID in %s/edid until you plug the "
			   "display in again.",
			   connector->syspath);
	else
		output_say(cli,
			   "The kernel still holds the old EDID in %s/edid. Plug the display in "
			   "again, or:\n  echo detect | sudo tee /sys/class/drm/%s-%s/status",
			   connector->syspath, connector->card, connector->name);
	output_say(cli,
		   "Some displays forget a write at power-off: cycle the power, then --verify.");
}

void write_report_json(const struct write_run *run, const struct flash_result *result, int status)
{
	size_t page_size = planned_page_size(run);
	json_t *pages = json_array();
	json_t *object = json_object();
	struct edid_changes changes;

	for (size_t offset = 0; offset < result->target.size && run->announced; offset += page_size)
		if (page_differs(result, offset, page_size))
			json_array_append_new(pages, json_integer((json_int_t)offset));
	find_changes(run, result, &changes);
	json_put(object, "action", json_from_text(run->job->request.action));
	view_bus_json(run->bus, object);
	json_put(object, "source",
		 json_from_text(result->source[0] ? result->source : run->job->request.source));
	json_put(object, "dry_run", json_boolean(run->job->dry_run));
	json_put(object, "changed",
		 json_boolean(status == STATUS_BROKEN || result->effect == EFFECT_COMPLETE));
	json_put(object, "id", result->id ? json_integer(result->id) : json_null());
	json_put(object, "backup", json_from_text(result->backup));
	json_put(object, "pages", pages);
	json_put(object, "writes", json_integer((json_int_t)result->writes));
	json_put(object, "changes", view_changes_json(&changes));
	json_put(object, "before", json_from_bytes(result->before.data, result->before.size));
	json_put(object, "after", json_from_bytes(result->after.data, result->after.size));
	json_put(object, "findings", output_findings_json(&result->notes));
	json_put(object, "repair", json_from_text(result->repair));
	if (is_test(run)) {
		bool proven = !status && !run->job->dry_run;

		json_put(object, "writable",
			 proven || status == STATUS_PROTECTED ? json_boolean(proven) : json_null());
		json_put(object, "size",
			 proven ? json_integer((json_int_t)result->chip_size) : json_null());
		json_put(object, "page_size",
			 proven ? json_integer((json_int_t)result->page_size) : json_null());
	}
	json_object_update(object, run->report);
	json_put(object, "duration_ms", json_integer(result->duration / 1000));
	json_add_line(&run->cli->out, output_outcome(run->cli, object, status));
	edid_changes_free(&changes);
}

static void report_test(const struct write_run *run, const struct flash_result *result)
{
	size_t longest = run->job->page_size ? run->job->page_size : EEPROM_MAX_WRITE;

	output_line(run->cli,
		    "%s can be written: %s%zu bytes, in pages of %s%zu. It is as it was, verified.",
		    run->bus->label, result->chip_ends ? "" : "at least ", result->chip_size,
		    result->page_size == longest ? "at least " : "", result->page_size);
	if (result->target.size < result->chip_size)
		output_line(
			run->cli,
			"Only its first %zu bytes were tried, since the rest may hold other data.",
			result->target.size);
}

void write_report_success(const struct write_run *run, const struct flash_result *result)
{
	const struct cli *cli = run->cli;
	struct buf what = { 0 };

	edid_describe(result->before.data, &what);
	if (!run->announced) {
		output_say(cli, "%s already holds these bytes: %s. Nothing was written.",
			   run->bus->label, buf_text(&what));
	} else if (run->job->dry_run) {
		output_say(cli, "Nothing was written (--dry-run).");
	} else if (is_test(run)) {
		if (!output_is_json(cli))
			report_test(run, result);
	} else {
		output_say(cli, "Written and verified: %zu bytes, %zu write%s, %.0f ms.",
			   result->target.size, result->writes, result->writes == 1 ? "" : "s",
			   (double)result->duration / 1000);
		if (cli->options.verbose)
			output_say(cli,
				   "The adapter was used by %s; the chip took %zu bytes a write.",
				   result->method, result->page_size);
		advise(run);
	}
	buf_free(&what);
}
