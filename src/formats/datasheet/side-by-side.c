// SPDX-License-Identifier: MIT
#include "formats/datasheet/side-by-side.h"

#include <limits.h>
#include <stdlib.h>

#include "base/alloc.h"
#include "edid/image.h"

/* How much of the text is searched for parts: lines with numbers, and characters. */
#define MAX_LINES 600
#define MAX_TEXT ((ptrdiff_t)256 << 10)

/* How many numbers the search may look at. */
#define MAX_WORK ((size_t)1 << 20)

/* How many lines with numbers may stand between two addresses of one part. */
#define MAX_GAP 5

/* Values count up too, by chance, but seldom for so long. */
#define LEAST_RUN 4

/* More than ten, because the decimal addresses 40 to 49 also count up when taken as hex. */
#define CERTAIN_RUN 11

/* How many characters to the left of a part's first column belong to it. */
#define MAX_MARGIN 4

/* The lines below a part's last address that may hold that row's values. */
#define TRAILING_LINES 3

struct line {
	struct position at;
	struct cells cells;
};

/* Successive addresses, one below the other. */
struct run {
	size_t first; /* lines */
	size_t last;
	int place;
	int address; /* the first one */
	int count;
};

struct page {
	const struct columns *columns;
	struct line *lines; /* one more than count: the last holds only the end */
	size_t count;
	struct run runs[MAX_PARTS];
	size_t run_count;
	size_t work; /* numbers looked at */
};

size_t position_read(struct position *at, char delimiter, struct cells *cells)
{
	size_t line;

	if (at->part && at->text >= at->part->end) {
		const struct table_part *next = at->part + 1;

		if (!next->start)
			return 0;
		*at = (struct position){ next->start, next->line, next };
	}
	if (!*at->text)
		return 0;
	line = at->line;
	at->text = cells_parse(at->text, delimiter, at->part ? &at->part->window : NULL, cells);
	at->line += cells->lines;
	return line;
}

static int address_of(const struct page *page, const struct number *number)
{
	const struct column *column = &page->columns->addresses[0];
	int value = cells_value(number, column->radix);

	return value < 0 ? -1 : value - column->origin;
}

/* Follow the addresses down, to below the limit. One at a time may be misprinted or lost. */
static struct run follow(struct page *page, size_t first, int place, int address, int limit)
{
	struct run run = { first, first, place, address, 1 };

	for (size_t i = first + 1; i < page->count && i <= run.last + MAX_GAP + 1; i++) {
		const struct cells *cells = &page->lines[i].cells;

		page->work += (size_t)cells->count;
		for (int n = 0; n < cells->count && run.last != i; n++) {
			int skipped = address_of(page, &cells->numbers[n]) - address - run.count;

			if ((skipped == 0 || skipped == 1) &&
			    address + run.count + skipped < limit &&
			    columns_align(page->columns, place, cells->numbers[n].place)) {
				run.count += skipped + 1;
				run.last = i;
			}
		}
	}
	return run;
}

/* The first run is in the column that was learnt, and no run is taken twice. */
static bool may_begin(const struct page *page, size_t line, int place)
{
	for (size_t i = 0; i < page->run_count; i++)
		if (line >= page->runs[i].first && line <= page->runs[i].last &&
		    columns_align(page->columns, page->runs[i].place, place))
			return false;
	return page->run_count ||
	       columns_align(page->columns, page->columns->addresses[0].place, place);
}

/* The first run from that address that is certainly one, or else the longest. */
static struct run find_run(struct page *page, int address)
{
	struct run best = { 0 };

	for (size_t i = 0; i < page->count && best.count < CERTAIN_RUN; i++) {
		const struct cells *cells = &page->lines[i].cells;

		page->work += (size_t)cells->count;
		for (const struct number *n = cells->numbers; n < cells->numbers + cells->count;
		     n++) {
			struct run run = { 0 };

			if (address_of(page, n) == address && may_begin(page, i, n->place))
				run = follow(page, i, n->place, address, INT_MAX);
			if (run.count > best.count)
				best = run;
		}
	}
	return best;
}

/* A block's last few rows stand beside the first of the part before, or below it. */
static bool is_last_part(const struct page *page, const struct run *run)
{
	const struct run *before = page->run_count ? &page->runs[page->run_count - 1] : NULL;

	return before &&
	       (run->first > before->last || (run->first == before->first && run->count > 1));
}

/* The run before may have taken a page's number or a value for this one's first addresses. */
static void add_run(struct page *page, struct run run)
{
	for (size_t i = run.first; run.address && i-- && run.first - i <= MAX_GAP;) {
		const struct cells *cells = &page->lines[i].cells;

		for (const struct number *n = cells->numbers; n < cells->numbers + cells->count;
		     n++)
			if (run.first > i && address_of(page, n) == run.address - 1 &&
			    columns_align(page->columns, run.place, n->place) &&
			    may_begin(page, i, n->place))
				run = (struct run){ i, run.last, run.place, run.address - 1,
						    run.count + 1 };
	}
	if (run.address) {
		struct run *before = &page->runs[page->run_count - 1];

		*before = follow(page, before->first, before->place, before->address, run.address);
	}
	page->runs[page->run_count++] = run;
}

static void find_runs(struct page *page)
{
	for (int address = 0; page->run_count < MAX_PARTS && page->work < MAX_WORK;) {
		int in_block = address % (int)EDID_BLOCK;
		int least = in_block ? LEAST_RUN : CERTAIN_RUN;
		struct run run = find_run(page, address);

		/* The next block's addresses may begin again. */
		if (run.count < least && address && !in_block)
			run = find_run(page, 0);
		if (run.count < least &&
		    !(in_block + run.count == (int)EDID_BLOCK && is_last_part(page, &run)))
			break;
		address = run.address + run.count;
		add_run(page, run);
	}
}

/* The place at which the right part begins, or 0 if the two runs do not stand side by side. */
static int border(const struct columns *c, const struct run *left, const struct run *right)
{
	int before = 0; /* how far a part's columns reach to either side of its address */
	int after = 0;
	int margin;

	for (int v = 0; v < c->value_count; v++) {
		int distance = c->values[v].place - c->addresses[0].place;

		before = -distance > before ? -distance : before;
		after = distance > after ? distance : after;
	}
	/* A later page may set the columns closer together. */
	if (left->first > right->last || right->first > left->last ||
	    left->place + after / 2 >= right->place - before)
		return 0;
	if (c->delimiter != ' ')
		return right->place - before;
	margin = (right->place - before - left->place - after) / 2;
	return right->place - before - (margin < 1 ? 1 : margin > MAX_MARGIN ? MAX_MARGIN : margin);
}

/* Cut the run's lines off from the runs to its left and right. Returns whether there are any. */
static bool frame(const struct page *page, const struct run *run, struct window *window)
{
	*window = (struct window){ 0, CELLS_MAX_LENGTH, run->place - page->runs[0].place };
	for (const struct run *other = page->runs; other < page->runs + page->run_count; other++) {
		int left = border(page->columns, other, run);
		int right = border(page->columns, run, other);

		if (left > window->left)
			window->left = left;
		if (right && right < window->right)
			window->right = right;
	}
	return window->left || window->right < CELLS_MAX_LENGTH;
}

static bool make_parts(const struct page *page, struct table_part *parts)
{
	bool beside = false;

	for (size_t i = 0; i < page->run_count; i++) {
		const struct run *run = &page->runs[i];
		const struct position *start = &page->lines[run->first].at;
		size_t end = run->last + 1 + TRAILING_LINES;

		if (i + 1 < page->run_count && run[1].first > run->last && run[1].first < end)
			end = run[1].first;
		parts[i] = (struct table_part){
			.start = start->text,
			.end = page->lines[end < page->count ? end : page->count].at.text,
			.line = start->line,
		};
		beside |= frame(page, run, &parts[i].window);
	}
	parts[page->run_count].start = NULL;
	return beside;
}

bool side_by_side_find(const struct columns *columns, struct position top,
		       struct table_part parts[static MAX_PARTS + 1], size_t *work)
{
	struct page page = { .columns = columns,
			     .lines = alloc_resize(NULL, (MAX_LINES + 1) * sizeof(*page.lines)) };
	struct position at = top;
	bool beside;

	for (;; page.count += page.lines[page.count].cells.count > 0) {
		page.lines[page.count].at = at;
		if (page.count == MAX_LINES || at.text - top.text > MAX_TEXT ||
		    !position_read(&at, columns->delimiter, &page.lines[page.count].cells))
			break;
	}
	find_runs(&page);
	*work += (size_t)(at.text - top.text) + page.work;
	beside = make_parts(&page, parts);
	free(page.lines);
	return beside;
}
