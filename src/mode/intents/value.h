// SPDX-License-Identifier: MIT
/*
 * Reading the values of intents as people type them: in any letter case, and with or without the
 * unit after a number.
 */
#ifndef EDIDFLASH_MODE_INTENTS_VALUE_H
#define EDIDFLASH_MODE_INTENTS_VALUE_H

#include <stdbool.h>

/* The value without white space, or double quotes, around all of it. Works in place. */
char *value_unwrap(char *value);

/* no, none, off or false; and yes, on or true. */
bool value_is_no(const char *value);
bool value_is_yes(const char *value);

/* A positive number, and nothing after it but perhaps the unit. */
bool value_amount(const char *value, const char *unit, double *amount);

#endif
