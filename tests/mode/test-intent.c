// SPDX-License-Identifier: MIT
/* On any image, an intent is refused without a change, or leaves a sound image that it keeps. */
#include <stdlib.h>

#include "edid/check.h"
#include "mode/draft/draft.h"
#include "mode/intent.h"
#include "panel/panel.h"
#include "support/unit.h"

static const char *const intents[] = {
	"mode=2560x1440@60",
	"mode=vic:5",
	"mode=5120x2880@60",
	"add-mode=vic:118",
	"add-mode=vic:31",
	"add-mode=1400x900@75,cvt",
	"add-mode=3840x2160@144",
	"add-mode=1024x768i@87",
	"drop-mode=1920x1080",
	"drop-mode=3840x2160",
	"refresh=50",
	"audio=7.1",
	"audio=stereo",
	"audio=no",
	"hdr=hdr10",
	"hdr=no",
	"vrr=48-300",
	"vrr=no",
	"rgb-only=yes",
	"fit-clock=150",
	"fit-bytes=128",
	"fit-bytes=256",
	"fit-bytes=384",
};

#define FIXTURES 4

static void load_fixtures(struct edid_image fixtures[static FIXTURES])
{
	struct panel panel = { 0 };
	struct buf text = { 0 };
	struct error err;

	support_load("four-blocks.hex", &fixtures[0]);
	support_load("monitor.hex", &fixtures[1]);
	support_load("B156HAT01.0.hex", &fixtures[2]);
	support_read("blocks.panel", &text);
	ck_assert_int_eq(panel_parse("blocks", text.data, text.size, &panel, &err), 0);
	edid_image_copy(&fixtures[3], &panel.image);
	panel_free(&panel);
	buf_free(&text);
}

/* A fixture with a few bytes changed, and every checksum right. */
static void make_image(uint64_t *seed, const struct edid_image fixtures[static FIXTURES],
		       struct edid_image *image)
{
	edid_image_copy(image, &fixtures[support_random(seed) % FIXTURES]);
	for (uint32_t n = support_random(seed) % 6; n; n--)
		image->data[EDID_REVISION + support_random(seed) % (image->size - EDID_REVISION)] =
			(uint8_t)support_random(seed);
	for (uint8_t *block = image->data; block < image->data + image->size; block += EDID_BLOCK) {
		size_t sum_at = edid_displayid_checksum_at(block);

		if (sum_at)
			block[sum_at] -= edid_sum(block + 1, sum_at);
		edid_set_checksum(block);
	}
}

START_TEST(an_untouched_draft_gives_the_same_bytes)
{
	static struct edid_image fixtures[FIXTURES];
	uint64_t seed = 1;

	load_fixtures(fixtures);
	for (int n = 0; n < 2000; n++) {
		struct edid_image image;
		struct edid_image joined;
		struct draft draft;
		struct error err;

		make_image(&seed, fixtures, &image);
		draft_open(&draft, &image, NULL);
		if (!draft_check(&draft, &err)) {
			draft_join(&draft, &joined);
			assert_same_image(&joined, &image);
		}
		draft_close(&draft);
	}
}
END_TEST

static void try_intent(struct edid_image *image, const char *intent, int round)
{
	struct findings notes = { 0 };
	struct edid_image other;
	struct error err;
	int status;

	edid_image_copy(&other, image);
	status = intent_apply(image, &intent, 1, &notes, &err);
	findings_free(&notes);
	if (status) {
		ck_assert_int_eq(status, STATUS_INPUT);
		assert_same_image(image, &other);
		return;
	}
	ck_assert_msg(!edid_require_sound(image, &err), "round %d, %s: %s", round, intent,
		      err.text);
	edid_image_copy(&other, image);
	ck_assert_msg(!intent_apply(&other, &intent, 1, NULL, &err), "round %d, %s again: %s",
		      round, intent, err.text);
	ck_assert_msg(edid_image_equal(&other, image), "round %d, %s: a second time changes more",
		      round, intent);
}

START_TEST(any_run_of_intents_is_sound_and_settled)
{
	static struct edid_image fixtures[FIXTURES];
	const char *rounds = getenv("INTENT_ROUNDS");
	uint64_t seed = 2;

	load_fixtures(fixtures);
	for (int round = 0; round < (rounds ? strtol(rounds, NULL, 10) : 300); round++) {
		struct edid_image image;

		make_image(&seed, fixtures, &image);
		for (int n = 0; n < 6; n++)
			try_intent(&image, intents[support_random(&seed) % ARRAY_SIZE(intents)],
				   round);
	}
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, an_untouched_draft_gives_the_same_bytes);
	tcase_add_test(tests, any_run_of_intents_is_sound_and_settled);
}
