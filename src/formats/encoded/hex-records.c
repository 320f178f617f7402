// SPDX-License-Identifier: MIT
/* Intel HEX (Hexadecimal Object File Format Specification, revision A) and Motorola S-records. */
#include <string.h>

#include "base/text.h"
#include "formats/encoded/encoded.h"
#include "formats/encoded/memory-map.h"

/* An Intel record is a count, two bytes of address, a type, the data and a checksum. */
#define FRAME 5

#define BAD_LENGTH "is not of the length that it states"
#define BAD_SUM "fails its checksum"

enum {
	TYPE_DATA,
	TYPE_END,
	TYPE_SEGMENT,
	TYPE_LINEAR = 4,
	TYPE_OTHER,
};

struct line_record {
	const char *form;
	int type;
	uint32_t address;
	const uint8_t *data;
	size_t size;
	uint8_t raw[UINT8_MAX + FRAME];
};

/* The first character of a line that has the look of a record, quoted or not. */
static const char *record_start(const char *line)
{
	static const bool quoting[256] = { [' '] = 1, ['\t'] = 1, ['>'] = 1, ['#'] = 1, ['/'] = 1,
					   [';'] = 1, ['*'] = 1,  ['|'] = 1, ['"'] = 1 };

	while (quoting[(unsigned char)*line])
		line++;
	if (*line != ':' && *line != 'S')
		return NULL;
	for (int i = 1; i <= 8; i++)
		if (text_hex_digit(line[i]) < 0)
			return NULL;
	return line;
}

/* Decode hex digits into a cleared record, and return the number of bytes. */
static size_t unpack(const char *p, struct line_record *r)
{
	size_t size = 0;

	memset(r->raw, 0, FRAME);
	for (; size < sizeof(r->raw) && text_hex_digit(p[0]) >= 0 && text_hex_digit(p[1]) >= 0;
	     p += 2)
		r->raw[size++] = (uint8_t)(text_hex_digit(p[0]) << 4 | text_hex_digit(p[1]));
	return size;
}

static const char *decode_intel(const char *p, struct line_record *r)
{
	size_t size = unpack(p + 1, r);

	r->form = "Intel HEX record";
	r->type = r->raw[3];
	r->address = (uint32_t)(r->raw[1] << 8 | r->raw[2]);
	r->data = r->raw + 4;
	r->size = r->raw[0];
	if (size != r->size + FRAME)
		return BAD_LENGTH;
	return edid_sum(r->raw, size) ? BAD_SUM : NULL;
}

/* The type's digit, a count of what follows it, an address, the data and an inverted sum. */
static const char *decode_motorola(const char *p, struct line_record *r)
{
	size_t size = unpack(p + 2, r);
	int kind = text_hex_digit(p[1]);
	bool is_data = kind >= 1 && kind <= 3;
	size_t width = is_data ? (size_t)kind + 1 : 2;

	r->form = "S-record";
	r->type = is_data ? TYPE_DATA : kind >= 7 && kind <= 9 ? TYPE_END : TYPE_OTHER;
	r->address = 0;
	for (size_t i = 1; i <= width; i++)
		r->address = r->address << 8 | r->raw[i];
	if (size < width + 2 || size != (size_t)r->raw[0] + 1)
		return BAD_LENGTH;
	r->data = r->raw + 1 + width;
	r->size = size - width - 2;
	return edid_sum(r->raw, size) != UINT8_MAX ? BAD_SUM : NULL;
}

/* Returns what is wrong with the record, or NULL. */
static const char *decode(const char *p, struct line_record *r)
{
	return *p == ':' ? decode_intel(p, r) : decode_motorola(p, r);
}

/* One sound record tells these forms from rows that happen to follow a colon. */
static bool has_records(const char *text)
{
	struct line_record record;

	for (const char *p = text; *p; p += *p == '\n') {
		const char *start = record_start(p);

		if (start && !decode(start, &record) && record.type == TYPE_DATA && record.size)
			return true;
		p = text_line_end(p);
	}
	return false;
}

bool hex_records_read(const char *text, struct candidates *found)
{
	struct memory_map map = { 0 };
	struct line_record record;
	uint64_t upper = 0; /* from the last address record */
	size_t line = 0;

	if (!has_records(text))
		return false;
	for (const char *p = text; *p && !found->overflow; p += *p == '\n') {
		const char *start = record_start(p);
		const char *problem;

		line++;
		p = text_line_end(p);
		if (!start)
			continue;
		problem = decode(start, &record);
		map.form = record.form;
		if (problem) {
			memory_map_fail(&map, line, "the %s for offset 0x%02x %s", record.form,
					record.address, problem);
		} else if (record.type == TYPE_DATA) {
			memory_map_add(&map, upper + record.address, record.data, record.size,
				       line);
		} else if (record.type == TYPE_END) {
			memory_map_split(&map, found);
			upper = 0;
		} else if (record.size == 2 &&
			   (record.type == TYPE_SEGMENT || record.type == TYPE_LINEAR)) {
			upper = (uint64_t)(record.data[0] << 8 | record.data[1])
				<< (record.type == TYPE_SEGMENT ? 4 : 16);
		}
	}
	memory_map_split(&map, found);
	return true;
}
