// SPDX-License-Identifier: MIT
#include "mode/timing/listed.h"

#include <math.h>

#include "mode/timing/tables.h"

static struct edid_axis axis_of(struct listed_axis axis, bool halved, bool positive)
{
	return (struct edid_axis){ .active = axis.active >> halved,
				   .blanking = (unsigned int)axis.front + axis.sync + axis.back,
				   .front_porch = axis.front,
				   .sync_width = axis.sync,
				   .positive = positive };
}

static bool timing_of(const struct listed_row *row, struct edid_timing *timing)
{
	if (!row)
		return false;
	*timing = (struct edid_timing){
		.clock_khz = row->clock_khz,
		.h = axis_of(row->h, false, row->flags & H_PLUS),
		.v = axis_of(row->v, row->flags & INTERLACED, row->flags & V_PLUS),
		.interlaced = row->flags & INTERLACED,
	};
	edid_timing_complete(timing);
	return true;
}

static const struct listed_row *row_of(const struct listed_table *table, unsigned int code)
{
	for (const struct listed_row *row = table->rows; code && row < table->rows + table->count;
	     row++)
		if (row->codes[0] == code || row->codes[1] == code)
			return row;
	return NULL;
}

static unsigned int code_of(const struct listed_table *table, const struct edid_timing *timing)
{
	struct edid_timing listed;

	for (const struct listed_row *row = table->rows; row < table->rows + table->count; row++)
		if (timing_of(row, &listed) && edid_timing_equal(&listed, timing))
			return row->codes[0];
	return 0;
}

bool listed_vic(unsigned int vic, struct edid_timing *timing)
{
	return timing_of(row_of(&listed_vics, vic), timing);
}

bool listed_dmt(unsigned int id, struct edid_timing *timing)
{
	return id <= LISTED_MAX_DMT && timing_of(row_of(&listed_dmts, id), timing);
}

unsigned int listed_vic_of(const struct edid_timing *timing)
{
	return code_of(&listed_vics, timing);
}

unsigned int listed_dmt_of(const struct edid_timing *timing)
{
	unsigned int id = code_of(&listed_dmts, timing);

	return id <= LISTED_MAX_DMT ? id : 0;
}

bool listed_dmt_is_reduced(unsigned int id)
{
	const struct listed_row *row = row_of(&listed_dmts, id);

	return row && row->flags & REDUCED;
}

unsigned int listed_hdmi_vic(unsigned int code)
{
	static const uint8_t vics[] = { 0, 95, 94, 93, 98 };

	return code < ARRAY_SIZE(vics) ? vics[code] : 0;
}

unsigned int listed_nominal_rate(const struct edid_timing *timing)
{
	/* DMT's "640x480 at 72 Hz" runs at 72.81. */
	if (timing->clock_khz == 31500 && timing->h.blanking == 192 && timing->height == 480)
		return 72;
	return (unsigned int)lround(timing->refresh);
}

bool listed_standard(unsigned int width, unsigned int height, unsigned int rate,
		     struct edid_timing *timing)
{
	for (size_t i = 0; i < listed_dmts.count; i++) {
		const struct listed_row *row = &listed_dmts.rows[i];

		if (row->h.active == width && row->v.active == height && row->flags & STANDARD &&
		    timing_of(row, timing) && listed_nominal_rate(timing) == rate)
			return true;
	}
	return false;
}

/* E-EDID 1.4, table 3.18. */
bool listed_established(size_t index, struct edid_timing *timing)
{
	static const uint8_t ids[] = { 0xf1, 0xf2, 0x04, 0xf3, 0x05, 0x06, 0x08, 0x09, 0x0a,
				       0x0b, 0xf4, 0x0f, 0x10, 0x11, 0x12, 0x24, 0xf5 };

	return index < ARRAY_SIZE(ids) && timing_of(row_of(&listed_dmts, ids[index]), timing);
}

/* E-EDID 1.4, section 3.10.3.9. */
bool listed_established_3(size_t index, struct edid_timing *timing)
{
	static const uint8_t ids[] = { 0x01, 0x02, 0x03, 0x07, 0x0e, 0x0c, 0x13, 0x15, 0x16,
				       0x17, 0x18, 0x19, 0x20, 0x21, 0x23, 0x25, 0x27, 0x2e,
				       0x2f, 0x30, 0x31, 0x29, 0x2a, 0x2b, 0x2c, 0x39, 0x3a,
				       0x3b, 0x3c, 0x33, 0x34, 0x35, 0x36, 0x37, 0x3e, 0x3f,
				       0x41, 0x42, 0x44, 0x45, 0x46, 0x47, 0x49, 0x4a };

	return index < ARRAY_SIZE(ids) && listed_dmt(ids[index], timing);
}
