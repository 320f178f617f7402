// SPDX-License-Identifier: MIT
/*
 * The HDMI link of a draft. Its ceiling on the pixel clock is in up to three fields: the HDMI
 * block's goes to 340 MHz, the HDMI Forum block's to 600, and above that the link runs at a fixed
 * rate (FRL).
 */
#ifndef EDIDFLASH_MODE_DRAFT_LINK_H
#define EDIDFLASH_MODE_DRAFT_LINK_H

#include "mode/draft/draft.h"

/* The highest clock in MHz that the link is declared to carry; 0 if there is no such limit. */
double link_ceiling(const struct draft *draft);

/* Raise the ceiling to this clock, or as far as it goes. */
void link_raise(struct draft *draft, double mhz);

void link_lower(struct draft *draft, double mhz);

/*
 * Without an HDMI block a source takes the link for DVI, which carries neither audio nor HDR. Add
 * the block where the link may be HDMI. `what` is for the note.
 */
void link_require_hdmi(struct draft *draft, const char *what);

#endif
