// SPDX-License-Identifier: MIT
#include "library/repair/proof.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "edid/repair-extension.h"
#include "edid/split.h"

void proof_free(struct proof *proof)
{
	findings_free(&proof->notes);
	free(proof->twins);
	proof->twins = NULL;
	proof->twin_count = 0;
}

/* End the note with the known image's name and origin, and add it. */
static void cite(struct proof *proof, const struct known *known, struct buf *note)
{
	if (!proof->twin_count || proof->twins[proof->twin_count - 1].id != known->id)
		*ARRAY_ADD(proof->twins, proof->twin_count) = *known;
	buf_add_char(note, ' ');
	known_describe(known, note);
	if (known->kind == KNOWN_LEARNT || known->kind == KNOWN_BACKUP) {
		buf_add_text(note, ", from ");
		known_add_origin(known, note);
	}
	findings_add(&proof->notes, FINDING_NOTE, "%s", buf_text(note));
	buf_free(note);
}

static void mark_restored(struct proof *proof)
{
	if (proof->damage == DAMAGE_NOT_SHOWN)
		proof->damage = DAMAGE_RESTORED;
}

void proof_restore(struct proof *proof, size_t number, const uint8_t repaired[static 128],
		   const char *witness, const struct known *known)
{
	size_t bookkeeping = number ? edid_displayid_checksum_at(repaired) : EDID_EXTENSIONS;
	uint8_t *block = proof_block(proof, number);
	struct buf bytes = { 0 };
	struct buf note = { 0 };
	size_t count = 0;

	for (size_t i = 0; i < EDID_CHECKSUM; i++) {
		if (block[i] == repaired[i])
			continue;
		buf_printf(&bytes, "%s0x%02zX (%02X to %02X)", count++ ? ", " : "",
			   number * EDID_BLOCK + i, block[i], repaired[i]);
		if (!bookkeeping || i != bookkeeping)
			mark_restored(proof);
	}
	memcpy(block, repaired, EDID_BLOCK);
	buf_printf(&note, "restoring byte%s %s makes the stored checksum hold. %s",
		   count == 1 ? "" : "s", buf_text(&bytes), witness);
	cite(proof, known, &note);
	buf_free(&bytes);
}

void proof_seal(struct proof *proof, size_t number, const struct known *twin)
{
	uint8_t *block = proof_block(proof, number);
	uint8_t stored = block[EDID_CHECKSUM];
	struct buf note = { 0 };

	edid_set_checksum(block);
	buf_printf(&note,
		   "block %zu is sealed: its checksum changes from 0x%02X to 0x%02X. All of the "
		   "model's bytes match a twin, so only the checksum or the unit's own serial or "
		   "date can be wrong. The twin is",
		   number, stored, block[EDID_CHECKSUM]);
	cite(proof, twin, &note);
}

void proof_undo_slip(struct proof *proof, size_t at, const uint8_t repaired[static 128],
		     const struct known *twin)
{
	struct edid_image *image = &proof->image;
	struct buf note = { 0 };

	/* A read of several blocks at once carries the slip on into the extensions. */
	if (image->size > EDID_BLOCK && edid_extension_state(image, 1) != EXTENSION_VALID)
		memmove(image->data + EDID_BLOCK, image->data + EDID_CHECKSUM,
			image->size - EDID_BLOCK);
	memcpy(image->data, repaired, EDID_BLOCK);
	mark_restored(proof);
	buf_printf(
		&note,
		"a byte was lost at 0x%02zX, and the rest had slipped. Putting it back makes the "
		"stored checksum hold. The twin is",
		at);
	cite(proof, twin, &note);
}
