// SPDX-License-Identifier: MIT
/* Serial numbers that have been given out. Each is durable before it goes near a chip. */
#ifndef EDIDFLASH_STORE_SERIALS_H
#define EDIDFLASH_STORE_SERIALS_H

#include "store/ledger.h"

struct serial_range {
	uint32_t first;
	uint32_t last;
};

/* A panel's serial: the number (0 for none), the text ("" for none), or both. */
struct serial {
	uint32_t number;
	char text[16];
};

/*
 * Take the next number that no panel in the ledger has had. Fails with STATUS_REFUSED at the end.
 */
int serials_take_next(struct ledger *ledger, struct serial_range range, uint32_t *number,
		      struct error *err);

/* How many numbers lie past the last one taken. */
int serials_left(struct ledger *ledger, struct serial_range range, int64_t *left,
		 struct error *err);

/*
 * Take a serial that came from elsewhere. `foreign` is the part of it that the panel does not have
 * already: if that is taken, or is on a panel that passed, this fails with STATUS_REFUSED. With
 * `resuming` it was taken for this very panel, and only the second counts.
 */
int serials_claim(struct ledger *ledger, const struct serial *serial, const struct serial *foreign,
		  bool resuming, struct error *err);

/* Give back a claimed serial that is known to be on no chip. */
int serials_release(struct ledger *ledger, const struct serial *serial, struct error *err);

/* Whether any part of the serial has been given out. */
int serials_known(struct ledger *ledger, const struct serial *serial, bool *known,
		  struct error *err);

#endif
