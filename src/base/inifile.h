// SPDX-License-Identifier: MIT
/*
 * An INI file in memory: sections under [headings], each with "key = value" entries, and the line
 * of everything for messages. Definitions and the station's configuration are such files. A
 * comment is a line that starts with ";" or "#", or follows a value after a space and ";". Whether
 * a "#" after a value starts one depends on the kind of value: see inifile_tidy().
 */
#ifndef EDIDFLASH_BASE_INIFILE_H
#define EDIDFLASH_BASE_INIFILE_H

#include <stdbool.h>
#include <stddef.h>

#include "base/buf.h"
#include "base/error.h"

#define INIFILE_MAX_SIZE ((size_t)4 << 20)

struct inifile_entry {
	char *key;
	char *value; /* quotes are kept */
	int line;
};

struct inifile_section {
	char *name;
	int line;
	struct inifile_entry *entries;
	size_t count;
};

struct inifile {
	char *name;
	struct inifile_section *sections;
	size_t count;
};

/* Parse a file's bytes, in any encoding that text_decode() takes. Free the result either way. */
int inifile_parse(const char *name, const void *data, size_t size, struct inifile *file,
		  struct error *err);
void inifile_free(struct inifile *file);

/* The kinds of value, by where a "#" in one starts a comment. After a closing quote "# " always
 * does.
 */
enum inifile_kind {
	INIFILE_WORD,  /* a number, a choice or a list: anywhere. Quotes around it are dropped */
	INIFILE_PATH,  /* between spaces, so "rack #2/log" is whole */
	INIFILE_LABEL, /* a few words: after two spaces and before one */
	INIFILE_TEXT,  /* free text, a pattern or a command: nowhere */
};

typedef enum inifile_kind inifile_kind_fn(const char *section, const struct inifile_entry *entry);

/* Cut the "#" comments off all values. */
void inifile_tidy(struct inifile *file, inifile_kind_fn *kind_of);

/* Names and keys compare by text_same_name(). These give NULL for what is not there. */
struct inifile_section *inifile_section(const struct inifile *file, const char *name);
struct inifile_entry *inifile_entry(const struct inifile_section *section, const char *key);

struct inifile_section *inifile_add_section(struct inifile *file, const char *name, int line);
void inifile_add_entry(struct inifile_section *section, const char *key, const char *value,
		       int line);

/* Put "FILE:LINE: " before the error's text; returns its status. */
int inifile_blame(const struct inifile *file, int line, struct error *err);

#define inifile_fail(file, line, err, ...)                                                         \
	(error_format(err, STATUS_INPUT, CAUSE_INPUT, __VA_ARGS__),                                \
	 inifile_blame(file, line, err), (int)STATUS_INPUT)

/* Append a value's bytes: as it stands, or between double quotes with \n, \0, \xNN, \" and \\. */
int inifile_unquote(const char *value, struct buf *out, struct error *err);

/* The reverse, in printable ASCII. */
void inifile_quote(const void *data, size_t size, struct buf *out);

#endif
