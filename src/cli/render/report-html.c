// SPDX-License-Identifier: MIT
#include "cli/render/report-html.h"

#include <string.h>

#include "base/text.h"

/* Nothing depends on colour alone, or on backgrounds, which printers leave out. */
static const char style[] =
	"body { font: 10pt/1.35 system-ui, sans-serif; color: #111; background: #fff;"
	" max-width: 56em; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }\n"
	"h1 { font-size: 19pt; margin: 0 0 .4em }\n"
	"h2 { font-size: 12pt; margin: 1.4em 0 .4em; break-after: avoid }\n"
	"dl { display: grid; grid-template-columns: max-content 1fr; gap: .1em 1.5em; margin: 0 }\n"
	"dd { margin: 0 }\n"
	"dt, .note, .figures span, .sign { color: #555 }\n"
	".note { font-size: 8.5pt; margin: .4em 0 }\n"
	".figures { display: flex; gap: .7em; margin-top: 1.2em }\n"
	".figures div { flex: 1; border: 1px solid #999; border-radius: 4px; padding: .5em .7em }\n"
	".figures b { display: block; font-size: 17pt }\n"
	"table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }\n"
	"th, td { text-align: left; vertical-align: top; padding: .2em 1em .2em 0;"
	" border-bottom: 1px solid #ddd }\n"
	"th { border-color: #111; white-space: nowrap }\n"
	"td { white-space: pre-wrap }\n"
	"tr, svg, .sign { break-inside: avoid }\n"
	".n { text-align: right }\n"
	".n, .whole { white-space: pre }\n"
	".hash { font: 7pt/1.9 monospace }\n"
	".bar { width: 55%; vertical-align: middle }\n"
	"#units { font-size: 7.5pt }\n"
	"td.fail { color: #b3261e; font-weight: bold; overflow-wrap: normal }\n"
	"svg { display: block; width: 100%; font-size: 10px }\n"
	"svg text { text-anchor: middle; fill: #333 }\n"
	"svg .day { text-anchor: start; font-weight: bold }\n"
	"svg line { stroke: #999 }\n"
	"rect.pass { fill: #8fb8de }\n"
	"rect.fail { fill: #b3261e }\n"
	".sign { display: flex; gap: 2em; margin-top: 4em }\n"
	".sign span { flex: 1; border-top: 1px solid #111 }\n"
	"@page { margin: 15mm; @bottom-right { font: 8pt sans-serif;"
	" content: 'Page ' counter(page) ' of ' counter(pages) } }\n"
	"@media print { body { margin: 0; padding: 0 1px; max-width: none } }\n";

void html_begin(struct buf *out, const char *title)
{
	buf_add_text(out, "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n"
			  "<meta http-equiv=Content-Security-Policy"
			  " content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
			  "<meta name=viewport content=\"width=device-width\">\n");
	html_element(out, "title", title);
	buf_printf(out, "\n<style>\n%s</style>\n", style);
	html_element(out, "h1", title);
}

void html_text(struct buf *out, const char *text)
{
	struct buf safe = { 0 };

	text_add_safe(&safe, text, false);
	for (size_t i = 0; i < safe.size; i++)
		if (strchr("<>&\"'", safe.data[i]))
			buf_printf(out, "&#%d;", safe.data[i]);
		else
			buf_add_char(out, safe.data[i]);
	buf_free(&safe);
}

void html_element(struct buf *out, const char *tag, const char *text)
{
	buf_printf(out, "<%s>", tag);
	html_text(out, text);
	buf_printf(out, "</%.*s>", (int)strcspn(tag, " "), tag);
}

void html_element_of(struct buf *out, const char *tag, struct buf *text)
{
	html_element(out, tag, buf_text(text));
	buf_free(text);
	*text = (struct buf){ 0 };
}
