// SPDX-License-Identifier: MIT
/*
 * The pieces that the report's page is made of: its head with the style, escaped text and table
 * cells. Text from a chip, a label or a user enters the page only through these functions.
 */
#ifndef EDIDFLASH_CLI_RENDER_REPORT_HTML_H
#define EDIDFLASH_CLI_RENDER_REPORT_HTML_H

#include "base/buf.h"

/* Everything up to and with the page's heading. */
void html_begin(struct buf *out, const char *title);

void html_text(struct buf *out, const char *text);

/* Append an element that holds text. The tag may have attributes, as in "td class=n". */
void html_element(struct buf *out, const char *tag, const char *text);

/* The same for text that was gathered in a buffer, which is then freed. */
void html_element_of(struct buf *out, const char *tag, struct buf *text);

#endif
