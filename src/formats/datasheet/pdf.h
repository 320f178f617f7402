// SPDX-License-Identifier: MIT
/*
 * The text of a PDF, from poppler's pdftotext. A PDF is complex and comes from strangers, so the
 * program runs without a shell, under limits on time, memory and output, and not as root.
 */
#ifndef EDIDFLASH_FORMATS_DATASHEET_PDF_H
#define EDIDFLASH_FORMATS_DATASHEET_PDF_H

#include "base/buf.h"
#include "base/error.h"

#define PDF_MAGIC "%PDF-"

/* The command with which a user gets the same text, and so the same line numbers. */
#define PDF_COMMAND "pdftotext -layout -nodiag"

#define PDF_MAX_SECONDS 20
#define PDF_MAX_TEXT ((size_t)16 << 20)

/* Append the text with its columns in place. The program is killed after so many seconds. */
int pdf_to_text(const void *data, size_t size, unsigned int seconds, struct buf *text,
		struct error *err);

#endif
