// SPDX-License-Identifier: MIT
#include "formats/import.h"

#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "edid/contents.h"
#include "formats/byte-stream.h"
#include "formats/choice.h"
#include "formats/datasheet/pdf.h"
#include "formats/hexdump/edid-decode-report.h"
#include "formats/text-search.h"

#define SPREADSHEET "save the sheet with the EDID table as CSV, and give that file"
#define PACKED "unpack it, and give the file with the EDID"
#define PICTURE "text in pictures cannot be read; give the EDID as text or as a binary"

/* Files that may well hold an EDID, but not in a form that can be read here. */
static const struct {
	const char *magic;
	const char *what;
	const char *advice;
} containers[] = {
	{ PDF_MAGIC, "a PDF", "give it by itself, as the source of an EDID" },
	{ "PK\x03\x04", "a zip archive or an office document (xlsx, ods, docx)",
	  "unpack the archive, or " SPREADSHEET },
	{ "\xd0\xcf\x11\xe0", "an office document (xls, doc)", SPREADSHEET },
	{ "{\\rtf", "an RTF document", "save it as plain text" },
	{ "\x1f\x8b\x08", "a gzip file", PACKED },
	{ "\xfd\x37zXZ", "an xz file", PACKED },
	{ "\x28\xb5\x2f\xfd", "a zstd file", PACKED },
	{ "BZh9", "a bzip2 file", PACKED },
	{ "7z\xbc\xaf", "a 7-Zip archive", PACKED },
	{ "Rar!\x1a", "a RAR archive", PACKED },
	{ "\x89PNG", "a PNG image", PICTURE },
	{ "\xff\xd8\xff", "a JPEG image", PICTURE },
	{ "GIF8", "a GIF image", PICTURE },
	{ "RIFF", "a WebP image or another media file", PICTURE },
	{ "II*", "a TIFF image", PICTURE },
};

static int refuse_container(const void *data, size_t size, struct error *err)
{
	for (size_t i = 0; i < ARRAY_SIZE(containers); i++) {
		size_t length = strlen(containers[i].magic);

		if (size >= length && !memcmp(data, containers[i].magic, length))
			return error_input(err, "this is %s: %s", containers[i].what,
					   containers[i].advice);
	}
	return STATUS_OK;
}

/* Bytes without a NUL decode as Latin-1 text, but text has few controls and some ASCII. */
static bool looks_like_text(const char *text, size_t length)
{
	size_t controls = 0;
	size_t ascii = 0;
	size_t size = length < 4096 ? length : 4096;

	for (size_t i = 0; i < size; i++) {
		unsigned char c = (unsigned char)text[i];

		controls += c < ' ' && (!c || !strchr("\t\n\r\f\x1b", c));
		ascii += c < 0x7f;
	}
	return controls <= size / 64 + (size >= 8) && ascii >= size / 8;
}

/* Logs that were cut off by a crash, and some clipboards, have NULs in their text. */
static bool decode_despite_nuls(const uint8_t *data, size_t size, struct buf *text)
{
	struct buf clean = { 0 };
	size_t controls = 0;
	bool decoded;

	for (size_t i = 0; i < size && i < 64; i++)
		controls += data[i] < '\t' || data[i] == 0xff;
	if (controls > 2)
		return false;
	buf_add(&clean, data, size);
	/* A run of them stands for the lost end of a line. */
	for (size_t i = 0; i < size; i++)
		if (!data[i])
			clean.data[i] = i + 1 < size && !data[i + 1] ? '\n' : ' ';
	buf_clear(text);
	decoded = text_decode(clean.data, size, text);
	buf_free(&clean);
	return decoded;
}

/* Read the data as text if it decodes as such, and as a binary if that finds nothing. */
static void read_any(const void *data, size_t size, bool is_edid, struct candidates *found)
{
	struct buf text = { 0 };
	bool decoded = !is_edid && text_decode(data, size, &text);
	bool mended = !is_edid && !decoded && decode_despite_nuls(data, size, &text);
	bool is_text = decoded ? looks_like_text(text.data, text.size)
			       : mended && looks_like_text(data, size);

	if (decoded || mended)
		text_search(buf_text(&text), found);
	buf_free(&text);
	if (found->count || found->stray.seen.size)
		return;
	if (!is_text || mended ||
	    (size % EDID_BLOCK == 0 && size <= EDID_MAX_SIZE && edid_repeat_period(data)))
		stream_split(&(struct stream){ .data = data, .size = size }, found);
	/* Text may have an EDID's raw bytes in it, but a NUL does not make it a chip's contents. */
	if (mended && is_text && !found->count)
		candidates_free(found);
}

int import_dump(const void *data, size_t size, unsigned int pick, struct edid_image *image,
		struct findings *notes, struct error *err)
{
	struct candidates found = { 0 };
	bool is_edid;
	int status;

	if (!size)
		return error_input(err, "the input is empty");
	if (size > IMPORT_MAX_INPUT)
		return error_input(err, "the input is larger than %zu MiB", IMPORT_MAX_INPUT >> 20);
	is_edid = size >= EDID_BLOCK && edid_recognisable(data);
	if (!is_edid && refuse_container(data, size, err))
		return STATUS_INPUT;
	/* Most reports need no decoding. text_search() tries again for those that do. */
	if (!report_read(data, size, &found))
		read_any(data, size, is_edid, &found);
	status = choice_make(&found, pick, image, notes, err);
	candidates_free(&found);
	return status;
}

int import_edid(const void *data, size_t size, unsigned int pick, struct edid_image *image,
		struct findings *notes, struct error *err)
{
	size_t earlier_notes = notes ? notes->count : 0;
	struct buf text = { 0 };
	int status;

	if (size < strlen(PDF_MAGIC) || size > IMPORT_MAX_INPUT ||
	    memcmp(data, PDF_MAGIC, strlen(PDF_MAGIC)) != 0)
		return import_dump(data, size, pick, image, notes, err);
	status = pdf_to_text(data, size, PDF_MAX_SECONDS, &text, err);
	if (!status && import_dump(text.data, text.size, pick, image, notes, err))
		status = error_prefix(err, "in the text from `" PDF_COMMAND "`");
	if (notes && notes->count > earlier_notes)
		findings_add(notes, FINDING_NOTE,
			     "the lines are those of the text from `" PDF_COMMAND "`");
	buf_free(&text);
	return status;
}
