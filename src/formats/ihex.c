// SPDX-License-Identifier: MIT
/* Intel's Hexadecimal Object File Format Specification, revision A. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "formats/readers.h"
#include "formats/stream.h"

/* A record is a count, two bytes of address, a type, the data and a checksum. */
#define FRAME 5
#define SPACE ((size_t)0x10000)

enum {
	TYPE_DATA,
	TYPE_END,
	TYPE_SEGMENT,
	TYPE_LINEAR = 4
};

struct memory {
	uint8_t data[SPACE];
	bool set[SPACE];
	size_t size;
	uint64_t upper;  /* from the last address record */
	uint64_t origin; /* the address of data[0] */
	size_t line;     /* of the first data record; 0 before it */
	char fault[128];
};

/* The digits of a line that has the look of a record, quoted or not. */
static const char *record_digits(const char *line)
{
	line += strspn(line, " \t>#/;*|\"");
	for (int i = 1; i <= 8; i++)
		if (*line != ':' || text_hex_digit(line[i]) < 0)
			return NULL;
	return line + 1;
}

/* Returns what is wrong with the record, or NULL. */
static const char *decode(const char *p, uint8_t record[static 260])
{
	size_t size = 0;

	for (; size < UINT8_MAX + FRAME && text_hex_digit(p[0]) >= 0 && text_hex_digit(p[1]) >= 0;
	     p += 2)
		record[size++] = (uint8_t)(text_hex_digit(p[0]) << 4 | text_hex_digit(p[1]));
	if (size < FRAME || size != (size_t)record[0] + FRAME)
		return "is not of the length that it states";
	return edid_sum(record, size) ? "fails its checksum" : NULL;
}

static const char *store(struct memory *m, const uint8_t *record, size_t line)
{
	uint64_t address = m->upper + (uint64_t)(record[1] << 8 | record[2]);

	/* An EDID meant for a larger memory need not begin at 0. */
	if (!m->line) {
		bool header = record[0] >= EDID_HEADER_SIZE &&
			      !memcmp(record + 4, edid_header, EDID_HEADER_SIZE);

		m->origin = header ? address : address & ~(uint64_t)0xff;
		m->line = line;
	}
	if (address < m->origin || address - m->origin + record[0] > SPACE)
		return "lies outside the 64 KiB that the first one begins";
	for (size_t i = 0, at = address - m->origin; i < record[0]; i++, at++) {
		if (m->set[at] && m->data[at] != record[4 + i])
			return "contradicts an earlier one";
		m->data[at] = record[4 + i];
		m->set[at] = true;
		if (at >= m->size)
			m->size = at + 1;
	}
	return NULL;
}

static void hand_over(struct memory *m, size_t line, struct found *found)
{
	const bool *hole = memchr(m->set, false, m->size);
	struct stream stream = {
		.data = m->data, .size = m->size, .line = m->line, .last_line = line
	};

	if (m->fault[0]) {
		found_add(found, &(struct sighting){ m->data, EDID_BLOCK, 0, line, 0, m->fault });
	} else if (m->size) {
		if (hole) {
			stream.known = (size_t)(hole - m->set);
			stream.fault = m->fault;
			snprintf(m->fault, sizeof(m->fault),
				 "line %zu: the Intel HEX record for offset 0x%02zx is missing",
				 m->line, stream.known);
		}
		stream_split(&stream, found);
	}
	memset(m->data, 0, m->size);
	memset(m->set, 0, m->size);
	m->size = m->line = m->upper = 0;
	m->fault[0] = '\0';
}

/* One sound record tells Intel HEX from rows that happen to follow a colon. */
static bool has_records(const char *text)
{
	uint8_t record[UINT8_MAX + FRAME];

	for (const char *p = text; *p; p += *p == '\n') {
		const char *digits = record_digits(p);

		if (digits && !decode(digits, record) && record[3] == TYPE_DATA && record[0])
			return true;
		p = strchrnul(p, '\n');
	}
	return false;
}

void ihex_read(const char *text, struct found *found)
{
	uint8_t record[UINT8_MAX + FRAME] = { 0 };
	size_t budget = 1024 * SPACE;
	struct memory *m;
	size_t line = 0;

	if (!strchr(text, ':') || !has_records(text))
		return;
	m = alloc_zero(sizeof(*m));
	for (const char *p = text; *p && !found->overflow; p += *p == '\n') {
		const char *digits = record_digits(p);
		const char *problem;

		line++;
		p = strchrnul(p, '\n');
		if (!digits)
			continue;
		problem = decode(digits, record);
		if (!problem && record[3] == TYPE_DATA)
			problem = store(m, record, line);
		if (problem && !m->fault[0])
			snprintf(m->fault, sizeof(m->fault),
				 "line %zu: the Intel HEX record for offset 0x%02x %s", line,
				 record[1] << 8 | record[2], problem);
		if (problem)
			continue;
		if (record[0] == 2 && (record[3] == TYPE_SEGMENT || record[3] == TYPE_LINEAR))
			m->upper = (uint64_t)(record[4] << 8 | record[5])
				   << (record[3] == TYPE_SEGMENT ? 4 : 16);
		if (record[3] == TYPE_END) {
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
