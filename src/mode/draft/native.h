// SPDX-License-Identifier: MIT
/*
 * Making a CTA extension agree that the base block's first descriptor is the preferred timing.
 * CTA-861 gives the first video code that rank unless a descriptor is counted as native or a
 * preference block says otherwise, and all native timings must be of one size.
 */
#ifndef EDIDFLASH_MODE_DRAFT_NATIVE_H
#define EDIDFLASH_MODE_DRAFT_NATIVE_H

#include "mode/draft/draft.h"

void native_prefer_first(struct draft *draft);

#endif
