// SPDX-License-Identifier: MIT
#include "edid/edit.h"

#include <stdlib.h>
#include <string.h>

#include "base/inifile.h"
#include "base/text.h"
#include "edid/contents.h"
#include "edid/split.h"
#include "edid/store.h"
#include "edid/summary.h"

/* A CTA data block that changes length moves what follows it. */
static int make_room(const struct edid_parts *parts, const struct edid_part *old, size_t size,
		     uint8_t block[static 128], struct error *err)
{
	size_t at = old->offset % EDID_BLOCK;
	size_t end = 0;

	if (old->family != &edid_cta_blocks || old->embedded)
		return error_input(err,
				   "[%s] holds %zu bytes and cannot change length here; edit a "
				   "definition instead",
				   old->name, old->size);
	for (size_t i = 0; i < parts->count; i++)
		if (parts->items[i].offset / EDID_BLOCK == old->offset / EDID_BLOCK)
			end = parts->items[i].offset % EDID_BLOCK + parts->items[i].size;
	if (end - old->size + size > EDID_CHECKSUM)
		return error_input(err, "[%s] would be %zu bytes too long for its extension",
				   old->name, end - old->size + size - EDID_CHECKSUM);
	memmove(block + at + size, block + at + old->size, end - at - old->size);
	if (size < old->size)
		memset(block + end - (old->size - size), 0, old->size - size);
	block[2] = (uint8_t)(block[2] - old->size + size);
	return 0;
}

static int store_part(struct edid_image *image, const struct edid_parts *parts,
		      const struct edid_part *old, struct edid_part *part, struct error *err)
{
	uint8_t *block = image->data + old->offset / EDID_BLOCK * EDID_BLOCK;
	uint8_t changed[EDID_BLOCK];

	memcpy(changed, block, EDID_BLOCK);
	if (part->size != old->size) {
		if (make_room(parts, old, part->size, changed, err))
			return err->status;
		edid_part_set_computed(part, part->size - 1);
	}
	memcpy(changed + old->offset % EDID_BLOCK, part->bytes, part->size);
	edid_store_block(block, changed);
	return 0;
}

static int set_type(struct edid_part *part, const char *type, struct error *err)
{
	const struct edid_layout *layout = edid_family_find(part->family, type, err);

	if (!layout)
		return err->status;
	if (layout == part->layout)
		return 0;
	if (part->family != &edid_descriptors)
		return error_input(
			err,
			"only a descriptor can change its type here; edit a definition instead");
	edid_part_init(part, layout);
	return 0;
}

static const struct edid_part *find_by_name(const struct edid_parts *parts, const char *name,
					    struct error *err)
{
	for (size_t i = 0; i < parts->count; i++)
		if (text_same_name(parts->items[i].name, name))
			return &parts->items[i];
	error_format(err, STATUS_INPUT, CAUSE_INPUT,
		     "this EDID has no section \"%.60s\"; --decode shows its sections", name);
	return NULL;
}

/*
 * How good a claim a part has to a bare key. The base block has the best, so that "version" never
 * means an extension's. A detail or an embedded block never makes another part's key ambiguous.
 */
enum claim {
	CLAIM_NONE,
	CLAIM_EMBEDDED,
	CLAIM_DETAIL,
	CLAIM_LAYOUT,
	CLAIM_BASE,
};

static enum claim claim_to(const struct edid_part *part, const char *key)
{
	const struct edid_field *field = edid_part_field(part, key);

	if (!field)
		return CLAIM_NONE;
	if (part->embedded)
		return CLAIM_EMBEDDED;
	if (part->size == EDID_BLOCK)
		return CLAIM_BASE;
	for (size_t i = 0; i < part->layout->field_count; i++)
		if (field == &part->layout->fields[i])
			return CLAIM_LAYOUT;
	return CLAIM_DETAIL;
}

static const struct edid_part *find_by_key(const struct edid_parts *parts, const char *key,
					   struct error *err)
{
	const struct edid_part *found = NULL;
	const struct edid_part *rival = NULL;
	enum claim best = CLAIM_NONE;

	for (size_t i = 0; i < parts->count; i++) {
		enum claim claim = claim_to(&parts->items[i], key);

		if (claim > best) {
			best = claim;
			found = &parts->items[i];
			rival = NULL;
		} else if (found && claim == best && !rival) {
			rival = &parts->items[i];
		}
	}
	if (rival)
		error_format(err, STATUS_INPUT, CAUSE_INPUT,
			     "several sections have this key; say which, as in %s.%s or %s.%s",
			     found->name, key, rival->name, key);
	if (!found)
		error_format(err, STATUS_INPUT, CAUSE_INPUT,
			     "this EDID has no key \"%.60s\"; --decode shows its keys", key);
	return rival ? NULL : found;
}

/* Panel makers also fill a spare place with a tag of their own and then only zeros and spaces. */
bool edid_descriptor_is_empty(const struct edid_part *part)
{
	const char *type = part->layout->type;

	if (!strcmp(type, "dummy"))
		return true;
	for (size_t i = 4; i < part->size; i++)
		if (part->bytes[i] && part->bytes[i] != ' ')
			return false;
	return !strcmp(type, "maker") || !strcmp(type, "reserved");
}

const struct edid_part *edid_empty_descriptor(const struct edid_parts *parts)
{
	const struct edid_part *descriptors = parts->items + EDID_BASE_SECTIONS;

	for (size_t i = 0; i < 4; i++)
		if (!strcmp(descriptors[i].layout->type, "dummy"))
			return &descriptors[i];
	for (size_t i = 0; i < 4; i++)
		if (edid_descriptor_is_empty(&descriptors[i]))
			return &descriptors[i];
	return NULL;
}

static const struct edid_part *find_text_place(const struct edid_parts *parts, const char *type,
					       struct error *err)
{
	const struct edid_part *descriptors = parts->items + EDID_BASE_SECTIONS;
	const struct edid_part *found = edid_empty_descriptor(parts);

	for (size_t i = 0; i < 4; i++)
		if (text_same_name(descriptors[i].layout->type, type))
			return &descriptors[i];
	if (found)
		return found;
	error_format(err, STATUS_INPUT, CAUSE_INPUT,
		     "this EDID has no %s and no empty descriptor; give one up first, as "
		     "in descriptor-3.type=%s",
		     type, type);
	return NULL;
}

static int set_in_parts(struct edid_image *image, const struct edid_parts *parts, char *path,
			const char *value, struct findings *notes, struct error *err)
{
	const char *text_type = text_same_name(path, "name")          ? "name"
				: text_same_name(path, "serial-text") ? "serial-text"
								      : NULL;
	char *dot = strrchr(path, '.');
	const char *key = text_type ? "text" : dot ? dot + 1 : path;
	const struct edid_part *old;
	struct edid_part part;

	if (dot)
		*dot = '\0';
	old = text_type ? find_text_place(parts, text_type, err)
	      : dot     ? find_by_name(parts, path, err)
			: find_by_key(parts, key, err);
	if (!old)
		return err->status;
	part = *old;
	if (text_type)
		set_type(&part, text_type, err);
	if (part.family && text_same_name(key, "type") ? set_type(&part, value, err)
						       : edid_part_set(&part, key, value, err))
		return err->status;
	if (text_type && part.layout != old->layout)
		findings_add(notes, FINDING_NOTE, "the %s takes the place of the empty %s",
			     text_type, old->name);
	return store_part(image, parts, old, &part, err);
}

int edid_set(struct edid_image *image, const char *key, const char *value, struct findings *notes,
	     struct error *err)
{
	uint8_t extensions = image->data[EDID_EXTENSIONS];
	char *path = alloc_string(key);
	struct edid_parts parts;
	int status;

	edid_split(image, &parts);
	status = set_in_parts(image, &parts, text_trim(path), value, notes, err);
	if (image->data[EDID_EXTENSIONS] < extensions &&
	    edid_declared_size(image->data, image->size) < image->size)
		image->size = edid_declared_size(image->data, image->size);
	free(parts.items);
	free(path);
	return status;
}

int edid_assign(struct edid_image *image, const char *assignment, struct findings *notes,
		struct error *err)
{
	char *key = alloc_string(assignment);
	char *value = strchr(key, '=');
	int status;

	if (value) {
		*value++ = '\0';
		status = edid_set(image, key, value, notes, err);
	} else {
		status = error_input(err, "expected KEY=VALUE");
	}
	if (status && (!text_starts(err->text, key) || !value))
		error_prefix(err, "%.60s", key);
	if (status)
		error_prefix(err, "cannot set");
	free(key);
	return status;
}

int edid_keep(struct edid_image *image, const uint8_t from[static 128], unsigned int fields,
	      struct findings *notes, struct error *err)
{
	size_t text_at = edid_find_descriptor(from, EDID_TEXT_SERIAL);
	uint8_t changed[EDID_BLOCK];
	struct buf text = { 0 };
	int status = 0;

	memcpy(changed, image->data, EDID_BLOCK);
	if (fields & EDID_KEEP_MODEL)
		memcpy(changed + EDID_VENDOR, from + EDID_VENDOR, 4);
	if (fields & EDID_KEEP_SERIAL)
		memcpy(changed + EDID_SERIAL, from + EDID_SERIAL, 4);
	if (fields & EDID_KEEP_DATE)
		memcpy(changed + EDID_WEEK, from + EDID_WEEK, 2);
	if (fields & EDID_KEEP_COLOUR)
		memcpy(changed + EDID_CHROMATICITY, from + EDID_CHROMATICITY,
		       EDID_ESTABLISHED - EDID_CHROMATICITY);
	edid_store_block(image->data, changed);
	if (fields & EDID_KEEP_SERIAL && text_at) {
		inifile_quote(from + text_at + 5, EDID_TEXT_SIZE, &text);
		status = edid_set(image, "serial-text", buf_text(&text), notes, err);
		buf_free(&text);
	}
	return status ? error_prefix(err, "cannot keep the chip's serial text") : 0;
}
