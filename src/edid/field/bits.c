// SPDX-License-Identifier: MIT
/* Where a field's bits lie. */
#include "edid/field/field.h"

static size_t run_bytes(struct edid_bits run)
{
	return (run.shift + run.width + 7U) / 8;
}

/* The byte that holds bits 8n to 8n + 7 of a run. */
static size_t run_byte(const struct edid_field *field, struct edid_bits run, size_t n)
{
	return run.byte + (field->flags & EDID_BIG_ENDIAN ? run_bytes(run) - 1 - n : n);
}

static uint64_t run_mask(struct edid_bits run)
{
	return ((UINT64_C(1) << run.width) - 1) << run.shift;
}

unsigned int edid_field_width(const struct edid_field *field)
{
	return field->bits[0].width + field->bits[1].width;
}

uint64_t edid_field_get(const struct edid_field *field, const uint8_t *bytes)
{
	uint64_t raw = 0;

	for (size_t i = 0; i < ARRAY_SIZE(field->bits); i++) {
		struct edid_bits run = field->bits[i];
		uint64_t word = 0;

		for (size_t n = 0; n < run_bytes(run); n++)
			word |= (uint64_t)bytes[run_byte(field, run, n)] << 8 * n;
		raw = raw << run.width | (word & run_mask(run)) >> run.shift;
	}
	return raw;
}

void edid_field_put(const struct edid_field *field, uint8_t *bytes, uint64_t raw)
{
	for (size_t i = ARRAY_SIZE(field->bits); i--;) {
		struct edid_bits run = field->bits[i];
		uint64_t word = raw << run.shift & run_mask(run);

		for (size_t n = 0; n < run_bytes(run); n++) {
			uint8_t *byte = &bytes[run_byte(field, run, n)];

			*byte = (uint8_t)((*byte & ~(run_mask(run) >> 8 * n)) | word >> 8 * n);
		}
		raw >>= run.width;
	}
}

size_t edid_field_end(const struct edid_field *field)
{
	size_t high = field->bits[0].byte + run_bytes(field->bits[0]);
	size_t low = field->bits[1].byte + run_bytes(field->bits[1]);

	return high > low ? high : low;
}

struct edid_field edid_field_placed(const struct edid_field *field, const struct edid_part *part)
{
	struct edid_field placed = *field;

	for (size_t i = 0; field->offset && i < ARRAY_SIZE(placed.bits); i++)
		placed.bits[i].byte += field->offset(part);
	placed.offset = NULL;
	return placed;
}

uint64_t edid_field_raw(const struct edid_field *field, const struct edid_part *part)
{
	return edid_field_get(field, part->bytes + (field->offset ? field->offset(part) : 0));
}

bool edid_field_is_tail(const struct edid_field *field)
{
	return field->kind >= EDID_TEXT;
}

struct edid_field edid_field_counter(const struct edid_field *field)
{
	return (struct edid_field){ .bits = { field->bits[1] } };
}

size_t edid_field_tail_size(const struct edid_field *field, const struct edid_part *part)
{
	struct edid_field counter = edid_field_counter(field);

	if (edid_field_width(&counter))
		return edid_field_get(&counter, part->bytes);
	return part->size > field->bits[0].byte ? part->size - field->bits[0].byte : 0;
}

bool edid_field_applies(const struct edid_field *field, const struct edid_part *part)
{
	return !field->when || field->when(part);
}

bool edid_field_fits(const struct edid_field *field, const struct edid_part *part)
{
	struct edid_field placed;

	if (!field->offset && field->kind < EDID_VIDEO_CODES)
		return edid_field_end(field) <= part->size;
	placed = edid_field_placed(field, part);
	/* A list of codes or positions is worth showing even when it is empty. */
	if (field->kind >= EDID_VIDEO_CODES && field->kind != EDID_3D_MODES)
		return placed.bits[0].byte + edid_field_tail_size(&placed, part) <= part->size;
	return edid_field_end(&placed) <= part->size;
}

double edid_field_scaled(const struct edid_field *field, uint64_t raw)
{
	uint64_t sign =
		field->flags & EDID_SIGNED ? raw & UINT64_C(1) << (edid_field_width(field) - 1) : 0;

	if (field->kind == EDID_RATE)
		return (double)(raw - (raw >> 8));
	return ((double)raw - 2 * (double)sign) * (field->scale > 0 ? field->scale : 1) +
	       field->bias;
}

bool edid_field_in_range(const struct edid_field *field, uint64_t raw)
{
	/* 0 with the offset is a second way to say 255. */
	if (field->kind == EDID_RATE)
		return raw != 0x100;
	return raw >= field->min && (!field->max || raw <= field->max);
}

char *edid_put_digits(char *to, unsigned long number)
{
	unsigned long place = 1;

	while (number / place > 9)
		place *= 10;
	for (; place; place /= 10)
		*to++ = (char)('0' + number / place % 10);
	*to = '\0';
	return to;
}

unsigned int edid_mode_height(unsigned int width, unsigned int aspect, uint8_t revision)
{
	static const unsigned int ratios[][2] = { { 16, 10 }, { 4, 3 }, { 5, 4 }, { 16, 9 } };

	return !aspect && revision < 3 ? width : width * ratios[aspect][1] / ratios[aspect][0];
}
