// SPDX-License-Identifier: MIT
#include "store/serials.h"

#include "store/database.h"

static int find_last_taken(struct ledger *ledger, struct serial_range range, int64_t *last)
{
	*last = (int64_t)range.first - 1;
	return database_run(ledger, last,
			    "SELECT number FROM serials INDEXED BY given_from_range WHERE "
			    "from_range = 1 AND number BETWEEN ? AND ?"
			    " ORDER BY number DESC LIMIT 1",
			    "ii", (int64_t)range.first, (int64_t)range.last);
}

/* A number is also passed over if it was scanned, set by hand, or seen on an incoming panel. */
int serials_take_next(struct ledger *ledger, struct serial_range range, uint32_t *number,
		      struct error *err)
{
	int code = database_enter(ledger, DATABASE_WRITE);
	int64_t candidate = 0;
	int64_t used = 1;

	if (!code)
		code = find_last_taken(ledger, range, &candidate);
	while (!code && used && ++candidate <= range.last)
		code = database_run(ledger, &used,
				    "SELECT EXISTS (SELECT 1 FROM serials WHERE number = ?1) OR "
				    "EXISTS (SELECT 1 FROM attempts WHERE serial = ?1)",
				    "i", candidate);
	if (!code && !used)
		code = database_run(ledger, NULL, "INSERT INTO serials VALUES (?, 1)", "i",
				    candidate);
	if (database_leave(ledger, code, err))
		return err->status;
	*number = (uint32_t)candidate;
	return used ? error_set(err, STATUS_REFUSED, CAUSE_RANGE_USED_UP,
				"the serial numbers %u-%u are used up", range.first, range.last)
		    : 0;
}

int serials_left(struct ledger *ledger, struct serial_range range, int64_t *left, struct error *err)
{
	int code = database_enter(ledger, DATABASE_READ);
	int64_t last = 0;

	if (!code)
		code = find_last_taken(ledger, range, &last);
	*left = range.last - last;
	return database_leave(ledger, code, err);
}

static int find_taken(struct ledger *ledger, const struct serial *serial, int64_t *taken)
{
	return database_run(ledger, taken,
			    "SELECT EXISTS (SELECT 1 FROM serials WHERE number = ?) OR EXISTS "
			    "(SELECT 1 FROM serial_texts WHERE text = ?)",
			    "it", (int64_t)serial->number, serial->text);
}

int serials_claim(struct ledger *ledger, const struct serial *serial, const struct serial *foreign,
		  bool resuming, struct error *err)
{
	int code = database_enter(ledger, DATABASE_WRITE);
	int64_t taken = 0;

	if (!code && !resuming)
		code = find_taken(ledger, foreign, &taken);
	if (!code && !taken)
		code = database_run(ledger, &taken,
				    "SELECT EXISTS (SELECT 1 FROM attempts WHERE (serial = "
				    "nullif(?, 0) OR serial_text = ?) AND result = 'pass')",
				    "it", (int64_t)foreign->number, foreign->text);
	if (!code && !taken && serial->number)
		code = database_run(ledger, NULL, "INSERT OR IGNORE INTO serials VALUES (?, 0)",
				    "i", (int64_t)serial->number);
	if (!code && !taken && serial->text[0])
		code = database_run(ledger, NULL, "INSERT OR IGNORE INTO serial_texts VALUES (?)",
				    "t", serial->text);
	if (database_leave(ledger, code, err))
		return err->status;
	return taken ? error_set(err, STATUS_REFUSED, CAUSE_SERIAL_REUSED,
				 "the scanned serial was already given to a panel; --history "
				 "--serial shows which")
		     : 0;
}

int serials_release(struct ledger *ledger, const struct serial *serial, struct error *err)
{
	int code = database_enter(ledger, DATABASE_WRITE);

	if (!code)
		code = database_run(ledger, NULL,
				    "DELETE FROM serials WHERE number = ? AND from_range = 0", "i",
				    (int64_t)serial->number);
	if (!code)
		code = database_run(ledger, NULL, "DELETE FROM serial_texts WHERE text = ?", "t",
				    serial->text);
	return database_leave(ledger, code, err);
}

int serials_known(struct ledger *ledger, const struct serial *serial, bool *known,
		  struct error *err)
{
	int code = database_enter(ledger, DATABASE_READ);
	int64_t taken = 0;

	if (!code)
		code = find_taken(ledger, serial, &taken);
	*known = taken;
	return database_leave(ledger, code, err);
}
