// SPDX-License-Identifier: MIT
/* The write path over random image pairs, chips and fault points, watched after every transfer. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/alloc.h"
#include "base/file.h"
#include "bus/mock/mock.h"
#include "flash/flash.h"
#include "support/unit.h"

/* A mock with a tap on its wire. */
struct rig {
	struct bus_ops ops;
	const struct bus_ops *real;
	const char *path;
	struct ledger *ledger;
	struct edid_image old;
	struct edid_image new;
	bool watching;
	int writes;
	void (*after_write)(struct rig *rig);
	int silent_transfers;
	int seed;
};

static struct rig *rig_of(struct bus *bus)
{
	return (struct rig *)bus->ops;
}

static void load_chip(const struct rig *rig, struct edid_image *chip)
{
	FILE *file = fopen(rig->path, "rbe");

	chip->size = fread(chip->data, 1, sizeof(chip->data), file);
	fclose(file);
}

static void store_chip(const struct rig *rig, const struct edid_image *chip)
{
	FILE *file = fopen(rig->path, "wbe");

	ck_assert_uint_eq(fwrite(chip->data, 1, chip->size, file), chip->size);
	fclose(file);
}

static bool holds_edid(const struct edid_image *chip, const struct edid_image *edid)
{
	size_t size = (edid->data[126] + (size_t)1) * 128;

	return !memcmp(chip->data, edid->data, size < edid->size ? size : edid->size);
}

/* Judged here by the standard's plain rule, and not by the planner's own. */
static void assert_no_third_edid(const struct rig *rig)
{
	struct edid_image chip;
	unsigned int sum = 0;

	load_chip(rig, &chip);
	for (size_t i = 0; i < 128; i++)
		sum += chip.data[i];
	if (sum % 256 == 0 && !memcmp(chip.data, "\0\377\377\377\377\377\377\0", 8))
		ck_assert_msg(holds_edid(&chip, &rig->old) || holds_edid(&chip, &rig->new),
			      "seed %d, write %d", rig->seed, rig->writes);
}

static int tap(struct bus *bus, struct i2c_msg *messages, size_t count)
{
	const struct i2c_msg *last = &messages[count - 1];
	struct rig *rig = rig_of(bus);
	int code;

	if (rig->silent_transfers > 0) {
		rig->silent_transfers--;
		return -ENXIO;
	}
	code = rig->real->transfer(bus, messages, count);
	if (code || last->flags & I2C_M_RD || last->len < 2)
		return code;
	rig->writes++;
	if (rig->watching)
		assert_no_third_edid(rig);
	if (rig->after_write)
		rig->after_write(rig);
	return 0;
}

static struct rig *rig_new(void)
{
	struct rig *rig = alloc_zero(sizeof(*rig));
	struct error err;

	rig->path = support_path("chip");
	ck_assert_int_eq(ledger_open(support_path("state"), LEDGER_WRITE, &rig->ledger, &err), 0);
	return rig;
}

static void rig_free(struct rig *rig)
{
	ledger_close(rig->ledger);
	free(rig);
}

static int run(struct rig *rig, const char *traits, struct flash_job job, struct edid_image *backup,
	       struct error *err)
{
	char *spec = alloc_printf("mock:%s,%s", rig->path, traits);
	struct flash_result *result = flash_result_new();
	struct buf saved = { 0 };
	struct bus *bus;
	int status;

	ck_assert_int_eq(mock_open(spec, &bus, err), 0);
	rig->real = bus->ops;
	rig->ops = *bus->ops;
	rig->ops.transfer = tap;
	rig->writes = 0;
	bus->ops = &rig->ops;
	job.request.action = "write";
	job.context = rig;
	status = flash_write(bus, rig->ledger, &job, result, err);
	if (backup && result->backup) {
		ck_assert_int_eq(file_read(result->backup, EDID_MAX_SIZE, &saved, err), 0);
		edid_image_set(backup, saved.data, saved.size);
	}
	buf_free(&saved);
	flash_result_free(result);
	bus_close(bus);
	free(spec);
	return status;
}

static int write_new(struct rig *rig, const char *traits, struct edid_image *backup)
{
	struct error err;

	return run(rig, traits, (struct flash_job){ .image = &rig->new }, backup, &err);
}

/* Changes that cancel out make valid states on the way likely, which is the planner's hard case. */
static void mutate(uint64_t *seed, struct edid_image *image)
{
	for (uint32_t n = 1 + support_random(seed) % 4; n; n--) {
		size_t block = support_random(seed) % (image->size / EDID_BLOCK) * EDID_BLOCK;

		image->data[block + 20 + support_random(seed) % 106]++;
		if (support_random(seed) % 4)
			image->data[block + 20 + support_random(seed) % 106]--;
		edid_set_checksum(image->data + block);
	}
}

static void make_pair(uint64_t *seed, struct rig *rig)
{
	size_t blocks = (size_t)1 << support_random(seed) % 3;
	size_t used = 1 + support_random(seed) % blocks;
	uint32_t kind = support_random(seed) % 6;

	memset(rig->old.data, kind == 1 ? 0x00 : 0xff, blocks * EDID_BLOCK);
	support_random_edid(seed, used, &rig->new);
	if (kind == 2) {
		support_random_edid(seed, 1 + support_random(seed) % blocks, &rig->old);
	} else if (kind > 2) {
		edid_image_copy(&rig->old, &rig->new);
		mutate(seed, &rig->new);
		rig->old.data[support_random(seed) % 126] ^= kind == 5;
	}
	rig->old.size = blocks * EDID_BLOCK;
	store_chip(rig, &rig->old);
}

static void make_traits(uint64_t *seed, char *traits, size_t size)
{
	static const char *const extras[] = {
		"", "", "connector=DP-1", "max-write=3", "no-empty", "max-read=17"
	};

	snprintf(traits, size, "page=%d,%s", 1 << support_random(seed) % 5,
		 extras[support_random(seed) % ARRAY_SIZE(extras)]);
}

static void assert_chip_starts_with(const struct rig *rig, const struct edid_image *image)
{
	struct edid_image chip;

	load_chip(rig, &chip);
	ck_assert_msg(!memcmp(chip.data, image->data, image->size), "seed %d", rig->seed);
}

static void restore(struct rig *rig, const char *traits, const struct edid_image *backup)
{
	struct error err;

	ck_assert_msg(!run(rig, traits,
			   (struct flash_job){ .image = backup, .purpose = LINEAGE_RESTORE }, NULL,
			   &err),
		      "seed %d: %s", rig->seed, err.text);
	assert_chip_starts_with(rig, &rig->old);
}

START_TEST(interrupted_writes_complete_and_restore)
{
	struct rig *rig = rig_new();

	rig->watching = true;
	for (rig->seed = _i * 20; rig->seed < (_i + 1) * 20; rig->seed++) {
		uint64_t seed = (uint64_t)rig->seed;
		struct edid_image backup = { .size = 0 };
		char pulled[96];
		char traits[64];

		make_pair(&seed, rig);
		make_traits(&seed, traits, sizeof(traits));
		for (uint32_t pulls = 1 + support_random(&seed) % 2; pulls; pulls--) {
			int status;

			snprintf(pulled, sizeof(pulled), "%s,pull=%u", traits,
				 1 + support_random(&seed) % (support_random(&seed) % 2 ? 4 : 30));
			status = write_new(rig, pulled, &backup);
			ck_assert_msg(status == STATUS_OK || status == STATUS_BROKEN, "seed %d: %d",
				      rig->seed, status);
		}
		ck_assert_msg(!write_new(rig, traits, &backup), "seed %d", rig->seed);
		assert_chip_starts_with(rig, &rig->new);
		if (backup.size)
			restore(rig, traits, &backup);
	}
	rig_free(rig);
}
END_TEST

START_TEST(no_state_on_the_way_is_a_third_edid)
{
	struct rig *rig = rig_new();

	rig->watching = true;
	for (rig->seed = 1000; rig->seed < 1400; rig->seed++) {
		uint64_t seed = (uint64_t)rig->seed;
		struct edid_image backup = { .size = 0 };
		char traits[64];

		make_pair(&seed, rig);
		snprintf(traits, sizeof(traits), "page=%d",
			 rig->seed % 4 ? 8 : 1 << support_random(&seed) % 3);
		ck_assert_msg(!write_new(rig, traits, &backup), "seed %d", rig->seed);
		assert_chip_starts_with(rig, &rig->new);
		if (backup.size)
			restore(rig, traits, &backup);
	}
	rig_free(rig);
}
END_TEST

START_TEST(a_failed_write_leaves_the_chip_as_it_was)
{
	static const char *const faults[] = { "wp", "wp=nak", "wp-half=upper",
					      "wp-half=lower,wp=nak" };
	struct rig *rig = rig_new();

	rig->watching = true;
	for (rig->seed = 2000 + _i * 15; rig->seed < 2000 + (_i + 1) * 15; rig->seed++) {
		uint64_t seed = (uint64_t)rig->seed;
		uint32_t fault = support_random(&seed) % 8;
		char traits[96];
		size_t cell;
		int status;

		make_pair(&seed, rig);
		make_traits(&seed, traits, sizeof(traits));
		cell = support_random(&seed) % rig->new.size;
		while (cell + 1 < rig->new.size && rig->old.data[cell] == rig->new.data[cell])
			cell++;
		if (fault < 4)
			snprintf(traits + strlen(traits), 32, ",%s", faults[fault]);
		else
			snprintf(traits + strlen(traits), 32, ",stuck=%zu", cell);
		status = write_new(rig, traits, NULL);
		ck_assert_msg(!status ||
				      status == (fault < 4 ? STATUS_PROTECTED : STATUS_ROLLED_BACK),
			      "seed %d, %s: %d", rig->seed, traits, status);
		assert_chip_starts_with(rig, status ? &rig->old : &rig->new);
	}
	rig_free(rig);
}
END_TEST

/* A blank chip is not read back page by page, so the plan alone must allow for the cell. */
START_TEST(no_stuck_cell_makes_a_false_edid_on_a_blank_chip)
{
	static const char *const names[] = { "B154EW07V2.hex", "B101AW06V4.hex" };
	struct rig *rig = rig_new();

	support_load(names[_i % 2], &rig->new);
	memset(rig->old.data, 0xff, EDID_BLOCK);
	rig->old.size = EDID_BLOCK;
	rig->watching = true;
	for (rig->seed = 8 + _i / 2; rig->seed < 128; rig->seed += 8) {
		char traits[32];

		store_chip(rig, &rig->old);
		snprintf(traits, sizeof(traits), "stuck=%d", rig->seed);
		ck_assert_int_eq(write_new(rig, traits, NULL),
				 rig->new.data[rig->seed] == 0xff ? STATUS_OK : STATUS_ROLLED_BACK);
	}
	rig_free(rig);
}
END_TEST

/* With the new EDID's checksum, the damaged original would be valid. */
START_TEST(a_damaged_original_goes_back_byte_by_byte)
{
	struct rig *rig = rig_new();

	support_load("B154EW07V2.hex", &rig->new);
	edid_image_copy(&rig->old, &rig->new);
	rig->old.data[0x10]++;
	rig->old.data[0x20]--;
	rig->old.data[EDID_CHECKSUM]++;
	store_chip(rig, &rig->new);
	rig->watching = true;
	restore(rig, "max-write=2", &rig->old);
	rig_free(rig);
}
END_TEST

static struct rig *rig_with_panels(void)
{
	struct rig *rig = rig_new();

	support_load("B154EW07V2.hex", &rig->old);
	support_load("B101AW06V4.hex", &rig->new);
	store_chip(rig, &rig->old);
	return rig;
}

static void bounce(struct rig *rig)
{
	if (rig->writes == 3)
		rig->silent_transfers = 20;
}

START_TEST(a_short_loss_of_contact_is_ridden_out)
{
	struct rig *rig = rig_with_panels();
	int status;

	rig->after_write = bounce;
	status = write_new(rig, "", NULL);
	ck_assert(status == STATUS_OK || status == STATUS_ROLLED_BACK);
	assert_chip_starts_with(rig, status ? &rig->old : &rig->new);
	rig_free(rig);
}
END_TEST

static int swap_panel(void *rig, const struct flash_result *result, struct error *err)
{
	struct edid_image other;

	(void)result;
	(void)err;
	support_load("B154SW01V1.hex", &other);
	store_chip(rig, &other);
	return 0;
}

START_TEST(a_panel_swapped_during_a_hook_is_not_written)
{
	struct rig *rig = rig_with_panels();
	struct error err;

	ck_assert_int_eq(run(rig, "",
			     (struct flash_job){ .image = &rig->new, .before = swap_panel }, NULL,
			     &err),
			 STATUS_BUS);
	ck_assert_int_eq(err.cause, CAUSE_SWAPPED);
	ck_assert_int_eq(rig->writes, 0);
	rig_free(rig);
}
END_TEST

START_TEST(a_pattern_is_never_written)
{
	struct rig *rig = rig_with_panels();
	struct error err;

	for (size_t i = 0; i < EDID_BLOCK; i++)
		rig->new.data[i] = (uint8_t)(i % 4);
	ck_assert_int_eq(run(rig, "",
			     (struct flash_job){ .image = &rig->new, .purpose = LINEAGE_RESTORE },
			     NULL, &err),
			 STATUS_INPUT);
	ck_assert_int_eq(rig->writes, 0);
	rig_free(rig);
}
END_TEST

void add_tests(TCase *tests)
{
	const char *rounds = getenv("ROUNDS");
	int times = rounds ? (int)strtol(rounds, NULL, 10) : 3;

	tcase_add_loop_test(tests, interrupted_writes_complete_and_restore, 0, times);
	tcase_add_loop_test(tests, a_failed_write_leaves_the_chip_as_it_was, 0, times);
	tcase_add_loop_test(tests, no_stuck_cell_makes_a_false_edid_on_a_blank_chip, 0,
			    times > 3 ? 16 : 2);
	tcase_add_test(tests, no_state_on_the_way_is_a_third_edid);
	tcase_add_test(tests, a_damaged_original_goes_back_byte_by_byte);
	tcase_add_test(tests, a_short_loss_of_contact_is_ridden_out);
	tcase_add_test(tests, a_panel_swapped_during_a_hook_is_not_written);
	tcase_add_test(tests, a_pattern_is_never_written);
}
