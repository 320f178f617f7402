// SPDX-License-Identifier: MIT
/*
 * An operator's release of a scanned serial, so that it can be scanned again after its panel was
 * restored or scrapped. The release is a row of the ledger.
 */
#ifndef EDIDFLASH_STATION_RELEASE_H
#define EDIDFLASH_STATION_RELEASE_H

#include "station/state.h"

/* For the main thread. `word` is the number, the text or the barcode. A number and a text that went
 * together both go. */
int release_serial(struct station *station, const char *word, struct error *err);

#endif
