// SPDX-License-Identifier: MIT
/*
 * The thread that talks to the server. It works in rounds, once a second or when it is woken: check
 * in, forward a batch of rows, run the slots' errands, top up the lease, fetch the open rows.
 */
#ifndef EDIDFLASH_LINE_WORKER_H
#define EDIDFLASH_LINE_WORKER_H

/* The thread's function. Its argument is the struct line. */
void *worker_main(void *context);

#endif
