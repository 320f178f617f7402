// SPDX-License-Identifier: MIT
/*
 * Loading the station's configuration file. config/settings.h describes the result, which is
 * counted by references so that a slot can finish its panel while a reload brings a new one.
 */
#ifndef EDIDFLASH_STATION_CONFIG_H
#define EDIDFLASH_STATION_CONFIG_H

#include "station/config/settings.h"
#include "station/options.h"

/* An error names file and line. */
int config_load(const struct station_options *options, struct config **config, struct error *err);
struct config *config_hold(struct config *config);
void config_drop(struct config *config);

/* One path from [station], to be freed, or NULL; the rest of the file is not judged. */
int config_peek(const char *path, const char *key, char **value, struct error *err);

#endif
