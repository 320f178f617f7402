// SPDX-License-Identifier: MIT
#include "eeprom/part.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"

static const struct eeprom_part parts[] = {
	{ "24c01", 128, 1 },  { "24c02", 256, 1 },  { "24c04", 512, 1 },  { "24c08", 1024, 1 },
	{ "24c16", 2048, 1 }, { "24c32", 4096, 2 }, { "24c64", 8192, 2 },
};

/* A marking is a maker's letters, "24", a family's letters, the size in kilobits, and a revision.
 */
static unsigned long kilobits_of(const char *name)
{
	while (isalpha((unsigned char)*name))
		name++;
	if (!text_starts(name, "24") || !isalpha((unsigned char)name[2]))
		return 0;
	for (name += 2; isalpha((unsigned char)*name);)
		name++;
	return isdigit((unsigned char)*name) ? strtoul(name, NULL, 10) : 0;
}

int eeprom_part_find(const char *name, const struct eeprom_part **part, struct error *err)
{
	for (*part = parts; *part < parts + ARRAY_SIZE(parts); ++*part)
		if ((*part)->size / 128 == kilobits_of(name))
			return 0;
	*part = NULL;
	return error_input(err,
			   "\"%.60s\" is not a known chip; they are 24c01, 24c02, 24c04, 24c08, "
			   "24c16, 24c32 and 24c64",
			   name);
}

int eeprom_part_offset(const struct eeprom_part *part, const char *text, size_t *offset,
		       struct error *err)
{
	uint64_t number;

	if (!part)
		return error_input(err, "an offset needs the chip to be named too, such as 24c04");
	/* A write must not cross a page, and no part's page is larger than this. */
	if (!text_to_number(text, part->size - EDID_BLOCK, &number) || number % EEPROM_MAX_WRITE)
		return error_input(
			err, "on a %s the offset is a multiple of %d up to %zu, not \"%.60s\"",
			part->name, EEPROM_MAX_WRITE, part->size - EDID_BLOCK, text);
	*offset = (size_t)number;
	return 0;
}

void eeprom_part_from_cells(struct edid_image *image, size_t offset)
{
	/* The largest part fills a quarter of an image, so there is room behind it. */
	memcpy(image->data + image->size, image->data, offset);
	memmove(image->data, image->data + offset, image->size);
}

void eeprom_part_to_cells(struct edid_image *image, size_t offset)
{
	if (offset)
		eeprom_part_from_cells(image, image->size - offset);
}
