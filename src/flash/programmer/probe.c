// SPDX-License-Identifier: MIT
#include "flash/programmer/probe.h"

#include <string.h>

/* Flipping these bits makes a blank byte neither 00 nor FF. */
#define MARK 0x5a

/* Up to two bytes, by two reads that agree. */
static enum run_end read_cells(struct eeprom *eeprom, size_t offset, uint8_t *data, size_t size)
{
	uint8_t again[2];

	for (int n = 0; n < 5; n++) {
		if (eeprom_read(eeprom, offset, again, size) != EEPROM_OK)
			return RUN_SILENT;
		if (n && !memcmp(data, again, size))
			return RUN_DONE;
		memcpy(data, again, size);
	}
	return RUN_GARBLED;
}

static enum run_end write_cell(struct run *run, struct eeprom *eeprom, size_t offset, uint8_t value)
{
	enum eeprom_result result = eeprom_write(eeprom, offset, &value, 1);

	run->outcome.writes += result == EEPROM_OK;
	return result == EEPROM_SILENT ? RUN_SILENT : RUN_DONE;
}

/*
 * A blank chip is named as a part with two address bytes, so see whether it stores a write that has
 * only one. The first write is of the value that it holds: a real chip gives itself away by being
 * busy, with nothing changed. Two cells are tried after that, as one may be stuck.
 */
static enum run_end rule_out_one_address_byte(struct run *run, const struct edid_image *goal)
{
	struct eeprom narrow = *run->eeprom;

	eeprom_use_part(&narrow, NULL, 0);
	for (size_t n = 0; n < 3; n++) {
		size_t offset = EDID_VERSION + n;
		uint8_t was = run->known->held.data[offset];
		/* With the goal's own byte, an interruption here leaves what any other would. */
		uint8_t mark = goal->data[offset] != was && goal->data[offset] != 0xff
				       ? goal->data[offset]
				       : was ^ MARK;
		uint8_t now;
		enum run_end end = write_cell(run, &narrow, offset, n ? mark : was);

		if (!end)
			end = read_cells(&narrow, offset, &now, 1);
		if (end)
			return end;
		if (now == mark && !write_cell(run, &narrow, offset, was))
			eeprom_settle();
		if (now == mark || narrow.cycles > run->eeprom->cycles)
			return RUN_ONE_ADDRESS_BYTE;
	}
	return RUN_DONE;
}

/*
 * The probe has read back, but a part with two address bytes can do that by chance. It takes the
 * probe for an address P, and then gives the bytes at P, P + 1 and so on, whatever offset it is
 * asked for. Two tests follow, and such a part cannot pass both. Reading the cell again must give
 * the probe's value, so P + 1 would have to hold that. After the same write, reading the cell with
 * its neighbour must give two different values, so P + 1 would have to hold something else.
 */
static enum run_end rule_out_two_address_bytes(struct run *run, const struct plan_step *step)
{
	const uint8_t *held = run->known->held.data + step->offset;
	uint8_t pair[2];
	uint8_t again;

	if (eeprom_read(run->eeprom, step->offset, &again, 1) != EEPROM_OK ||
	    write_cell(run, run->eeprom, step->offset, held[0]) ||
	    eeprom_read(run->eeprom, step->offset, pair, 2) != EEPROM_OK)
		return RUN_SILENT;
	return again == held[0] && !memcmp(pair, held, 2) ? RUN_DONE : RUN_TWO_ADDRESS_BYTES;
}

/* A byte that has to change anyway costs nothing to undo; failing that, one that may be spoilt. */
static struct plan_step choose_probe(const struct run *run, const struct edid_image *goal)
{
	const struct edid_image *held = &run->known->held;
	size_t avoid = run->known->limits.avoid;
	size_t spare = LEAVINGS_SPOIL_FIRST + (avoid == LEAVINGS_SPOIL_FIRST);
	struct plan_step step;

	for (size_t at = 0; at < LEAVINGS_SPOIL_FIRST; at++)
		if (at != avoid && goal->data[at] != held->data[at] &&
		    goal->data[at] != held->data[at + 1] &&
		    plan_single_byte(held, run->ends, at, goal->data[at], &step) &&
		    step.data[0] == goal->data[at])
			return step;
	plan_single_byte(held, run->ends, spare, held->data[spare + 1] ^ MARK, &step);
	return step;
}

/* Where the probe's byte shows again, the chip has ended and begun anew. */
static enum run_end find_mirror(struct run *run, size_t probed)
{
	struct knowledge *known = run->known;

	for (size_t at = EDID_BLOCK; at <= known->mirrors; at *= 2) {
		enum run_end end = RUN_DONE;
		uint8_t twin = known->held.data[at + probed];

		if (known->mirrors & at)
			end = read_cells(run->eeprom, at + probed, &twin, 1);
		if (end)
			return end;
		if (twin != known->held.data[at + probed]) {
			known->mirrors = 0;
			run->outcome.at = known->seen.size = known->held.size = at;
			return RUN_MIRROR;
		}
	}
	known->mirrors = 0;
	return RUN_DONE;
}

/* A corrupted read can make a good chip fail the test, so it gets a second probe. */
static enum run_end prove_addressing(struct run *run, const struct plan_step *step, size_t cycles)
{
	/* Only a chip that has stored something is busy afterwards, and real ones always are. */
	enum run_end end =
		run->eeprom->cycles > cycles ? RUN_DONE : rule_out_two_address_bytes(run, step);

	run->known->addressing_proven = end == RUN_DONE;
	return end == RUN_TWO_ADDRESS_BYTES && !run->misses++ ? RUN_REPLAN : end;
}

enum run_end probe_chip(struct run *run, const struct edid_image *goal)
{
	const struct eeprom_part *part = run->eeprom->part;
	struct knowledge *known = run->known;
	size_t cycles = run->eeprom->cycles;
	enum run_end end = RUN_DONE;
	struct plan_step step;

	if (!known->addressing_proven && part && part->address_bytes > 1) {
		end = rule_out_one_address_byte(run, goal);
		known->addressing_proven = end == RUN_DONE;
	}
	if (end || (known->addressing_proven && !known->mirrors))
		return end;
	step = choose_probe(run, goal);
	/* The first read began at offset 0. Any other offset might show the value already. */
	if (step.offset && !known->addressing_proven)
		end = step_confirm(run, step.offset, 1);
	if (!end)
		end = step_take(run, &step, false);
	if (!end && !known->addressing_proven)
		end = prove_addressing(run, &step, cycles);
	return end ? end : find_mirror(run, step.offset);
}
