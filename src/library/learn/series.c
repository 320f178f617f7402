// SPDX-License-Identifier: MIT
#include "library/learn/series.h"

#include <string.h>

#include "base/alloc.h"
#include "edid/image.h"
#include "formats/candidates.h"

struct spelling {
	const char *header;
	size_t length;
	bool is_text;
};

#define SPELLING(header, is_text)                                                                  \
	{                                                                                          \
		header, sizeof(header) - 1, is_text                                                \
	}

static const struct spelling spellings[] = {
	SPELLING("\x00\xff\xff\xff\xff\xff\xff\x00", false),
	SPELLING("00ffffffffffff00", true),
	SPELLING("00FFFFFFFFFFFF00", true),
	SPELLING("00 ff ff ff ff ff ff 00", true),
	SPELLING("00 FF FF FF FF FF FF 00", true),
};

/* The first header at or after `from`, or NULL. */
static const char *find_header(const struct series *series, const char *from)
{
	return memmem(from, (size_t)(series->end - from), series->spelling->header,
		      series->spelling->length);
}

bool series_begin(struct series *series, const struct buf *data)
{
	for (size_t i = 0; i < ARRAY_SIZE(spellings) && data->size > CANDIDATES_MAX * EDID_BLOCK;
	     i++) {
		const char *header;
		size_t count = 0;

		*series =
			(struct series){ &spellings[i], NULL, data->data, data->data + data->size };
		series->next = find_header(series, series->from);
		for (header = series->next; header && count < CANDIDATES_MAX; count++)
			header = find_header(series, header + 1);
		if (header)
			return true;
	}
	return false;
}

bool series_next(struct series *series, const char **piece, size_t *size)
{
	const char *header = series->next;
	const char *line_end;

	if (!header)
		return false;
	*piece = series->from;
	series->next = find_header(series, header + 1);
	series->from = series->next ? series->next : series->end;
	/* A row's offset or prefix stays with it. */
	line_end = series->next && series->spelling->is_text
			   ? memrchr(header, '\n', (size_t)(series->next - header))
			   : NULL;
	if (line_end)
		series->from = line_end + 1;
	*size = (size_t)(series->from - *piece);
	return true;
}
