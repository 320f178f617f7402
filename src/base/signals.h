// SPDX-License-Identifier: MIT
/* The signals that ask a long-running command to stop or reload, as a descriptor to poll. */
#ifndef EDIDFLASH_BASE_SIGNALS_H
#define EDIDFLASH_BASE_SIGNALS_H

/* Blocks HUP, INT, QUIT and TERM in this thread. Returns their signalfd, or -1 with errno set. */
int signals_open(void);

#endif
