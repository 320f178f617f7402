// SPDX-License-Identifier: MIT
/*
 * The report's two charts, as inline SVG: the causes of failure, and units by the hour. Every bar
 * has its number beside it, so a page in black and white loses nothing.
 */
#ifndef EDIDFLASH_CLI_RENDER_REPORT_CHARTS_H
#define EDIDFLASH_CLI_RENDER_REPORT_CHARTS_H

#include "base/buf.h"
#include "store/yield.h"

void report_chart_causes(struct buf *out, const struct yield_attempts *attempts);

/* A strip of 24 hours for each day that has units. They need their labels. */
void report_chart_hours(struct buf *out, const struct yield_group *group);

#endif
