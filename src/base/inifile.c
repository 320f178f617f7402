// SPDX-License-Identifier: MIT
#include "base/inifile.h"

#include <ini.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"

#define MAX_SECTIONS 16384
#define MAX_ENTRIES 2048
#define MAX_KEY 100
#define MAX_SECTION_NAME 48 /* inih cuts longer ones short */

/*
 * inih reports neither line numbers nor empty sections, takes an indented line as a continuation
 * and has a short line buffer. The reader therefore trims and counts lines, and follows each
 * heading with a marker entry. It hands over no more of a line than its heading or key, because
 * from r59 on a line that fills the buffer is an error; the handler takes the value from the whole.
 */
#define MARKER "\001"

struct reader {
	struct inifile *file;
	char *next;
	char *whole;
	int line;
	bool after_heading;
	const char *fault;
};

static char *next_line(struct reader *reader)
{
	char *line = strsep(&reader->next, "\n");

	reader->line++;
	return line ? text_trim(line) : NULL;
}

static char *read_line(char *to, int size, void *context)
{
	struct reader *reader = context;
	char *line;

	if (reader->after_heading) {
		reader->after_heading = false;
		text_copy(to, (size_t)size, MARKER "=\n");
		return to;
	}
	/* A title may stand above the first heading. */
	do
		line = reader->fault ? NULL : next_line(reader);
	while (line && (!line[0] || line[0] == ';' || line[0] == '#' ||
			(!reader->file->count && line[0] != '[' && !strchr(line, '='))));
	if (!line)
		return NULL;
	reader->whole = line;
	reader->after_heading = line[0] == '[';
	if (reader->after_heading && !strchr(line, ']'))
		reader->fault = "the heading has no closing ]";
	else if (reader->after_heading && strcspn(line, "]") > MAX_SECTION_NAME)
		reader->fault = "the heading is too long";
	else if (!reader->after_heading &&
		 (!strchr(line, '=') || strcspn(line, "=") != strcspn(line, "=;") ||
		  strcspn(line, "=") > MAX_KEY))
		reader->fault = "expected \"key = value\" or a [heading]";
	snprintf(to, (size_t)size, "%.*s\n",
		 (int)strcspn(line, reader->after_heading ? "]" : "=") + 1, line);
	return reader->fault ? NULL : to;
}

/* The closing quote of a value that starts with a double quote, or else the value's end. */
static char *closing_quote(char *value)
{
	char *p = value + 1;

	for (; *p && *p != '"'; p++)
		p += *p == '\\' && p[1];
	return p;
}

/* A comment starts at a semicolon after white space, outside quotes. */
static char *value_of(char *line)
{
	char *value = line + strcspn(line, "=:") + 1;
	char *p = value + strspn(value, " ");

	if (*p == '"')
		p = closing_quote(p);
	while (*p && !(*p == ';' && p[-1] == ' '))
		p++;
	*p = '\0';
	return text_trim(value);
}

static int take_entry(void *context, const char *heading, const char *key, const char *value)
{
	struct reader *reader = context;
	struct inifile *file = reader->file;
	char name[MAX_SECTION_NAME + 1];

	(void)value;
	if (!strcmp(key, MARKER)) {
		TEXT_COPY(name, heading);
		if (file->count == MAX_SECTIONS)
			reader->fault = "too many sections";
		inifile_add_section(file, text_trim(name), reader->line);
	} else if (!file->count) {
		reader->fault = "a key stands before the first [heading]";
	} else if (file->sections[file->count - 1].count == MAX_ENTRIES) {
		reader->fault = "too many keys in one section";
	} else {
		inifile_add_entry(&file->sections[file->count - 1], key, value_of(reader->whole),
				  reader->line);
	}
	return 1;
}

int inifile_parse(const char *name, const void *data, size_t size, struct inifile *file,
		  struct error *err)
{
	struct reader reader = { .file = file };
	struct buf text = { 0 };
	int status = 0;

	*file = (struct inifile){ .name = alloc_string(name) };
	if (!text_decode(data, size, &text)) {
		buf_free(&text);
		return error_input(err, "%s is not text: it holds a NUL byte", name);
	}
	for (char *tab = text.data; (tab = strchr(tab, '\t'));)
		*tab = ' ';
	reader.next = text.data;
	if (ini_parse_stream(read_line, &reader, take_entry, &reader) || reader.fault)
		status = inifile_fail(file, reader.line, err, "%s",
				      reader.fault ? reader.fault : "not INI text");
	buf_free(&text);
	return status;
}

/* Where the value's "#" comment starts, or NULL. */
static char *find_comment(char *value, enum inifile_kind kind)
{
	char *rest = *value == '"' ? closing_quote(value) : value;

	if (*rest == '"' && rest[1 + strspn(rest + 1, " ")] == '#')
		kind = kind == INIFILE_TEXT ? INIFILE_PATH : INIFILE_WORD;
	if (kind == INIFILE_WORD)
		return strchr(rest, '#');
	for (char *p = rest; kind != INIFILE_TEXT && (p = strchr(p, '#')); p++)
		if ((!p[1] || p[1] == ' ') &&
		    (p == value || (p[-1] == ' ' && (kind == INIFILE_PATH || p[-2] == ' '))))
			return p;
	return NULL;
}

static void tidy_value(char *value, enum inifile_kind kind)
{
	char *comment = find_comment(value, kind);
	size_t length;

	if (comment)
		*comment = '\0';
	length = strlen(text_trim(value));
	/* Quotes with an escape between them are left for inifile_unquote(). */
	if (kind == INIFILE_WORD && length > 2 && (*value == '"' || *value == '\'') &&
	    value[length - 1] == *value && strpbrk(value + 1, "\"'\\") == value + length - 1) {
		value[length - 1] = '\0';
		memmove(value, value + 1, length - 1);
	}
}

void inifile_tidy(struct inifile *file, inifile_kind_fn *kind_of)
{
	for (const struct inifile_section *s = file->sections;
	     s && s < file->sections + file->count; s++)
		for (size_t n = 0; n < s->count; n++)
			tidy_value(s->entries[n].value, kind_of(s->name, &s->entries[n]));
}

void inifile_free(struct inifile *file)
{
	for (size_t i = 0; i < file->count; i++) {
		struct inifile_section *section = &file->sections[i];

		for (size_t n = 0; n < section->count; n++) {
			free(section->entries[n].key);
			free(section->entries[n].value);
		}
		free(section->entries);
		free(section->name);
	}
	free(file->sections);
	free(file->name);
	*file = (struct inifile){ 0 };
}

struct inifile_section *inifile_section(const struct inifile *file, const char *name)
{
	for (size_t i = 0; i < file->count; i++)
		if (text_same_name(file->sections[i].name, name))
			return &file->sections[i];
	return NULL;
}

struct inifile_entry *inifile_entry(const struct inifile_section *section, const char *key)
{
	for (size_t i = 0; section && i < section->count; i++)
		if (text_same_name(section->entries[i].key, key))
			return &section->entries[i];
	return NULL;
}

struct inifile_section *inifile_add_section(struct inifile *file, const char *name, int line)
{
	struct inifile_section *section = ARRAY_ADD(file->sections, file->count);

	section->name = alloc_string(name);
	section->line = line;
	return section;
}

void inifile_add_entry(struct inifile_section *section, const char *key, const char *value,
		       int line)
{
	*ARRAY_ADD(section->entries, section->count) =
		(struct inifile_entry){ alloc_string(key), alloc_string(value), line };
}

int inifile_blame(const struct inifile *file, int line, struct error *err)
{
	return line ? error_prefix(err, "%s:%d", file->name, line)
		    : error_prefix(err, "%s", file->name);
}

int inifile_unquote(const char *value, struct buf *out, struct error *err)
{
	const char *p = value;

	if (*p++ != '"') {
		buf_add_text(out, value);
		return 0;
	}
	for (; *p && *p != '"'; p++) {
		if (*p != '\\') {
			buf_add_char(out, *p);
		} else if (p[1] == 'x' && text_hex_digit(p[2]) >= 0 && text_hex_digit(p[3]) >= 0) {
			buf_add_char(out, (char)(text_hex_digit(p[2]) << 4 | text_hex_digit(p[3])));
			p += 3;
		} else if (p[1] && strchr("n0\"\\", p[1])) {
			p++;
			buf_add_char(out, (char)(*p == 'n' ? '\n' : *p == '0' ? '\0' : *p));
		} else {
			return error_input(
				err,
				"between quotes, a backslash starts \\n, \\0, \\xNN, \\\" or \\\\");
		}
	}
	return *p && !p[1] ? 0 : error_input(err, "the closing quote must end the value");
}

void inifile_quote(const void *data, size_t size, struct buf *out)
{
	const uint8_t *bytes = data;

	buf_add_char(out, '"');
	for (size_t i = 0; i < size; i++) {
		if (bytes[i] == '"' || bytes[i] == '\\')
			buf_add_char(out, '\\');
		if (bytes[i] == '\n' || !bytes[i])
			buf_add_text(out, bytes[i] ? "\\n" : "\\0");
		else if (bytes[i] < ' ' || bytes[i] > '~')
			buf_printf(out, "\\x%02x", bytes[i]);
		else
			buf_add_char(out, (char)bytes[i]);
	}
	buf_add_char(out, '"');
}
