// SPDX-License-Identifier: MIT
/*
 * Taking offers of modes out of a draft, whichever way each is written. A block or descriptor that
 * is left with none goes too.
 */
#ifndef EDIDFLASH_MODE_DRAFT_WITHDRAW_H
#define EDIDFLASH_MODE_DRAFT_WITHDRAW_H

#include "mode/draft/draft.h"
#include "mode/offer.h"

typedef bool withdraw_test_fn(const struct offer *offer, const void *context);

/* Take out each offer that the test picks, and return how many that were. */
size_t withdraw(struct draft *draft, withdraw_test_fn *is_unwanted, const void *context);

#endif
