// SPDX-License-Identifier: MIT
#include "station/release.h"

#include <string.h>
#include <syslog.h>

#include "base/text.h"

#define refuse(...) error_set(err, STATUS_INPUT, CAUSE_BAD_REQUEST, __VA_ARGS__)

/* Newest first: the last row that gave the serial to a panel, or that released it. */
struct search {
	struct serial serial;
	bool is_released;
};

static bool take_row(void *context, const struct ledger_row *row)
{
	struct search *search = context;

	search->is_released = ledger_has_result(row, LEDGER_RELEASED);
	if (!row->backup && !search->is_released && !ledger_passed(row))
		return true;
	search->serial.number = (uint32_t)row->serial;
	TEXT_COPY(search->serial.text, row->serial_text ? row->serial_text : "");
	return false;
}

/* Leave only the parts that are taken. A number or text that is the image's own never is. */
static int keep_taken(struct ledger *ledger, struct serial *serial, struct error *err)
{
	struct serial number = { .number = serial->number };
	struct serial text = *serial;
	bool has_number;
	bool has_text;

	text.number = 0;
	if (serials_known(ledger, &number, &has_number, err) ||
	    serials_known(ledger, &text, &has_text, err))
		return err->status;
	*serial = has_text ? text : (struct serial){ 0 };
	serial->number = has_number ? number.number : 0;
	return 0;
}

static bool is_empty(const struct serial *serial)
{
	return !serial->number && !serial->text[0];
}

static int find_serial(struct ledger *ledger, const char *word, struct serial *serial,
		       struct error *err)
{
	const struct ledger_filter filter = { .serial = word, .newest_first = true, .brief = true };
	struct search search = { 0 };
	uint64_t number;

	if (ledger_each(ledger, &filter, take_row, &search, err))
		return err->status;
	*serial = search.serial;
	/* A kill, or a ledger that went back, can leave a serial taken with no row. */
	if (is_empty(serial) && strlen(word) <= EDID_TEXT_SIZE) {
		TEXT_COPY(serial->text, word);
		serial->number = text_to_number(word, UINT32_MAX, &number) ? (uint32_t)number : 0;
	}
	if (keep_taken(ledger, serial, err))
		return err->status;
	/* One that was set by hand is barred by its row alone. */
	if (is_empty(serial) && !search.is_released)
		*serial = search.serial;
	return is_empty(serial) ? refuse("the serial \"%.60s\" is not taken", word) : 0;
}

static int check_free_to_go(struct station *station, const struct serial *serial, struct error *err)
{
	bool from_range;
	int status = serials_is_from_range(station->ledger, serial->number, &from_range, err);

	if (!status && from_range)
		return refuse("%u came from the serial range, whose numbers are never given again",
			      serial->number);
	station_lock(station);
	for (const struct slot *slot = station->slots; slot && !status; slot = slot->next)
		if (slot_holds_serial(slot, serial))
			status = refuse("the panel in the slot %s has that serial",
					slot->settings->name);
	station_unlock(station);
	return status;
}

/* The row comes first, so that no serial is free without a record. */
int release_serial(struct station *station, const char *word, struct error *err)
{
	struct serial serial = { 0 };
	struct ledger_row row = {
		.request = { .action = "release",
			     .station = station->config->name,
			     .operator_name = station->operator_name },
		.bus = "-",
		.serial_text = serial.text,
		.result = LEDGER_RELEASED,
	};

	if (find_serial(station->ledger, word, &serial, err) ||
	    check_free_to_go(station, &serial, err))
		return err->status;
	row.serial = serial.number;
	if (ledger_store(station->ledger, &row, 0, err) ||
	    serials_release(station->ledger, &serial, err))
		return err->status;
	line_wake(station->line);
	station_log(station, LOG_NOTICE, NULL, "the serial %.60s was released (row %lld)", word,
		    (long long)row.id);
	return 0;
}
