// SPDX-License-Identifier: MIT
/*
 * Files as a whole. A read has a limit on its size, and a write replaces the file in one step that
 * survives a power cut. Neither touches a disk or an I2C node that is named as if it were a file.
 */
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

/*
 * If root has made this file or folder in another user's folder, give it to that user, who could
 * otherwise not write it.
 */
void file_give_to_folder_owner(const char *path);

/* Create a folder and its parents, durably. Each belongs to the owner of the one above. */
int file_make_folder(const char *path, struct error *err);

/* The folder part of a path, to be freed. */
char *file_folder(const char *path);

/* "$VARIABLE/edidflash", else "$HOME/FALLBACK/edidflash", to be freed; NULL without a home. */
char *file_xdg_folder(const char *variable, const char *fallback);

#endif
