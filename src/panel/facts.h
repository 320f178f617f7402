// SPDX-License-Identifier: MIT
/*
 * What a definition knows beside the EDID, which this program calls facts: a datasheet's wiring,
 * limits and power sequence, and notes. Facts change no byte. They are shown by --decode, and an
 * image is checked against the limits.
 */
#ifndef EDIDFLASH_PANEL_FACTS_H
#define EDIDFLASH_PANEL_FACTS_H

#include "base/findings.h"
#include "base/inifile.h"
#include "edid/split.h"

/* The newest definition format that this program reads, and the one that it writes. */
#define PANEL_FORMAT 1

/* The sections that hold facts, "panel" first; NULL ends the list. */
extern const char *const facts_sections[];

/* Check every key and value of those sections. */
int facts_validate(const struct inifile *file, struct error *err);

/* Replace a fact, or add a note. */
int facts_set(struct inifile *file, const char *section, const char *key, const char *value,
	      struct error *err);

/* A fact's text, or "". */
const char *facts_get(const struct inifile *file, const char *section, const char *key);

/* A key as this program spells it. */
const char *facts_key(const char *section, const char *key);

/* The unit that a key of these sections is in, or "". */
const char *facts_unit(const char *section, const char *key);

/* Warn of each timing, size and colour of the image that lies outside the datasheet's limits. */
void facts_check_limits(const struct inifile *file, const struct edid_parts *parts,
			struct findings *findings);

/* The same warnings for an edited image, less those that it drew before the edit too. */
void facts_check_edit(const struct inifile *file, const struct edid_image *before,
		      const struct edid_image *after, struct findings *findings);

/* What kind of value an entry of a definition has, fact or field, for inifile_tidy(). */
inifile_kind_fn facts_value_kind;

#endif
