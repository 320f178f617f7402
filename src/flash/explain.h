// SPDX-License-Identifier: MIT
/*
 * The words for how a write ended. A failure's message names the cause, says what the chip holds,
 * and gives the next step as a command that can be typed.
 */
#ifndef EDIDFLASH_FLASH_EXPLAIN_H
#define EDIDFLASH_FLASH_EXPLAIN_H

#include "base/buf.h"
#include "flash/programmer/step.h"
#include "flash/session.h"

#define EXPLAIN_SEEMS_LARGER                                                                       \
	"It seems to have more than 256 bytes: if it is a 24C04, 24C08 or 24C16, name it with "    \
	"--chip, and where its EDID lies with --offset"

/* Append "edidflash" and the options that lead to this chip and this ledger. */
void explain_add_command(const struct session *session, struct buf *out);

/* Set the session's error to why a run failed, with the status that it has if it is rolled back. */
int explain_run(const struct session *session, const struct run_outcome *outcome);

/* Set it to the adapter being unable to write: at all, or past byte 255. */
int explain_adapter(const struct session *session, bool only_segments);

/* End the error's text with what the chip holds. */
void explain_chip(const struct session *session);

/* Warn if the target is for a display of another size than the original was. */
void explain_other_display(const struct session *session);

#endif
