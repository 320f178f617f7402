// SPDX-License-Identifier: MIT
/*
 * Measures how often a repair is exact, refused or wrong. It learns a collection less a held-out
 * part, damages the held-out dumps, and repairs them as --repair does. The first run holds out
 * single dumps; the second holds out whole models, so that every twin it finds is a sister's.
 *
 * Usage: repair-bench ARCHIVE FOLDER [TRIALS [SEED]]. FOLDER is for the library. With
 * REPAIR_BENCH_VERBOSE set, each wrong repair is shown.
 */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/alloc.h"
#include "edid/check.h"
#include "edid/summary.h"
#include "formats/import.h"
#include "library/learn/unpack.h"
#include "library/learn/update.h"
#include "library/model.h"
#include "library/repair/prover.h"

#define HELD_OUT 20 /* one in so many */

enum damage {
	A_BIT,
	A_BYTE,
	THREE_BYTES,
	A_PAGE,
	DAMAGE_KINDS
};

enum outcome {
	EXACT,
	REFUSED,
	WRONG,
	UNNOTICED, /* the damage cancelled in the checksum, and the EDID was left as it was */
	OUTCOMES
};

struct dump {
	uint8_t *data;
	size_t size;
};

struct dumps {
	struct dump *items;
	size_t count;
};

/* A held-out dump, and the block of it that is to be damaged. */
struct victim {
	const struct dump *dump;
	size_t block;
};

struct victims {
	struct victim *items;
	size_t count;
};

struct ids {
	uint64_t *items;
	size_t count;
};

/* By kind of display, whether the damaged block's model is in the library, and damage. */
typedef size_t tally[2][2][DAMAGE_KINDS][OUTCOMES];

/* SplitMix64 */
static uint64_t next_random(uint64_t *state)
{
	uint64_t z = *state += 0x9e3779b97f4a7c15;

	z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
	z = (z ^ z >> 27) * 0x94d049bb133111eb;
	return z ^ z >> 31;
}

static bool keep_dump(void *context, const struct unpack_member *member)
{
	struct dumps *dumps = context;
	struct edid_image image;
	struct error err;

	if (import_dump(buf_text(&member->data), member->data.size, 0, &image, NULL, &err) ||
	    edid_require_sound(&image, &err))
		return false;
	*ARRAY_ADD(dumps->items, dumps->count) =
		(struct dump){ memcpy(alloc_zero(image.size), image.data, image.size), image.size };
	return true;
}

static int read_dumps(const char *path, struct dumps *dumps, struct error *err)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	int status = fd < 0 ? error_input(err, "cannot open %s", path)
			    : unpack_each(fd, &(struct buf){ 0 }, keep_dump, dumps, err);

	if (fd >= 0)
		close(fd);
	return status;
}

/* A digital screen no wider than 40 cm that gives no name of its own. */
static bool is_laptop(const uint8_t base[static 128])
{
	return base[EDID_INPUT] & 0x80 && base[0x15] <= 40 &&
	       !edid_find_descriptor(base, EDID_TEXT_NAME);
}

/* Damage never falls on the unit's own bytes, of which no twin can know. */
static size_t choose_place(const uint8_t own[static 128], size_t width, uint64_t *random)
{
	static const uint8_t none[EDID_PAGE];
	size_t at;

	do
		at = next_random(random) % (EDID_BLOCK / width) * width;
	while (memcmp(own + at, none, width) != 0);
	return at;
}

static void do_damage(uint8_t block[static 128], size_t number, enum damage damage,
		      uint64_t *random)
{
	uint8_t whole[EDID_BLOCK];
	uint8_t own[EDID_BLOCK];

	memcpy(whole, block, EDID_BLOCK);
	model_mark_own(block, number, own);
	while (!memcmp(whole, block, EDID_BLOCK)) {
		if (damage == A_PAGE)
			memset(block + choose_place(own, EDID_PAGE, random), 0xff, EDID_PAGE);
		else if (damage == A_BIT)
			block[choose_place(own, 1, random)] ^= 1 << next_random(random) % 8;
		for (int i = damage == A_BYTE ? 1 : damage == THREE_BYTES ? 3 : 0; i; i--)
			block[choose_place(own, 1, random)] ^= 1 + next_random(random) % 255;
	}
}

static void show_wrong(const struct dump *dump, const struct edid_image *damaged,
		       const struct proof *proof)
{
	printf("wrong:");
	for (size_t i = 0; i < dump->size && i < proof->image.size; i++)
		if (dump->data[i] != damaged->data[i] || dump->data[i] != proof->image.data[i])
			printf(" %zu:%02x>%02x>%02x", i, dump->data[i], damaged->data[i],
			       proof->image.data[i]);
	printf(" (%.60s)\n", proof->notes.items[0].text);
}

static enum outcome try_repair(struct library *library, const struct victim *victim,
			       enum damage damage, uint64_t *random)
{
	const struct dump *dump = victim->dump;
	struct edid_image damaged;
	enum outcome outcome;
	struct proof proof;

	edid_image_set(&damaged, dump->data, dump->size);
	do_damage(damaged.data + victim->block * EDID_BLOCK, victim->block, damage, random);
	prover_repair(library, &damaged, false, &proof);
	if (!proof.complete)
		outcome = REFUSED;
	else if (proof.image.size == dump->size &&
		 !memcmp(proof.image.data, dump->data, dump->size))
		outcome = EXACT;
	else
		outcome = proof.notes.count ? WRONG : UNNOTICED;
	if (outcome == WRONG && getenv("REPAIR_BENCH_VERBOSE"))
		show_wrong(dump, &damaged, &proof);
	proof_free(&proof);
	return outcome;
}

static uint64_t block_id(const struct dump *dump, size_t number)
{
	return model_block_id(dump->data + number * EDID_BLOCK, number);
}

static int by_value(const void *a, const void *b)
{
	return (*(const uint64_t *)a > *(const uint64_t *)b) -
	       (*(const uint64_t *)a < *(const uint64_t *)b);
}

/* A popular model counts once, or a few of them would decide the figure. */
static void add_model(struct victims *victims, const struct dump *dump, size_t number,
		      struct ids *held)
{
	uint64_t id = block_id(dump, number);

	for (size_t i = 0; i < held->count; i++)
		if (held->items[i] == id)
			return;
	*ARRAY_ADD(held->items, held->count) = id;
	*ARRAY_ADD(victims->items, victims->count) = (struct victim){ dump, number };
}

/* Learn all but the held-out dumps, which become the victims: monitors, then laptops. */
static int split(const struct dumps *dumps, bool by_model, const char *folder, uint64_t *random,
		 struct victims victims[static 2], struct ids *known, struct error *err)
{
	struct ids held = { 0 };
	uint64_t chosen = next_random(random) % HELD_OUT;
	struct edid_image image;
	struct update *update;
	int status = update_open(folder, &update, err);

	for (size_t i = 0; i < dumps->count && !status; i++) {
		const struct dump *dump = &dumps->items[i];
		size_t blocks = dump->size / EDID_BLOCK;
		struct victims *kind = &victims[is_laptop(dump->data)];
		bool held_out = !by_model && next_random(random) % HELD_OUT == chosen;

		if (held_out)
			*ARRAY_ADD(kind->items, kind->count) =
				(struct victim){ dump, next_random(random) % blocks };
		for (size_t number = 0; by_model && number < blocks; number++) {
			if (block_id(dump, number) % HELD_OUT == chosen) {
				add_model(kind, dump, number, &held);
				held_out = true;
			}
		}
		if (held_out)
			continue;
		edid_image_set(&image, dump->data, dump->size);
		if (update_add(update, &image, "collection", "") == UPDATE_NEW_MODEL)
			for (size_t number = 0; number < blocks; number++)
				*ARRAY_ADD(known->items, known->count) = block_id(dump, number);
	}
	if (!status && (!victims[0].count || !victims[1].count || !known->count))
		status = error_input(err, "the collection is too small");
	if (!status) {
		qsort(known->items, known->count, sizeof(*known->items), by_value);
		status = update_commit(update, err);
	}
	update_close(update);
	free(held.items);
	return status;
}

static void print_row(const char *display, const char *model, const char *damage,
		      const size_t counts[static OUTCOMES])
{
	size_t all = counts[EXACT] + counts[REFUSED] + counts[WRONG] + counts[UNNOTICED];

	if (all)
		printf("%-9s %-8s %-12s %7zu %7.2f%% %7.2f%% %6zu %9zu\n", display, model, damage,
		       all, 100.0 * (double)counts[EXACT] / (double)all,
		       100.0 * (double)counts[REFUSED] / (double)all, counts[WRONG],
		       counts[UNNOTICED]);
}

static void print_tally(const char *title, tally counts)
{
	static const char *const damages[] = { "a bit", "a byte", "three bytes", "a page" };

	printf("\n%s\ndisplay   model    damage        trials    exact  refused  wrong unnoticed\n",
	       title);
	for (int laptop = 1; laptop >= 0; laptop--) {
		const char *display = laptop ? "laptops" : "monitors";
		size_t all[OUTCOMES] = { 0 };

		for (int known = 1; known >= 0; known--) {
			size_t sum[OUTCOMES] = { 0 };

			for (int damage = 0; damage < DAMAGE_KINDS; damage++) {
				const size_t *row = counts[laptop][known][damage];

				print_row(display, known ? "known" : "unknown", damages[damage],
					  row);
				for (int outcome = 0; outcome < OUTCOMES; outcome++) {
					sum[outcome] += row[outcome];
					all[outcome] += row[outcome];
				}
			}
			print_row(display, known ? "known" : "unknown", "all", sum);
		}
		print_row(display, "all", "all", all);
	}
}

static int run(const struct dumps *dumps, bool by_model, const char *folder, size_t trials,
	       uint64_t *random, struct error *err)
{
	struct catalogue no_definitions = { 0 };
	struct victims victims[2] = { 0 };
	struct ids known = { 0 };
	tally counts = { 0 };
	int status = split(dumps, by_model, folder, random, victims, &known, err);
	struct library *library = library_open(folder, &no_definitions, NULL);

	for (size_t i = 0; i < trials && !status; i++) {
		size_t laptop = i / DAMAGE_KINDS % 2;
		const struct victim *victim =
			&victims[laptop].items[next_random(random) % victims[laptop].count];
		uint64_t id = block_id(victim->dump, victim->block);
		bool is_known = bsearch(&id, known.items, known.count, sizeof(id), by_value);
		enum damage damage = i % DAMAGE_KINDS;

		counts[laptop][is_known][damage][try_repair(library, victim, damage, random)]++;
	}
	if (!status)
		print_tally(by_model ? "Models held out" : "Dumps held out", counts);
	library_close(library);
	free(victims[0].items);
	free(victims[1].items);
	free(known.items);
	return status;
}

int main(int argc, char **argv)
{
	size_t trials = argc > 3 ? strtoul(argv[3], NULL, 10) : 40000;
	uint64_t random = argc > 4 ? strtoull(argv[4], NULL, 10) : 1;
	struct dumps dumps = { 0 };
	struct error err;
	bool failed;

	if (argc < 3) {
		fputs("usage: repair-bench ARCHIVE FOLDER [TRIALS [SEED]]\n", stderr);
		return STATUS_INPUT;
	}
	setenv("EDIDFLASH_LIBRARY_PATH", "", 1);
	failed = read_dumps(argv[1], &dumps, &err) ||
		 run(&dumps, false, argv[2], trials, &random, &err) ||
		 run(&dumps, true, argv[2], trials, &random, &err);
	if (failed)
		fprintf(stderr, "repair-bench: %s\n", err.text);
	for (size_t i = 0; i < dumps.count; i++)
		free(dumps.items[i].data);
	free(dumps.items);
	return failed ? STATUS_INPUT : 0;
}
