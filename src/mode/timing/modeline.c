// SPDX-License-Identifier: MIT
#include "mode/timing/modeline.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"

#define SPACES " \t\r\n"
#define NUMBERS 9
#define MAX_WORDS 24
#define EXAMPLE "\"2560x1440\" 241.5 2560 2608 2640 2720 1440 1443 1448 1481 +hsync -vsync"

struct words {
	char *copy; /* to be freed */
	const char *items[MAX_WORDS];
	size_t count;
};

/* Comments are left out, and a name between quotes is one word. */
static void cut_words(const char *text, struct words *words)
{
	char *rest = alloc_string(text);

	*words = (struct words){ .copy = rest };
	while (rest && *(rest += strspn(rest, SPACES)) && words->count < MAX_WORDS) {
		if (*rest == '#') {
			strsep(&rest, "\n");
		} else if (*rest == '"') {
			words->items[words->count++] = rest++;
			strsep(&rest, "\"");
		} else {
			words->items[words->count++] = strsep(&rest, SPACES);
		}
	}
}

static bool is_number(const char *word, double *value)
{
	const char *rest = text_to_decimal(word, value);

	return rest && !*rest;
}

bool modeline_is(const char *text)
{
	struct words words;
	bool is_modeline;
	size_t numbers = 0;
	double value;

	cut_words(text, &words);
	for (size_t i = 0; i < words.count; i++)
		numbers += is_number(words.items[i], &value);
	is_modeline = numbers > 3 || (words.count && !strcasecmp(words.items[0], "modeline"));
	free(words.copy);
	return is_modeline;
}

static int parse_flag(const char *word, struct edid_timing *timing, struct error *err)
{
	bool is_signed = *word == '+' || *word == '-';

	if (is_signed && !strcasecmp(word + 1, "hsync"))
		timing->h.positive = *word == '+';
	else if (is_signed && !strcasecmp(word + 1, "vsync"))
		timing->v.positive = *word == '+';
	else if (!strcasecmp(word, "interlace") || !strcasecmp(word, "interlaced"))
		timing->interlaced = true;
	else
		return error_input(err,
				   "\"%.30s\" is not a flag that an EDID can hold; those are "
				   "+hsync, -hsync, +vsync, -vsync and interlace",
				   word);
	return 0;
}

static int parse_axis(const double numbers[static 4], const char *name, bool halved,
		      struct edid_axis *axis, struct error *err)
{
	unsigned int n[4];

	for (size_t i = 0; i < 4; i++) {
		if (numbers[i] != floor(numbers[i]) || numbers[i] < 1 || numbers[i] > 65535)
			return error_input(
				err, "the %s lengths must be whole numbers from 1 to 65535", name);
		n[i] = (unsigned int)numbers[i];
	}
	if (n[0] > n[1] || n[1] >= n[2] || n[2] > n[3])
		return error_input(err,
				   "the %s numbers must rise: the picture's end, the sync's start, "
				   "its end, the total",
				   name);
	if (halved && (n[0] | n[1] | n[2] | ~n[3]) & 1)
		return error_input(err, "an interlaced mode in an EDID has an odd number of lines "
					"in all, and even numbers before that");
	axis->active = n[0] >> halved;
	axis->front_porch = (n[1] - n[0]) >> halved;
	axis->sync_width = (n[2] - n[1]) >> halved;
	axis->blanking = (n[3] - n[0]) >> halved;
	return 0;
}

static int parse_words(const struct words *words, struct edid_timing *timing, struct error *err)
{
	size_t at = words->count && !strcasecmp(words->items[0], "modeline");
	double numbers[NUMBERS];
	size_t count = 0;

	/* The name may be left out. */
	if (at < words->count && !is_number(words->items[at], &numbers[0]))
		at++;
	while (count < NUMBERS && at < words->count &&
	       is_number(words->items[at], &numbers[count])) {
		count++;
		at++;
	}
	if (count < NUMBERS || numbers[0] < 0.001 || numbers[0] > 100000)
		return error_input(
			err, "a modeline has a clock in MHz and eight lengths, as in " EXAMPLE);
	*timing = (struct edid_timing){ .clock_khz = (unsigned long)lround(numbers[0] * 1000) };
	for (; at < words->count; at++)
		if (parse_flag(words->items[at], timing, err))
			return err->status;
	if (parse_axis(numbers + 1, "horizontal", false, &timing->h, err) ||
	    parse_axis(numbers + 5, "vertical", timing->interlaced, &timing->v, err))
		return err->status;
	edid_timing_complete(timing);
	return 0;
}

int modeline_parse(const char *text, struct edid_timing *timing, struct error *err)
{
	struct words words;
	int status;

	cut_words(text, &words);
	status = parse_words(&words, timing, err);
	free(words.copy);
	return status;
}
