// SPDX-License-Identifier: MIT
#include "store/database.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/buf.h"
#include "base/clock.h"
#include "store/backup.h"
#include "store/schema.h"

#define FILE_NAME "ledger.db"
#define BUSY_MS 5000

int database_run(struct ledger *ledger, int64_t *result, const char *sql, const char *types, ...)
{
	sqlite3_stmt *statement;
	int code = sqlite3_prepare_v2(ledger->db, sql, -1, &statement, NULL);
	va_list args;

	va_start(args, types);
	for (int i = 0; types[i] && !code; i++)
		code = types[i] == 'i'
			       ? sqlite3_bind_int64(statement, i + 1, va_arg(args, int64_t))
			       : sqlite3_bind_text(statement, i + 1, va_arg(args, const char *), -1,
						   SQLITE_STATIC);
	va_end(args);
	if (!code && sqlite3_step(statement) == SQLITE_ROW && result &&
	    sqlite3_column_type(statement, 0) != SQLITE_NULL)
		*result = sqlite3_column_int64(statement, 0);
	return statement ? sqlite3_finalize(statement) : code;
}

static int execute(struct ledger *ledger, const char *sql)
{
	return sqlite3_exec(ledger->db, sql, NULL, NULL, NULL);
}

static void await_opening(struct ledger *ledger)
{
	if (ledger->opening) {
		pthread_join(ledger->opener, NULL);
		ledger->opening = false;
	}
}

int database_enter(struct ledger *ledger, enum database_use use)
{
	await_opening(ledger);
	pthread_mutex_lock(&ledger->mutex);
	if (ledger->failure.status)
		return SQLITE_CANTOPEN;
	if (use == DATABASE_READ)
		return SQLITE_OK;
	if (use == DATABASE_WRITE_OUTCOME && ledger->mode == LEDGER_WRITE_ONCE)
		return execute(ledger, "PRAGMA synchronous = NORMAL; BEGIN IMMEDIATE");
	return execute(ledger, "PRAGMA synchronous = FULL; BEGIN IMMEDIATE");
}

static int report(const struct ledger *ledger, int code, struct error *err)
{
	int cause = sqlite3_system_errno(ledger->db);

	error_format(err, STATUS_INPUT, CAUSE_STATE_FOLDER, "the ledger %s/" FILE_NAME ": %s",
		     ledger->folder,
		     sqlite3_errcode(ledger->db) == code ? sqlite3_errmsg(ledger->db)
							 : sqlite3_errstr(code));
	if (cause && (code == SQLITE_IOERR || code == SQLITE_CANTOPEN))
		error_append(err, " (%s)", strerror(cause));
	return STATUS_INPUT;
}

static int end_transaction(struct ledger *ledger, int code, struct error *err)
{
	int status;

	if (!code && !sqlite3_get_autocommit(ledger->db))
		code = execute(ledger, "COMMIT");
	status = code ? report(ledger, code, err) : 0;
	if (!sqlite3_get_autocommit(ledger->db))
		execute(ledger, "ROLLBACK");
	return status;
}

int database_leave(struct ledger *ledger, int code, struct error *err)
{
	int status = ledger->failure.status;

	if (status)
		*err = ledger->failure;
	else
		status = end_transaction(ledger, code, err);
	pthread_mutex_unlock(&ledger->mutex);
	return status;
}

/*
 * With a write-ahead log a long export holds up no slot. The change does not wait for a lock by
 * itself.
 */
static int use_log(struct ledger *ledger)
{
	int64_t deadline = clock_now() + MILLISECONDS(BUSY_MS);
	int code;

	while ((code = execute(ledger, "PRAGMA journal_mode = WAL")) == SQLITE_BUSY &&
	       clock_now() < deadline)
		clock_sleep(MILLISECONDS(2));
	return code;
}

static int migrate(struct ledger *ledger, struct error *err)
{
	int code = execute(ledger, "BEGIN IMMEDIATE");
	int64_t version = 0;

	/* Read again under the lock: another process may have got here first. */
	if (!code)
		code = database_run(ledger, &version, "PRAGMA user_version", "");
	for (; !code && version < schema_version; version++) {
		char *sql = alloc_printf("%s PRAGMA user_version = %d;", schema_steps[version],
					 (int)version + 1);

		code = execute(ledger, sql);
		free(sql);
	}
	return end_transaction(ledger, code, err);
}

static int connect(struct ledger *ledger, const char *path, const char *options, int flags,
		   int64_t *version)
{
	struct buf uri = { 0 };
	int code;

	buf_add_text(&uri, "file:");
	for (const char *p = path; *p; p++)
		buf_printf(&uri, "%%%02x", (unsigned char)*p);
	buf_add_text(&uri, options);
	sqlite3_close(ledger->db);
	code = sqlite3_open_v2(buf_text(&uri), &ledger->db,
			       flags | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_NOFOLLOW,
			       NULL);
	buf_free(&uri);
	sqlite3_busy_timeout(ledger->db, BUSY_MS);
	return code ? code : database_run(ledger, version, "PRAGMA user_version", "");
}

static int connect_to_read(struct ledger *ledger, const char *path, int64_t *version)
{
	char *log = alloc_printf("%s-wal", path);
	int code = SQLITE_OK;

	/* Without a log the file is whole, and one who may not create a log can still read it. */
	if (!access(path, F_OK) || errno != ENOENT)
		code = connect(ledger, path,
			       access(ledger->folder, W_OK) && access(log, F_OK) ? "?immutable=1"
										 : "",
			       SQLITE_OPEN_READWRITE, version);
	free(log);
	if (!code && !*version)
		code = connect(ledger, "empty", "?mode=memory", SQLITE_OPEN_READWRITE, version);
	return code;
}

/* Reading never changes the file, which an older station may still be using: migrate a copy. */
static int switch_to_copy(struct ledger *ledger)
{
	sqlite3 *copy = NULL;
	int code = sqlite3_open_v2("", &copy, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, NULL);
	sqlite3_backup *backup =
		code ? NULL : sqlite3_backup_init(copy, "main", ledger->db, "main");

	code = backup ? sqlite3_backup_step(backup, -1) : SQLITE_CANTOPEN;
	sqlite3_backup_finish(backup);
	sqlite3_close(ledger->db);
	ledger->db = copy;
	return code == SQLITE_DONE ? SQLITE_OK : code;
}

static int prepare(struct ledger *ledger, const char *path, bool write, struct error *err)
{
	int64_t version = 0;
	int code;

	code = write ? connect(ledger, path, "", SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE,
			       &version)
		     : connect_to_read(ledger, path, &version);
	if (!code && (version > schema_version || version < 0))
		return error_input(
			err,
			"the ledger %s has format %lld, from a newer edidflash; this one knows %d",
			path, (long long)version, schema_version);
	if (!code && write)
		code = execute(ledger, "PRAGMA journal_size_limit = 8000000");
	if (!code && write)
		code = use_log(ledger);
	if (!code && !write && version && version < schema_version)
		code = switch_to_copy(ledger);
	if (code)
		return report(ledger, code, err);
	return version < schema_version ? migrate(ledger, err) : 0;
}

/*
 * The folder may be reached by a link, but the file must not be one: root shares it with the
 * station's user.
 */
static char *find_file(const char *folder)
{
	char *real = realpath(folder, NULL);
	char *path = alloc_printf("%s/" FILE_NAME, real ? real : folder);

	free(real);
	return path;
}

static void *open_file(void *context)
{
	struct ledger *ledger = context;
	bool write = ledger->mode != LEDGER_READ;
	int status = write ? state_folder_prepare(ledger->folder, &ledger->failure) : 0;
	char *path = find_file(ledger->folder);

	if (status || prepare(ledger, path, write, &ledger->failure))
		ledger->failure.cause = CAUSE_STATE_FOLDER;
	free(path);
	return NULL;
}

int ledger_open(const char *folder, enum ledger_mode mode, struct ledger **opened,
		struct error *err)
{
	struct ledger *ledger = alloc_zero(sizeof(*ledger));

	ledger->folder = alloc_string(folder);
	ledger->mode = mode;
	pthread_mutex_init(&ledger->mutex, NULL);
	*opened = ledger;
	ledger->opening = mode == LEDGER_WRITE_ONCE &&
			  !pthread_create(&ledger->opener, NULL, open_file, ledger);
	if (ledger->opening)
		return 0;
	open_file(ledger);
	if (!ledger->failure.status)
		return 0;
	*err = ledger->failure;
	*opened = NULL;
	ledger_close(ledger);
	return STATUS_INPUT;
}

void ledger_close(struct ledger *ledger)
{
	if (!ledger)
		return;
	await_opening(ledger);
	sqlite3_close(ledger->db);
	pthread_mutex_destroy(&ledger->mutex);
	free(ledger->folder);
	free(ledger);
}

const char *ledger_folder(const struct ledger *ledger)
{
	return ledger->folder;
}
