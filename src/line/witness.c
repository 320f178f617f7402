// SPDX-License-Identifier: MIT
#include "line/witness.h"

#include <stdlib.h>

#include "base/alloc.h"
#include "base/clock.h"
#include "base/file.h"

#define SAVE_INTERVAL MILLISECONDS(10000)

void witness_load(struct witness *witness, const char *folder, const char *station)
{
	json_t *name = json_from_text(station);
	json_t *stored;

	*witness = (struct witness){ .path = alloc_printf("%s/line-witness.json", folder),
				     .seen = json_pack("{so}", "station", name) };
	stored = json_load_file(witness->path, 0, NULL);
	/* Check-ins are counted by name, so a renamed station begins again. */
	if (!json_equal(json_object_get(stored, "station"), name))
		json_object_del(stored, "check_ins");
	json_object_update_missing(witness->seen, stored);
	json_decref(stored);
}

void witness_tell(const struct witness *witness, json_t *request)
{
	json_object_update_missing(request, witness->seen);
}

/* Returns whether the value is another than before. */
static bool note(struct witness *witness, const json_t *answer, const char *key)
{
	json_t *value = json_object_get(answer, key);
	bool changed = value && !json_equal(value, json_object_get(witness->seen, key));

	if (changed)
		json_object_set(witness->seen, key, value);
	witness->unsaved |= changed;
	return changed;
}

void witness_note(struct witness *witness, const json_t *answer)
{
	bool news = note(witness, answer, "leased_to");

	news |= note(witness, answer, "stations");
	note(witness, answer, "check_ins");
	note(witness, answer, "last_id");
	if (news || clock_now() - witness->saved_at > SAVE_INTERVAL)
		witness_save(witness);
}

int64_t witness_number(const struct witness *witness, const char *key)
{
	return json_integer_value(json_object_get(witness->seen, key));
}

/* A failure is not reported: the ledger, in the same folder, will fail too and say why. */
void witness_save(struct witness *witness)
{
	struct buf text = { 0 };
	struct error err;

	if (!witness->unsaved)
		return;
	json_add_line(&text, json_incref(witness->seen));
	witness->unsaved = file_replace(witness->path, text.data, text.size, &err);
	witness->saved_at = clock_now();
	buf_free(&text);
}

void witness_free(struct witness *witness)
{
	json_decref(witness->seen);
	free(witness->path);
}
