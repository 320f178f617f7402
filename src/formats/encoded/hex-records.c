// SPDX-License-Identifier: MIT
/* Intel HEX (Hexadecimal Object File Format Specification, revision A) and Motorola S-records. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "formats/byte-stream.h"
#include "formats/encoded/encoded.h"

/* An Intel record is a count, two bytes of address, a type, the data and a checksum. */
#define FRAME 5
#define SPACE ((size_t)0x10000)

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

struct memory {
	uint8_t data[SPACE];
	bool set[SPACE];
	size_t size;
	uint64_t upper;  /* from the last address record */
	uint64_t origin; /* the address of data[0] */
	size_t line;     /* of the first data record; 0 before it */
	const char *form;
	char fault[128];
};

/* The first character of a line that has the look of a record, quoted or not. */
static const char *record_start(const char *line)
{
	line += strspn(line, " \t>#/;*|\"");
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

static const char *store(struct memory *m, const struct line_record *r, size_t line)
{
	uint64_t address = m->upper + r->address;

	/* An EDID meant for a larger memory need not begin at 0. */
	if (!m->line) {
		bool header = r->size >= EDID_HEADER_SIZE &&
			      !memcmp(r->data, edid_header, EDID_HEADER_SIZE);

		m->origin = header ? address : address & ~(uint64_t)0xff;
		m->line = line;
		m->form = r->form;
	}
	if (address < m->origin || address - m->origin + r->size > SPACE)
		return "lies outside the 64 KiB that the first one begins";
	for (size_t i = 0, at = address - m->origin; i < r->size; i++, at++) {
		if (m->set[at] && m->data[at] != r->data[i])
			return "contradicts an earlier one";
		m->data[at] = r->data[i];
		m->set[at] = true;
		if (at >= m->size)
			m->size = at + 1;
	}
	return NULL;
}

static void hand_over(struct memory *m, size_t line, struct candidates *found)
{
	const bool *hole = memchr(m->set, false, m->size);
	struct stream stream = {
		.data = m->data, .size = m->size, .line = m->line, .last_line = line
	};

	if (m->fault[0]) {
		candidates_add(found,
			       &(struct sighting){ m->data, EDID_BLOCK, 0, line, 0, m->fault });
	} else if (m->size) {
		if (hole) {
			stream.known = (size_t)(hole - m->set);
			stream.fault = m->fault;
			snprintf(m->fault, sizeof(m->fault),
				 "line %zu: the %s for offset 0x%02zx is missing", m->line, m->form,
				 stream.known);
		}
		stream_split(&stream, found);
	}
	memset(m->data, 0, m->size);
	memset(m->set, 0, m->size);
	m->size = m->line = m->upper = 0;
	m->fault[0] = '\0';
}

/* One sound record tells these forms from rows that happen to follow a colon. */
static bool has_records(const char *text)
{
	struct line_record record;

	for (const char *p = text; *p; p += *p == '\n') {
		const char *start = record_start(p);

		if (start && !decode(start, &record) && record.type == TYPE_DATA && record.size)
			return true;
		p = strchrnul(p, '\n');
	}
	return false;
}

void hex_records_read(const char *text, struct candidates *found)
{
	struct line_record record;
	size_t budget = 1024 * SPACE;
	struct memory *m;
	size_t line = 0;

	if (!has_records(text))
		return;
	m = alloc_zero(sizeof(*m));
	for (const char *p = text; *p && !found->overflow; p += *p == '\n') {
		const char *start = record_start(p);
		const char *problem;

		line++;
		p = strchrnul(p, '\n');
		if (!start)
			continue;
		problem = decode(start, &record);
		if (!problem && record.type == TYPE_DATA)
			problem = store(m, &record, line);
		if (problem && !m->fault[0])
			snprintf(m->fault, sizeof(m->fault),
				 "line %zu: the %s for offset 0x%02x %s", line, record.form,
				 record.address, problem);
		if (problem)
			continue;
		if (record.size == 2 && (record.type == TYPE_SEGMENT || record.type == TYPE_LINEAR))
			m->upper = (uint64_t)(record.data[0] << 8 | record.data[1])
				   << (record.type == TYPE_SEGMENT ? 4 : 16);
		if (record.type == TYPE_END) {
			/* Two short records can span the whole space, again and again. */
			if (m->size > budget)
				break;
			budget -= m->size;
			hand_over(m, line, found);
		}
	}
	found->overflow |= m->size > budget;
	hand_over(m, line, found);
	free(m);
}
