// SPDX-License-Identifier: MIT
#include "store/row.h"

#include <string.h>

const char *const ledger_effect_names[] = { "none", "partial", "complete", NULL };

struct ledger_bytes ledger_original(const struct ledger_row *row)
{
	return row->original.size ? row->original : row->before;
}

bool ledger_has_result(const struct ledger_row *row, const char *result)
{
	return row->result && !strcmp(row->result, result);
}

bool ledger_passed(const struct ledger_row *row)
{
	return ledger_has_result(row, LEDGER_PASS);
}
