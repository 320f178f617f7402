// SPDX-License-Identifier: MIT
#include "store/database.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/buf.h"
#include "base/clock.h"
#include "base/file.h"
#include "store/originals/backup.h"
#include "store/replacement.h"
#include "store/schema.h"

#define FILE_NAME "ledger.db"
#define BUSY_MS 5000
#define FLUSH_PAUSE MILLISECONDS(300)
#define FLUSH_LIMIT MILLISECONDS(2000)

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
		code = statement_execute(ledger, "COMMIT");
	status = code ? report(ledger, code, err) : 0;
	if (!sqlite3_get_autocommit(ledger->db))
		statement_execute(ledger, "ROLLBACK");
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

	while ((code = statement_execute(ledger, "PRAGMA journal_mode = WAL")) == SQLITE_BUSY &&
	       clock_now() < deadline)
		clock_sleep(MILLISECONDS(2));
	return code;
}

static int migrate(struct ledger *ledger, struct error *err)
{
	int code = statement_execute(ledger, "BEGIN IMMEDIATE");

	return end_transaction(ledger, code ? code : schema_migrate(ledger), err);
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
	statement_disconnect(ledger);
	code = sqlite3_open_v2(buf_text(&uri), &ledger->db,
			       flags | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_NOFOLLOW,
			       NULL);
	buf_free(&uri);
	sqlite3_busy_timeout(ledger->db, BUSY_MS);
	return code ? code : statement_run(ledger, version, "PRAGMA user_version", "");
}

static int connect_to_read(struct ledger *ledger, int64_t *version)
{
	const char *path = ledger->path;
	int code = SQLITE_OK;

	/* Without a log the file is whole, and one who may not create a log can still read it. */
	if (!access(path, F_OK) || errno != ENOENT)
		code = connect(ledger, path,
			       access(ledger->folder, W_OK) && access(ledger->log_path, F_OK)
				       ? "?immutable=1"
				       : "",
			       SQLITE_OPEN_READWRITE, version);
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
	statement_disconnect(ledger);
	ledger->db = copy;
	return code == SQLITE_DONE ? SQLITE_OK : code;
}

static int prepare(struct ledger *ledger, struct error *err)
{
	const char *path = ledger->path;
	bool write = ledger->write;
	int64_t version = 0;
	int code;

	code = write ? connect(ledger, path, "", SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE,
			       &version)
		     : connect_to_read(ledger, &version);
	if (!code && (version > schema_version || version < 0))
		return error_input(
			err,
			"the ledger %s has format %lld, from a newer edidflash; this one knows %d",
			path, (long long)version, schema_version);
	if (!code && write) {
		/* Before there is a log, since SQLite gives that the file's owner. */
		file_give_to_folder_owner(path);
		code = statement_execute(ledger, "PRAGMA journal_size_limit = 8000000");
	}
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
static void find_file(struct ledger *ledger)
{
	char *real = realpath(ledger->folder, NULL);

	free(ledger->path);
	free(ledger->log_path);
	ledger->path = alloc_printf("%s/" FILE_NAME, real ? real : ledger->folder);
	ledger->log_path = alloc_printf("%s-wal", ledger->path);
	free(real);
}

/* Whether the connection lives long enough for its file to be replaced. */
static bool is_watched(const struct ledger *ledger)
{
	return ledger->write && !ledger->once;
}

/* The first write also proves that the file can be written, which opening it does not. */
static int begin_watching(struct ledger *ledger, struct error *err)
{
	int code = statement_execute(ledger, "BEGIN IMMEDIATE");

	if (end_transaction(ledger, code ? code : replacement_raise_revision(ledger), err))
		return err->status;
	sqlite3_wal_checkpoint(ledger->db, NULL);
	replacement_watch(ledger);
	return 0;
}

static void *open_file(void *context)
{
	struct ledger *ledger = context;
	struct error *err = &ledger->failure;
	int status = ledger->write ? state_folder_prepare(ledger->folder, err) : 0;

	find_file(ledger);
	if (status || prepare(ledger, err) || (is_watched(ledger) && begin_watching(ledger, err))) {
		err->cause = CAUSE_STATE_FOLDER;
		statement_disconnect(ledger);
		return NULL;
	}
	err->status = STATUS_OK;
	atomic_fetch_add(&ledger->generation, 1);
	return NULL;
}

static void await_opening(struct ledger *ledger)
{
	if (ledger->opening) {
		pthread_join(ledger->opener, NULL);
		ledger->opening = false;
	}
}

int database_open(const char *folder, bool write, bool once, struct ledger **opened,
		  struct error *err)
{
	struct ledger *ledger = alloc_zero(sizeof(*ledger));

	ledger->folder = alloc_string(folder);
	ledger->write = write;
	ledger->once = once;
	pthread_mutex_init(&ledger->mutex, NULL);
	*opened = ledger;
	ledger->opening = once && !pthread_create(&ledger->opener, NULL, open_file, ledger);
	if (ledger->opening)
		return 0;
	open_file(ledger);
	if (!ledger->failure.status)
		return 0;
	*err = ledger->failure;
	*opened = NULL;
	database_close(ledger);
	return STATUS_INPUT;
}

static bool is_replaced(struct ledger *ledger)
{
	return is_watched(ledger) && ledger->db && replacement_has_happened(ledger);
}

void database_close(struct ledger *ledger)
{
	await_opening(ledger);
	if (is_replaced(ledger))
		replacement_give_way(ledger);
	statement_disconnect(ledger);
	pthread_mutex_destroy(&ledger->mutex);
	free(ledger->under_way);
	free(ledger->folder);
	free(ledger->path);
	free(ledger->log_path);
	free(ledger);
}

int database_enter(struct ledger *ledger, enum database_use use)
{
	int code;

	await_opening(ledger);
	pthread_mutex_lock(&ledger->mutex);
	if (is_replaced(ledger))
		replacement_give_way(ledger);
	if (is_watched(ledger) && !ledger->db)
		open_file(ledger);
	if (ledger->failure.status)
		return SQLITE_CANTOPEN;
	if (use == DATABASE_READ)
		return SQLITE_OK;
	ledger->written_at = clock_now();
	code = statement_execute(ledger, use == DATABASE_WRITE
						 ? "PRAGMA synchronous = FULL; BEGIN IMMEDIATE"
						 : "PRAGMA synchronous = NORMAL; BEGIN IMMEDIATE");
	return code || !is_watched(ledger) ? code : replacement_raise_revision(ledger);
}

int database_leave(struct ledger *ledger, int code, struct error *err)
{
	int status = ledger->failure.status;

	if (status)
		*err = ledger->failure;
	else
		status = end_transaction(ledger, code, err);
	if (is_replaced(ledger))
		status = error_set(err, STATUS_INPUT, CAUSE_STATE_FOLDER,
				   "the ledger %s was deleted or replaced just now", ledger->path);
	pthread_mutex_unlock(&ledger->mutex);
	return status;
}

int database_do(struct ledger *ledger, enum database_use use, int64_t *result, struct error *err,
		const char *sql, const char *types, ...)
{
	int code = database_enter(ledger, use);
	va_list args;

	va_start(args, types);
	if (!code)
		code = statement_run_list(ledger, result, sql, types, args);
	va_end(args);
	return database_leave(ledger, code, err);
}

/* It does not wait for a reader; the next call tries again. */
void database_flush(struct ledger *ledger)
{
	int64_t now = clock_now();
	struct stat log;
	bool is_empty = stat(ledger->log_path, &log) || !log.st_size;

	if (!is_empty && now - ledger->written_at < FLUSH_PAUSE &&
	    now - ledger->flushed_at < FLUSH_LIMIT)
		return;
	ledger->flushed_at = now;
	if (is_empty)
		return;
	sqlite3_busy_timeout(ledger->db, 0);
	sqlite3_wal_checkpoint_v2(ledger->db, NULL, SQLITE_CHECKPOINT_TRUNCATE, NULL, NULL);
	sqlite3_busy_timeout(ledger->db, BUSY_MS);
}
