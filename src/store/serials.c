// SPDX-License-Identifier: MIT
#include "store/serials.h"

#include "store/database.h"
#include "store/serial-mark.h"

/* The last release of the number ?1 or the text ?2, and the rows that have either. */
#define HAS_SERIAL "(serial = nullif(?1, 0) OR serial_text = ?2)"
#define LAST_RELEASE                                                                               \
	"(SELECT coalesce(max(id), 0) FROM attempts WHERE " HAS_SERIAL                             \
	" AND result = '" LEDGER_RELEASED "')"

/* The ledger need not wait for the disk, because the mark does. */
static int begin_change(struct ledger *ledger, struct serial_mark *mark)
{
	int code = database_enter(ledger, DATABASE_WRITE_LAZILY);

	*mark = (struct serial_mark){ .fd = -1 };
	return code ? code : serial_mark_begin(ledger, mark);
}

static int end_change(struct ledger *ledger, struct serial_mark *mark, int code, struct error *err)
{
	int status = database_leave(ledger, code ? code : serial_mark_append(mark), err);

	return serial_mark_end(ledger, mark, status, err);
}

static void add_lines(struct serial_mark *mark, const struct serial *serial,
		      enum serial_mark_kind number, enum serial_mark_kind text)
{
	if (serial->number)
		buf_printf(&mark->lines, "\n%c %u", number, serial->number);
	if (serial->text[0])
		buf_printf(&mark->lines, "\n%c %s", text, serial->text);
}

int serials_recover(struct ledger *ledger, int64_t *recovered, struct error *err)
{
	struct serial_mark mark;
	int code = begin_change(ledger, &mark);

	*recovered = ledger->serials_recovered;
	ledger->serials_recovered = 0;
	return end_change(ledger, &mark, code, err);
}

/* The process remembers it too, in case the whole state folder is lost, mark and all. */
static int find_last_taken(struct ledger *ledger, struct serial_range range, int64_t *last)
{
	int code;

	*last = (int64_t)range.first - 1;
	code = statement_run(
		ledger, last,
		"SELECT number FROM serials INDEXED BY given_from_range"
		" WHERE from_range = 1 AND number BETWEEN ? AND ? ORDER BY number DESC LIMIT 1",
		"ii", (int64_t)range.first, (int64_t)range.last);
	if (ledger->last_number > *last && ledger->last_number <= range.last)
		*last = ledger->last_number;
	else if (*last >= range.first)
		ledger->last_number = *last;
	return code;
}

/* A number is also passed over if it was scanned, set by hand, or seen on an incoming panel. */
int serials_take_next(struct ledger *ledger, struct serial_range range, uint32_t *number,
		      struct error *err)
{
	struct serial_mark mark;
	int code = begin_change(ledger, &mark);
	int64_t candidate = 0;
	int64_t used = 1;

	if (!code)
		code = find_last_taken(ledger, range, &candidate);
	while (!code && used && ++candidate <= range.last)
		code = statement_run(ledger, &used,
				     "SELECT EXISTS (SELECT 1 FROM serials WHERE number = ?1) OR "
				     "EXISTS (SELECT 1 FROM attempts WHERE serial = ?1)",
				     "i", candidate);
	if (!code && !used)
		code = statement_run(ledger, NULL, "INSERT INTO serials VALUES (?, 1)", "i",
				     candidate);
	*number = (uint32_t)candidate;
	if (!code && !used)
		ledger->last_number = candidate;
	if (!used)
		add_lines(&mark, &(struct serial){ .number = *number }, MARK_RANGE_NUMBER,
			  MARK_TEXT);
	if (end_change(ledger, &mark, code, err))
		return err->status;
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
	return statement_run(ledger, taken,
			     "SELECT EXISTS (SELECT 1 FROM serials WHERE number = ?) OR EXISTS "
			     "(SELECT 1 FROM serial_texts WHERE text = ?)",
			     "it", (int64_t)serial->number, serial->text);
}

/* A panel that holds the serial keeps it, unless it was released and has gone to another unit. */
static int find_owner(struct ledger *ledger, const struct serial_claim *claim, int64_t *taken)
{
	int code = statement_run(ledger, taken,
				 "SELECT EXISTS (SELECT 1 FROM attempts WHERE " HAS_SERIAL
				 " AND result = 'pass' AND +id > " LAST_RELEASE ")",
				 "it", (int64_t)claim->foreign.number, claim->foreign.text);

	if (code || *taken)
		return code;
	return statement_run(ledger, taken,
			     "SELECT EXISTS (SELECT 1 FROM attempts WHERE " HAS_SERIAL
			     " AND effect = 'complete' AND +unit != ?3"
			     " AND +id > nullif(" LAST_RELEASE ", 0))",
			     "iti", (int64_t)claim->serial.number, claim->serial.text, claim->unit);
}

int serials_claim(struct ledger *ledger, const struct serial_claim *claim, struct error *err)
{
	const struct serial *serial = &claim->serial;
	struct serial_mark mark;
	int code = begin_change(ledger, &mark);
	int64_t taken = 0;

	if (!code && !claim->resuming)
		code = find_taken(ledger, &claim->foreign, &taken);
	if (!code && !taken)
		code = find_owner(ledger, claim, &taken);
	if (!code && !taken && serial->number)
		code = statement_run(ledger, NULL, "INSERT OR IGNORE INTO serials VALUES (?, 0)",
				     "i", (int64_t)serial->number);
	if (!code && !taken && serial->text[0])
		code = statement_run(ledger, NULL, "INSERT OR IGNORE INTO serial_texts VALUES (?)",
				     "t", serial->text);
	if (!taken)
		add_lines(&mark, serial, MARK_NUMBER, MARK_TEXT);
	if (end_change(ledger, &mark, code, err))
		return err->status;
	return taken ? error_set(err, STATUS_REFUSED, CAUSE_SERIAL_REUSED,
				 "the scanned serial was already given to a panel")
		     : 0;
}

int serials_release(struct ledger *ledger, const struct serial *serial, struct error *err)
{
	struct serial_mark mark;
	int code = begin_change(ledger, &mark);

	if (!code)
		code = statement_run(ledger, NULL,
				     "DELETE FROM serials WHERE number = ? AND from_range = 0", "i",
				     (int64_t)serial->number);
	if (!code)
		code = statement_run(ledger, NULL, "DELETE FROM serial_texts WHERE text = ?", "t",
				     serial->text);
	add_lines(&mark, serial, MARK_NUMBER_RELEASED, MARK_TEXT_RELEASED);
	return end_change(ledger, &mark, code, err);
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

int serials_is_from_range(struct ledger *ledger, uint32_t number, bool *from_range,
			  struct error *err)
{
	int64_t found = 0;
	int status = database_do(ledger, DATABASE_READ, &found, err,
				 "SELECT from_range FROM serials WHERE number = ?", "i",
				 (int64_t)number);

	*from_range = found;
	return status;
}
