// SPDX-License-Identifier: MIT
/*
 * Whether a row is the next one of a dump. Logs, mail and source code put other text between a
 * dump's rows, and some of that text looks like hex, so this is a matter of evidence. It is
 * weighed by a table of named rules: the first rule that applies to an offer decides it. Each rule
 * has a fixture in tests/formats/test-row-rules.c that is misread without it.
 */
#ifndef EDIDFLASH_FORMATS_HEXDUMP_ROW_RULES_H
#define EDIDFLASH_FORMATS_HEXDUMP_ROW_RULES_H

#include "formats/hexdump/dump.h"
#include "formats/hexdump/first-row.h"

/* A row that is offered to an open dump. */
struct row_offer {
	const struct dump *dump;
	const struct row *row;     /* trimmed of an offset and an ASCII column */
	struct first_row as_first; /* how it would begin a dump of its own */
	bool like_ruler;
	size_t between; /* lines of other text since the dump's last row */
};

struct row_rule {
	const char *name;
	bool (*applies)(const struct row_offer *offer);
	enum {
		ROW_REFUSED,
		ROW_TAKEN,
	} verdict;
};

/* In order. The last applies to every offer, and has no name. */
extern const struct row_rule row_rules[];

/* The first rule, from that one on, that applies. */
const struct row_rule *row_rules_find(const struct row_rule *from, const struct row_offer *offer);

#endif
