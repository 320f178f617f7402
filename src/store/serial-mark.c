// SPDX-License-Identifier: MIT
#include "store/serial-mark.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/file.h"
#include "base/text.h"

#define FILE_NAME "serials-given"
#define TITLE                                                                                      \
	"# The serials that edidflash has given. Never delete this, or put an older copy back."

static int fail(struct serial_mark *mark)
{
	mark->code = errno ? errno : ENOSPC;
	return SQLITE_IOERR;
}

/* A line that is not understood is passed over. */
static int load_line(struct ledger *ledger, const char *line)
{
	const char *value = line[0] && line[1] == ' ' ? line + 2 : "";
	uint64_t number = 0;

	if (*value && (line[0] == MARK_TEXT || line[0] == MARK_TEXT_RELEASED))
		return statement_run(ledger, NULL,
				     line[0] == MARK_TEXT
					     ? "INSERT OR IGNORE INTO marked_texts VALUES (?)"
					     : "DELETE FROM marked_texts WHERE text = ?",
				     "t", value);
	if (!text_to_number(value, UINT32_MAX, &number))
		return SQLITE_OK;
	if (line[0] == MARK_NUMBER_RELEASED)
		return statement_run(ledger, NULL,
				     "DELETE FROM marked WHERE number = ? AND NOT from_range", "i",
				     (int64_t)number);
	if (line[0] != MARK_NUMBER && line[0] != MARK_RANGE_NUMBER)
		return SQLITE_OK;
	return statement_run(ledger, NULL, "INSERT OR IGNORE INTO marked VALUES (?, ?)", "ii",
			     (int64_t)number, (int64_t)(line[0] == MARK_RANGE_NUMBER));
}

static int load(struct ledger *ledger, struct serial_mark *mark, const char *path)
{
	FILE *file = fopen(path, "re");
	int code = file ? SQLITE_OK : fail(mark);
	char line[128];

	while (!code && fgets(line, sizeof(line), file)) {
		line[strcspn(line, "\n")] = '\0';
		code = load_line(ledger, line);
	}
	if (!code && ferror(file))
		code = fail(mark);
	if (file)
		fclose(file);
	return code;
}

static int recover(struct ledger *ledger)
{
	int before = sqlite3_total_changes(ledger->db);
	int code = statement_execute(
		ledger, "INSERT OR IGNORE INTO serials SELECT * FROM marked;"
			"INSERT OR IGNORE INTO serial_texts SELECT * FROM marked_texts");

	ledger->serials_recovered += sqlite3_total_changes(ledger->db) - before;
	return code;
}

static int add_unmarked(struct ledger *ledger, struct serial_mark *mark)
{
	sqlite3_stmt *statement;
	int code = statement_begin(
		ledger, &statement,
		"SELECT iif(from_range, ?, ?), number FROM serials"
		" WHERE number NOT IN (SELECT number FROM marked)"
		" UNION ALL SELECT ?, text FROM serial_texts WHERE text NOT IN marked_texts",
		"iii", (int64_t)MARK_RANGE_NUMBER, (int64_t)MARK_NUMBER, (int64_t)MARK_TEXT);

	while (!code && sqlite3_step(statement) == SQLITE_ROW)
		buf_printf(&mark->lines, "\n%c %s", sqlite3_column_int(statement, 0),
			   sqlite3_column_text(statement, 1));
	return code ? code : statement_end(statement);
}

static int merge(struct ledger *ledger, struct serial_mark *mark, const char *path)
{
	int code = load(ledger, mark, path);

	if (!code)
		code = recover(ledger);
	if (!code)
		code = add_unmarked(ledger, mark);
	return code ? code
		    : statement_execute(ledger, "DELETE FROM marked; DELETE FROM marked_texts; "
						"INSERT INTO merged VALUES (1)");
}

int serial_mark_begin(struct ledger *ledger, struct serial_mark *mark)
{
	char *path = alloc_printf("%s/" FILE_NAME, ledger->folder);
	/* Temporary tables go with the connection, and are rolled back with the transaction. */
	int code = statement_execute(
		ledger,
		"CREATE TEMP TABLE IF NOT EXISTS marked (number INTEGER PRIMARY KEY, from_range);"
		"CREATE TEMP TABLE IF NOT EXISTS marked_texts (text TEXT PRIMARY KEY) WITHOUT "
		"ROWID;"
		"CREATE TEMP TABLE IF NOT EXISTS merged (done)");
	int64_t merged = 0;
	struct error err;

	if (access(path, F_OK) && !file_replace(path, TITLE, strlen(TITLE), &err))
		file_give_to_folder_owner(path);
	else if (!code)
		code = statement_run(ledger, &merged, "SELECT done FROM merged", "");
	mark->fd = open(path, O_WRONLY | O_APPEND | O_NOFOLLOW | O_CLOEXEC);
	if (mark->fd < 0)
		code = fail(mark);
	if (!code && !merged)
		code = merge(ledger, mark, path);
	free(path);
	return code;
}

int serial_mark_append(struct serial_mark *mark)
{
	errno = 0;
	return write(mark->fd, buf_text(&mark->lines), mark->lines.size) ==
			       (ssize_t)mark->lines.size
		       ? SQLITE_OK
		       : fail(mark);
}

int serial_mark_end(struct ledger *ledger, struct serial_mark *mark, int status, struct error *err)
{
	if (!status && mark->lines.size && fdatasync(mark->fd))
		fail(mark);
	if (mark->fd >= 0)
		close(mark->fd);
	buf_free(&mark->lines);
	if (mark->code)
		return error_set(err, STATUS_INPUT, CAUSE_STATE_FOLDER,
				 "cannot write %s/" FILE_NAME ": %s", ledger->folder,
				 strerror(mark->code));
	return status;
}
