// SPDX-License-Identifier: MIT
/* Whole-file reads with a limit, and writes that survive a power cut. */
#ifndef EDIDFLASH_BASE_FILE_H
#define EDIDFLASH_BASE_FILE_H

#include <stddef.h>

#include "base/buf.h"
#include "base/error.h"

/* Append a file, or standard input for "-". More than limit bytes is an error. */
int file_read(const char *path, size_t limit, struct buf *out, struct error *err);

struct file_writer {
	int fd;
	int code; /* the errno value of the first write that failed */
	char *path;
	char *temporary;
};

/*
 * Replace a file atomically and durably, keeping its mode and following a symbolic link to it.
 * A pipe or a character device is written to as it is.
 */
int file_begin(struct file_writer *writer, const char *path, struct error *err);
void file_write(struct file_writer *writer, const void *data, size_t size);
int file_commit(struct file_writer *writer, struct error *err);
void file_abandon(struct file_writer *writer);

/* The same in one step. */
int file_replace(const char *path, const void *data, size_t size, struct error *err);

/* Create a folder and its parents, durably. */
int file_make_folder(const char *path, struct error *err);

/* The folder part of a path, to be freed. */
char *file_folder(const char *path);

/* "$VARIABLE/edidflash", else "$HOME/FALLBACK/edidflash", to be freed; NULL without a home. */
char *file_xdg_folder(const char *variable, const char *fallback);

#endif
