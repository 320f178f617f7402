// SPDX-License-Identifier: MIT
#include "flash/repair/repair.h"

#include <string.h>

#include "flash/edit.h"
#include "flash/repair/known-good.h"
#include "library/repair/prover.h"

static void copy_notes(const struct findings *from, struct findings *to)
{
	for (size_t i = 0; i < from->count; i++)
		findings_add(to, from->items[i].level, "%s", from->items[i].text);
}

/* Mend the header and the count where the stored checksum points to them, and seal the rest. */
static bool seal_as_found(struct edid_image *image, const struct proof *proof,
			  struct findings *notes, struct edid_obstacle *obstacle)
{
	if (!edid_identity_damage(image->data) && !edid_slip(image->data))
		edid_repair_header(image->data, notes);
	if (proof->image.data[EDID_EXTENSIONS] < image->data[EDID_EXTENSIONS] &&
	    edid_judge_count(image, false) != COUNT_NO_FIT)
		edid_repair_count(image, notes);
	return edid_seal(image, notes, obstacle);
}

static void warn_of_twin(const struct repair_request *request, const struct edid_image *sealed,
			 const struct proof *proof, struct findings *notes)
{
	struct library_match nearest;
	struct buf name = { 0 };

	if (!library_nearest(request->library, sealed, &nearest, 1) || !nearest.distance)
		return;
	known_describe(&nearest.known, &name);
	findings_add(notes, FINDING_WARNING,
		     "this is nearly %s but not quite; if that is damage, %s", buf_text(&name),
		     proof->complete ? "--repair of the unsealed EDID would undo it"
				     : "writing that image is the better cure");
	buf_free(&name);
}

static int refuse(const struct repair_request *request, const struct edid_image *image,
		  const struct edid_obstacle *obstacle, struct repair_report *report,
		  struct error *err)
{
	const struct proof *proof = &report->proof;
	struct repair_ways ways = { .can_prove = proof->complete,
				    .bad_extension = obstacle->block };
	struct edid_obstacle seal_obstacle;
	struct edid_image trial;
	bool sealable;

	edid_image_copy(&trial, image);
	sealable = seal_as_found(&trial, proof, NULL, &seal_obstacle);
	if (sealable)
		ways.can_seal = !edid_image_equal(&trial, image);
	else if (seal_obstacle.block)
		ways.bad_extension = seal_obstacle.block;
	error_format(err, STATUS_REFUSED,
		     sealable || request->policy == REPAIR_PROVEN ? CAUSE_UNPROVEN
								  : CAUSE_BEYOND_REPAIR,
		     "%s", obstacle->text);
	repair_advise(request->library, &request->wording, image, &ways, &report->candidates, err);
	return STATUS_REFUSED;
}

static int refuse_to_hide(const struct repair_request *request, const struct edid_image *image,
			  struct repair_report *report, struct error *err)
{
	const struct proof *proof = &report->proof;
	struct edid_obstacle obstacle;

	if (proof->complete)
		edid_obstacle_set(
			&obstacle, 0,
			"a known image shows that other bytes than the checksum are wrong, "
			"and a new checksum would hide that");
	else
		edid_obstacle_set(&obstacle, proof->obstacle.block,
				  "a new checksum would hide damage, and --repair cannot prove a "
				  "cure: %.170s",
				  proof->obstacle.text);
	return refuse(request, image, &obstacle, report, err);
}

static int seal(const struct repair_request *request, struct edid_image *image,
		struct findings *notes, struct repair_report *report, struct error *err)
{
	const struct proof *proof = &report->proof;
	struct edid_obstacle obstacle;
	struct findings steps = { 0 };
	struct edid_image sealed;
	bool done;

	if (request->policy == REPAIR_SEAL) {
		edid_image_copy(&sealed, image);
		done = seal_as_found(&sealed, proof, &steps, &obstacle);
	} else {
		edid_image_copy(&sealed, &proof->image);
		copy_notes(&proof->notes, &steps);
		done = edid_seal(&sealed, &steps, &obstacle);
	}
	if (done && proof->complete && edid_image_equal(&sealed, &proof->image)) {
		copy_notes(&proof->notes, notes);
		report->kind = "proven";
	} else if (done) {
		copy_notes(&steps, notes);
		warn_of_twin(request, &sealed, proof, notes);
		report->kind = "sealed";
	}
	findings_free(&steps);
	/* An extension may seem to be missing only because the count is in doubt. */
	if (!done && obstacle.block && proof->damage == DAMAGE_SUSPECTED)
		obstacle = proof->obstacle;
	if (!done)
		return refuse(request, image, &obstacle, report, err);
	edid_image_copy(image, &sealed);
	return 0;
}

static int decide(const struct repair_request *request, struct edid_image *image,
		  struct findings *notes, struct repair_report *report, struct error *err)
{
	const struct proof *proof = &report->proof;
	enum repair_policy policy = request->policy;

	if (policy == REPAIR_SEAL)
		return seal(request, image, notes, report, err);
	if (policy == REPAIR_CHECKSUMS && proof->damage != DAMAGE_NOT_SHOWN)
		return refuse_to_hide(request, image, report, err);
	if (proof->complete) {
		copy_notes(&proof->notes, notes);
		edid_image_copy(image, &proof->image);
		report->kind = "proven";
		return 0;
	}
	if (policy == REPAIR_PROVEN || proof->damage == DAMAGE_SUSPECTED)
		return refuse(request, image, &proof->obstacle, report, err);
	return seal(request, image, notes, report, err);
}

static int repair(const struct repair_request *request, struct edid_image *image, bool memory_ends,
		  struct findings *notes, struct repair_report *report, struct error *err)
{
	struct edid_image found;
	int status;

	edid_image_copy(&found, image);
	report->kind = NULL;
	report->candidates.count = 0;
	prover_repair(request->library, image, memory_ends, &report->proof);
	status = decide(request, image, notes, report, err);
	if (edid_image_starts_with(&found, image->data, image->size))
		report->kind = NULL;
	copy_notes(library_warnings(request->library), notes);
	findings_free(library_warnings(request->library));
	return status;
}

int repair_dump(const struct repair_request *request, struct edid_image *image,
		struct findings *notes, struct repair_report *report, struct error *err)
{
	return repair(request, image, false, notes, report, err);
}

/*
 * A half-written chip may be repaired only if the interrupted write was this same repair, or if the
 * repair leads to one end of that write.
 */
static int repair_half_written(const struct repair_request *request, struct flash_result *result,
			       bool memory_ends, struct repair_report *report, struct error *err)
{
	struct edid_image *target = &result->target;

	if (!repair(request, target, memory_ends, NULL, report, err) && !result->doubtful &&
	    edid_image_equal(target, &result->resumed_target))
		return 0;
	proof_free(&report->proof);
	edid_image_set(target, result->before.data, flash_edid_size(&result->before, true));
	if (!repair(request, target, memory_ends, NULL, report, err) &&
	    (edid_image_starts_with(&result->original, target->data, target->size) ||
	     edid_image_starts_with(&result->resumed_target, target->data, target->size)))
		return 0;
	return flash_refuse_half_written(result, err);
}

int repair_chip(const struct repair_request *request, struct flash_result *result,
		struct repair_report *report, struct error *err)
{
	bool memory_ends =
		result->shortfall.status && result->shortfall.cause == CAUSE_DOES_NOT_FIT;
	int status = result->resumes
			     ? repair_half_written(request, result, memory_ends, report, err)
			     : repair(request, &result->target, memory_ends, &result->notes, report,
				      err);

	result->repair = status ? NULL : report->kind;
	return status;
}

int repair_unattended(const char *state_folder, struct catalogue *catalogue,
		      enum repair_policy policy, struct flash_result *result, struct error *err)
{
	const struct repair_request request = { .policy = policy,
						.library =
							known_good_open(state_folder, catalogue) };
	struct repair_report report;
	int status = repair_chip(&request, result, &report, err);

	proof_free(&report.proof);
	library_close(request.library);
	return status;
}
