// SPDX-License-Identifier: MIT
#include "store/replacement.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/clock.h"

/* The revision is kept as the application ID. SQLite's "Database File Format", section 1.3. */
#define HEADER_MAGIC "SQLite format 3"
#define HEADER_APPLICATION_ID 68
#define REVISION_MASK 0x7fffffffU

#define QUIET_TIME MILLISECONDS(100)
#define QUIET_TRIES 50

static ino_t inode_of(const char *path)
{
	struct stat st;

	return lstat(path, &st) ? 0 : st.st_ino;
}

/* Through SQLite's own descriptor, because closing another one would drop the process's locks. */
static bool read_file_revision(struct ledger *ledger, uint32_t *revision)
{
	uint8_t header[HEADER_APPLICATION_ID + 4];
	sqlite3_file *file;

	if (sqlite3_file_control(ledger->db, "main", SQLITE_FCNTL_FILE_POINTER, &file) ||
	    file->pMethods->xRead(file, header, sizeof(header), 0) ||
	    memcmp(header, HEADER_MAGIC, sizeof(HEADER_MAGIC)) != 0)
		return false;
	*revision = 0;
	for (size_t i = HEADER_APPLICATION_ID; i < sizeof(header); i++)
		*revision = *revision << 8 | header[i];
	return true;
}

/* This one includes what is still in the write-ahead log. */
static uint32_t newest_revision(struct ledger *ledger)
{
	int64_t revision = ledger->revision;

	statement_run(ledger, &revision, "PRAGMA application_id", "");
	return (uint32_t)revision;
}

void replacement_watch(struct ledger *ledger)
{
	ledger->inode = inode_of(ledger->path);
	ledger->log_inode = inode_of(ledger->log_path);
	read_file_revision(ledger, &ledger->revision);
}

int replacement_raise_revision(struct ledger *ledger)
{
	char sql[48];

	snprintf(sql, sizeof(sql), "PRAGMA application_id = %u",
		 (newest_revision(ledger) + 1) & REVISION_MASK);
	return statement_execute(ledger, sql);
}

/* The file's revision lies between the last one seen there and the newest, or it is another file.
 */
static bool is_overwritten(struct ledger *ledger)
{
	uint32_t seen = ledger->revision;
	uint32_t revision;

	if (!read_file_revision(ledger, &revision) ||
	    (revision != seen && ((revision - seen) & REVISION_MASK) >
					 ((newest_revision(ledger) - seen) & REVISION_MASK)))
		return true;
	ledger->revision = revision;
	return false;
}

bool replacement_has_happened(struct ledger *ledger)
{
	return inode_of(ledger->path) != ledger->inode ||
	       inode_of(ledger->log_path) != ledger->log_inode || is_overwritten(ledger);
}

static void await_quiet(const char *path)
{
	struct stat now = { 0 };
	struct stat last;
	int tries = 0;

	stat(path, &now);
	do {
		last = now;
		clock_sleep(QUIET_TIME);
	} while (!stat(path, &now) && ++tries < QUIET_TRIES &&
		 (now.st_size != last.st_size || now.st_mtim.tv_nsec != last.st_mtim.tv_nsec));
}

void replacement_give_way(struct ledger *ledger)
{
	ino_t log = inode_of(ledger->log_path);

	/* The log belongs to the old file. It completes that one, and would corrupt any other. */
	if (!log || log == ledger->log_inode) {
		char *index = alloc_printf("%s-shm", ledger->path);

		if (!is_overwritten(ledger))
			sqlite3_wal_checkpoint(ledger->db, NULL);
		unlink(ledger->log_path);
		unlink(index);
		free(index);
	}
	sqlite3_db_config(ledger->db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
	statement_disconnect(ledger);
	await_quiet(ledger->path);
}
