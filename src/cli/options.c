// SPDX-License-Identifier: MIT
#include "cli/options.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "edid/edit.h"
#include "eeprom/eeprom.h"
#include "flash/flash.h"

#define FOR(action) (1U << ACTION_##action)
#define ANY (~0U)
#define WRITERS                                                                                    \
	(FOR(WRITE) | FOR(EDIT) | FOR(FIX_CHECKSUM) | FOR(RESTORE) | FOR(REPAIR) | FOR(TEST_WRITE))
#define REPAIRERS (FOR(FIX_CHECKSUM) | FOR(REPAIR))
#define WITH_SOURCE                                                                                \
	(FOR(WRITE) | FOR(VERIFY) | REPAIRERS | FOR(OVERRIDE) | FOR(GENERATE) | FOR(DECODE) |      \
	 FOR(CHECK) | FOR(DIFF))
#define WITH_BUS (WRITERS | FOR(READ) | FOR(VERIFY) | FOR(DECODE) | FOR(CHECK) | FOR(DIFF))
#define MANY 1000000

struct action_row {
	const char *name;
	size_t least; /* operands */
	size_t most;
	const char *operand; /* what is missing, or where no operand is taken, what to do instead */
};

static const struct action_row actions[] = {
	[ACTION_LIST] = { "list", 0, 0, NULL },
	[ACTION_LIST_PANELS] = { "list-panels", 0, 1, NULL },
	[ACTION_READ] = { "read", 0, 0, "name a file to save with --output" },
	[ACTION_WRITE] = { "write", 1, 1, "a SOURCE: a panel's name or a file" },
	[ACTION_VERIFY] = { "verify", 1, 1, "a SOURCE: a panel's name or a file" },
	[ACTION_EDIT] = { "edit", 0, 0,
			  "it applies --set KEY=VALUE to the chip; for a file, use --generate FILE "
			  "--set KEY=VALUE -o FILE" },
	[ACTION_FIX_CHECKSUM] = { "fix-checksum", 0, 1, NULL },
	[ACTION_RESTORE] = { "restore", 0, 1, NULL },
	[ACTION_HISTORY] = { "history", 0, 0, NULL },
	[ACTION_GENERATE] = { "generate", 1, 1, "a SOURCE: a panel's name or a file" },
	[ACTION_DECODE] = { "decode", 0, MANY, NULL },
	[ACTION_CHECK] = { "check", 0, MANY, NULL },
	[ACTION_DIFF] = { "diff", 1, 2, "one SOURCE to compare with the chip, or two" },
	[ACTION_LEARN] = { "learn", 0, MANY, NULL },
	[ACTION_FORGET] = { "forget", 1, MANY, "what to forget, as --learn lists it" },
	[ACTION_FIND] = { "find", 1, MANY, "a part number, a PnP id or a monitor's name" },
	[ACTION_REPAIR] = { "repair", 0, 1, NULL },
	[ACTION_TEST_WRITE] = { "test-write", 0, 0, NULL },
	[ACTION_OVERRIDE] = { "override", 1, 1, "a SOURCE, or \"none\"" },
	[ACTION_DAEMON] = { "daemon", 0, 0, NULL },
	[ACTION_STATUS] = { "status", 0, 0, NULL },
	[ACTION_HELP] = { "help", 0, MANY, NULL },
	[ACTION_VERSION] = { "version", 0, MANY, NULL },
};

enum kind {
	SWITCH,
	TEXT,
	LIST,
	NUMBER,
	FORMAT,
	FORCE,
	KEEP
};

struct option_row {
	const char *name;
	char letter;
	enum kind kind;
	size_t at;
	unsigned int actions;
};

#define AT(member) offsetof(struct options, member)

static const struct option_row rows[] = {
	{ "bus", 'b', TEXT, AT(bus), WITH_BUS | FOR(HISTORY) | FOR(OVERRIDE) },
	{ "output", 'o', TEXT, AT(output), ~FOR(DAEMON) },
	{ "format", 0, FORMAT, 0, ANY },
	{ "set", 0, LIST, AT(sets),
	  FOR(WRITE) | FOR(VERIFY) | FOR(EDIT) | FOR(GENERATE) | FOR(DECODE) | FOR(CHECK) |
		  FOR(OVERRIDE) },
	{ "keep", 0, KEEP, AT(keep), FOR(WRITE) | FOR(VERIFY) },
	{ "dry-run", 0, SWITCH, AT(dry_run), WRITERS | FOR(DAEMON) | FOR(OVERRIDE) },
	{ "force", 0, FORCE, AT(force), ANY },
	{ "page-size", 0, NUMBER, AT(page_size), WRITERS },
	{ "pick", 0, NUMBER, AT(pick), WITH_SOURCE },
	{ "like", 0, TEXT, AT(like), FOR(REPAIR) },
	{ "chip", 0, TEXT, AT(chip), WITH_BUS },
	{ "offset", 0, TEXT, AT(offset), WITH_BUS },
	{ "persist", 0, SWITCH, AT(persist), FOR(OVERRIDE) },
	{ "cached", 0, SWITCH, AT(cached), FOR(READ) | FOR(DECODE) | FOR(CHECK) | FOR(DIFF) },
	{ "all", 0, SWITCH, AT(all), FOR(LIST) },
	{ "panel-dir", 0, LIST, AT(panel_dirs), ANY },
	{ "state-dir", 0, TEXT, AT(state_dir), ANY },
	{ "config", 0, TEXT, AT(config), FOR(DAEMON) | FOR(STATUS) | FOR(HISTORY) },
	{ "socket", 0, TEXT, AT(socket), FOR(STATUS) },
	{ "watch", 0, SWITCH, AT(watch), FOR(STATUS) },
	{ "scan", 0, TEXT, AT(scan), FOR(STATUS) },
	{ "operator", 0, TEXT, AT(operator_name), FOR(STATUS) },
	{ "slot", 0, TEXT, AT(slot), FOR(STATUS) | FOR(HISTORY) },
	{ "lot", 0, TEXT, AT(lot), FOR(STATUS) | FOR(HISTORY) },
	{ "quantity", 0, NUMBER, AT(quantity), FOR(STATUS) },
	{ "close-lot", 0, SWITCH, AT(close_lot), FOR(STATUS) },
	{ "resume", 0, SWITCH, AT(resume), FOR(STATUS) },
	{ "release", 0, TEXT, AT(release), FOR(STATUS) },
	{ "line", 0, TEXT, AT(line), FOR(HISTORY) },
	{ "station", 0, TEXT, AT(station), FOR(HISTORY) },
	{ "serial", 0, TEXT, AT(serial), FOR(HISTORY) },
	{ "result", 0, TEXT, AT(result), FOR(HISTORY) },
	{ "since", 0, TEXT, AT(since), FOR(HISTORY) },
	{ "until", 0, TEXT, AT(until), FOR(HISTORY) },
	{ "limit", 0, NUMBER, AT(limit), FOR(HISTORY) },
	{ "summary", 0, SWITCH, AT(summary), FOR(HISTORY) },
	{ "quiet", 'q', SWITCH, AT(quiet), ANY },
	{ "verbose", 'v', SWITCH, AT(verbose), ANY },
};

/* What getopt_long() returns: a letter, or one of these plus an index. */
#define ACTION_CODE 0x100
#define OPTION_CODE 0x200

static const char *const format_names[] = { "text", "json", "csv", "html",  "bin",
					    "hex",  "ihex", "c",   "panel", NULL };

static int add_bits(const char *list, const char *const names[], const unsigned int values[],
		    unsigned int *bits)
{
	char *copy = alloc_string(list);
	int index = 0;

	for (char *rest = copy; rest && index >= 0;) {
		index = text_choice(strsep(&rest, ","), names);
		*bits |= index < 0 ? 0 : values[index];
	}
	free(copy);
	return index < 0;
}

static int take_option(const struct option_row *row, const char *value, struct options *options,
		       struct error *err)
{
	static const char *const guards[] = { "bus", "contents", "image", NULL };
	static const unsigned int guard_bits[] = { FLASH_FORCE_BUS, FLASH_FORCE_CONTENTS,
						   FLASH_FORCE_IMAGE };
	static const char *const kept[] = { "serial", "date", "identity", "colour", "color", NULL };
	static const unsigned int kept_bits[] = { EDID_KEEP_SERIAL, EDID_KEEP_DATE,
						  EDID_KEEP_IDENTITY, EDID_KEEP_COLOUR,
						  EDID_KEEP_COLOUR };
	void *member = (char *)options + row->at;
	struct words *words = member;
	const char **text = member;
	uint64_t number;

	switch (row->kind) {
	case TEXT:
		if (*text && strcmp(*text, value) != 0)
			return error_input(err, "--%s is given twice", row->name);
		*text = value;
		return *value || row->at == AT(operator_name)
			       ? 0
			       : error_input(err, "--%s is empty", row->name);
	case LIST:
		*ARRAY_ADD(words->items, words->count) = value;
		return 0;
	case NUMBER:
		if (!text_to_number(value, INT32_MAX, &number) || !number)
			return error_input(err, "--%s takes a number from 1 up, not \"%.60s\"",
					   row->name, value);
		*(unsigned int *)member = (unsigned int)number;
		return 0;
	case FORMAT:
		options->format = (enum format)(text_choice(value, format_names) + 1);
		return options->format ? 0
				       : error_input(err,
						     "--format takes bin, hex, ihex, c, panel, "
						     "text, json, csv or html, not \"%.60s\"",
						     value);
	case FORCE:
		return add_bits(value, guards, guard_bits, member)
			       ? error_input(
					 err,
					 "--force names the guard to lift: bus, contents or image")
			       : 0;
	case KEEP:
		return add_bits(value, kept, kept_bits, member)
			       ? error_input(err,
					     "--keep takes serial, date, identity or colour, with "
					     "commas between them")
			       : 0;
	default:
		*text = row->name;
		return 0;
	}
}

static int take_action(enum action action, const char *operand, struct options *options,
		       struct error *err)
{
	if (options->action && options->action < ACTION_HELP && action < ACTION_HELP)
		return error_input(err, "one action a run: --%s or --%s", options->action_name,
				   actions[action].name);
	if (options->action < ACTION_HELP) {
		options->action = action;
		options->action_name = actions[action].name;
	}
	if (operand)
		*ARRAY_ADD(options->operands.items, options->operands.count) = operand;
	return 0;
}

/* An abbreviation that works today would break when an option is added, so none is taken. */
static bool is_abbreviated(const char *word, const char *name)
{
	return text_starts(word, "--") && strcspn(word + 2, "=") != strlen(name);
}

static int read_words(int argc, char **argv, struct options *options, bool given[],
		      struct error *err)
{
	struct option table[ARRAY_SIZE(actions) + ARRAY_SIZE(rows)] = { 0 };
	size_t count = 0;
	int status = 0;

	for (size_t i = 1; i < ARRAY_SIZE(actions); i++)
		table[count++] = (struct option){ actions[i].name, optional_argument, NULL,
						  ACTION_CODE + (int)i };
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++)
		table[count++] =
			(struct option){ rows[i].name,
					 rows[i].kind == SWITCH ? no_argument : required_argument,
					 NULL, OPTION_CODE + (int)i };
	while (!status) {
		const char *word = argv[optind < argc ? optind : 0];
		int index = 0;
		int code = getopt_long(argc, argv, "-:b:o:qvh", table, &index);

		for (size_t i = 0; i < ARRAY_SIZE(rows); i++)
			code = code && code == rows[i].letter ? OPTION_CODE + (int)i : code;
		if (code == -1)
			break;
		if (code == 1)
			*ARRAY_ADD(options->operands.items, options->operands.count) = optarg;
		else if (code == ':')
			status = error_input(err, "%s needs a value", word);
		else if (code == '?' || is_abbreviated(word, table[index].name))
			status = error_input(err, "%.60s is not an option", word);
		else if (code < OPTION_CODE)
			status = take_action(code == 'h' ? ACTION_HELP
							 : (enum action)(code - ACTION_CODE),
					     optarg, options, err);
		else
			status = take_option(&rows[code - OPTION_CODE], optarg, options, err);
		if (code >= OPTION_CODE)
			given[code - OPTION_CODE] = true;
	}
	while (!status && optind < argc)
		*ARRAY_ADD(options->operands.items, options->operands.count) = argv[optind++];
	return status;
}

static bool output_is_image(const struct options *options)
{
	return options->action == ACTION_READ || options->action == ACTION_GENERATE ||
	       (REPAIRERS & 1U << options->action && options->operands.count);
}

static bool format_applies(const struct options *options, enum format format)
{
	if (format == FORMAT_CSV || format == FORMAT_HTML)
		return options->action == ACTION_HISTORY;
	return format < FORMAT_CSV || output_is_image(options) ||
	       (options->action == ACTION_DECODE && options->operands.count < 2);
}

static int settle_format(struct options *options, struct error *err)
{
	static const struct {
		const char *suffix;
		enum format format;
	} suffixes[] = {
		{ ".json", FORMAT_JSON }, { ".jsonl", FORMAT_JSON }, { ".csv", FORMAT_CSV },
		{ ".hex", FORMAT_HEX },   { ".ihex", FORMAT_IHEX },  { ".ihx", FORMAT_IHEX },
		{ ".c", FORMAT_C },       { ".h", FORMAT_C },        { ".panel", FORMAT_PANEL },
		{ ".bin", FORMAT_BIN },   { ".html", FORMAT_HTML },
	};

	for (size_t i = 0; i < ARRAY_SIZE(suffixes) && options->output && !options->format; i++)
		if (text_ends_any_case(options->output, suffixes[i].suffix))
			options->format = suffixes[i].format;
	/* An image saved as text should still be the image. */
	if (!options->format && options->output && text_ends_any_case(options->output, ".txt") &&
	    output_is_image(options))
		options->format = FORMAT_HEX;
	if (!format_applies(options, options->format))
		return error_input(err, "--%s has no output in the format %s", options->action_name,
				   format_names[options->format - 1]);
	return 0;
}

static int check_needs(const struct options *options, struct error *err)
{
	bool takes_chip = !options->operands.count || !(REPAIRERS & 1U << options->action);

	if ((WRITERS | FOR(OVERRIDE)) & 1U << options->action && takes_chip && !options->bus)
		return error_input(err,
				   "--%s needs --bus: edidflash never guesses where to write. "
				   "--list shows the buses",
				   options->action_name);
	if (!takes_chip && options->bus)
		return error_input(err, "--%s repairs the chip or a SOURCE, not both",
				   options->action_name);
	if (options->chip && (!options->bus || options->cached))
		return error_input(
			err,
			"--chip names the part on the bus, so it needs --bus and not --cached");
	if (options->action == ACTION_EDIT && !options->sets.count)
		return error_input(err, "--edit needs --set KEY=VALUE");
	if (options->action == ACTION_DAEMON && !options->config)
		return error_input(err, "--daemon needs --config FILE");
	if (options->page_size > EEPROM_MAX_WRITE || options->page_size & (options->page_size - 1))
		return error_input(err, "--page-size takes 1, 2, 4, 8, 16 or 32");
	if (options->watch && (options->output || options->format > FORMAT_TEXT))
		return error_input(
			err, "--watch draws on the terminal, and takes no --output or --format");
	return 0;
}

int options_parse(int argc, char **argv, struct options *options, struct error *err)
{
	bool given[ARRAY_SIZE(rows)] = { false };
	const struct action_row *action;

	*options = (struct options){ 0 };
	if (read_words(argc, argv, options, given, err))
		return err->status;
	if (!options->action)
		return error_input(err,
				   "no action was given, such as --list, --read or --write SOURCE");
	if (options->action >= ACTION_HELP)
		return 0;
	action = &actions[options->action];
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++)
		if (given[i] && !(rows[i].actions & 1U << options->action))
			return error_input(err, "--%s does not go with --%s", rows[i].name,
					   action->name);
	if (options->operands.count < action->least)
		return error_input(err, "--%s needs %s", action->name, action->operand);
	if (options->operands.count > action->most)
		return error_input(err, "--%s does not take \"%.200s\"%s%s", action->name,
				   options->operands.items[action->most],
				   !action->most && action->operand ? "; " : "",
				   !action->most && action->operand ? action->operand : "");
	if ((options->chip && eeprom_part_find(options->chip, &options->part, err)) ||
	    (options->offset &&
	     eeprom_part_offset(options->part, options->offset, &options->edid_offset, err)))
		return err->status;
	return check_needs(options, err) ? (int)err->status : settle_format(options, err);
}

void options_free(struct options *options)
{
	free(options->operands.items);
	free(options->sets.items);
	free(options->panel_dirs.items);
}
