// SPDX-License-Identifier: MIT
/*
 * An operand is the image that an action looks at. It comes from a SOURCE that the user named, or
 * from the chip where none is named, and has --set applied.
 */
#ifndef EDIDFLASH_CLI_OPERAND_H
#define EDIDFLASH_CLI_OPERAND_H

#include "cli/cli.h"
#include "discover/locate.h"

struct operand {
	struct panel panel;
	bool from_chip;
	bool whole_part; /* the image is all of a named part, and not only its EDID */
	bool cached;     /* the kernel's copy stood in for the chip */
	bool cut_short;  /* the bus reaches only a part of the chip's EDID */
	struct bus_info bus;
	struct error shortfall; /* as in struct flash_result */
};

/* Load a SOURCE and apply --set. Notes are printed. Free the operand either way. */
int operand_load(struct cli *cli, const char *source, struct operand *operand);

/*
 * Read the chip. With `may_cache`, and no --bus, the kernel's copy stands in for one that cannot be
 * opened.
 */
int operand_read_chip(struct cli *cli, bool may_cache, struct operand *operand);

void operand_free(struct operand *operand);

/* Apply every --set. */
int operand_apply_sets(struct cli *cli, struct panel *panel, struct findings *notes);

/* Find and open the bus that --bus names or implies. */
int operand_open_bus(struct cli *cli, struct location *location, struct bus **bus);

/* Call `show` for each SOURCE, or without any for the chip; returns the worst status. */
int operand_each(struct cli *cli, bool may_cache,
		 int (*show)(struct cli *cli, const struct operand *operand));

#endif
