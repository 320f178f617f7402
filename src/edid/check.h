// SPDX-License-Identifier: MIT
/*
 * Finding what is wrong with an image. Errors are faults of structure, which keep an image from
 * being written; warnings are the commonest faults of conformance. Full conformance is edid-
 * decode's job.
 */
#ifndef EDIDFLASH_EDID_CHECK_H
#define EDIDFLASH_EDID_CHECK_H

#include "base/findings.h"
#include "edid/split.h"

/* Errors: header, version, checksums, length. An image with none of these may be written. */
void edid_check_structure(const struct edid_image *image, struct findings *findings);

/* Warnings: the faults of conformance that most often matter. */
void edid_check_conformance(const struct edid_image *image, const struct edid_parts *parts,
			    struct findings *findings);

/* Fail with STATUS_INPUT and the first structural error, if there is one. */
int edid_require_sound(const struct edid_image *image, struct error *err);

#endif
