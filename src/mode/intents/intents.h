// SPDX-License-Identifier: MIT
/*
 * One function for each intent. Each changes a draft as its value asks, or fails with the reason.
 * intent.c does what all of them need afterwards: it widens the limits, makes everything fit, and
 * says which modes came and went.
 */
#ifndef EDIDFLASH_MODE_INTENTS_INTENTS_H
#define EDIDFLASH_MODE_INTENTS_INTENTS_H

#include "mode/draft/draft.h"

typedef int intent_fn(struct draft *draft, const char *value, struct error *err);

intent_fn intent_mode, intent_add_mode, intent_drop_mode, intent_refresh,
	intent_fit_clock;              /* modes.c */
intent_fn intent_audio;                /* audio.c */
intent_fn intent_hdr, intent_rgb_only; /* colour.c */
intent_fn intent_vrr;                  /* vrr.c */
intent_fn intent_fit_bytes;            /* fit-bytes.c */

#endif
