// SPDX-License-Identifier: MIT
/*
 * The serials that have been given out, from a range or by a scan. Each is durable before it goes
 * near a chip, and is also noted outside the ledger, as serial-mark.h describes.
 */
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

/* A serial that came from elsewhere, such as a barcode, and the panel that is to get it. */
struct serial_claim {
	struct serial serial;
	struct serial foreign; /* the part of it that the panel does not hold already */
	bool resuming;         /* it was taken for this very panel, whose write was interrupted */
	int64_t unit;          /* the panel's, or 0 */
};

/* Take that serial. Fails with STATUS_REFUSED if it is another panel's. */
int serials_claim(struct ledger *ledger, const struct serial_claim *claim, struct error *err);

/* Give back a claimed serial that is known to be on no chip. */
int serials_release(struct ledger *ledger, const struct serial *serial, struct error *err);

/* Whether any part of the serial has been given out. */
int serials_known(struct ledger *ledger, const struct serial *serial, bool *known,
		  struct error *err);

int serials_is_from_range(struct ledger *ledger, uint32_t number, bool *from_range,
			  struct error *err);

/*
 * Take over the serials that the mark has and the ledger lacks, as any change does first.
 * *recovered is how many there have been since the last call: if any, the ledger has gone back.
 */
int serials_recover(struct ledger *ledger, int64_t *recovered, struct error *err);

#endif
