// SPDX-License-Identifier: MIT
#include "line/lease.h"

#include <errno.h>
#include <fcntl.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/file.h"
#include "base/text.h"

/* Without /proc every start counts as another boot. */
static json_t *this_boot(void)
{
	struct buf id = { 0 };
	struct error err;
	json_t *boot = file_read("/proc/sys/kernel/random/boot_id", 64, &id, &err)
			       ? NULL
			       : json_from_text(text_trim(id.data));

	buf_free(&id);
	return boot;
}

static json_t *seal_of(int fd)
{
	struct statx file = { 0 };

	if (statx(fd, "", AT_EMPTY_PATH, STATX_INO | STATX_BTIME, &file))
		return NULL;
	return json_sprintf("%u:%u %llu %lld.%09u", file.stx_dev_major, file.stx_dev_minor,
			    (unsigned long long)file.stx_ino, (long long)file.stx_btime.tv_sec,
			    file.stx_btime.tv_nsec);
}

static enum lease_origin judge(const json_t *stored, int fd)
{
	json_t *boot = this_boot();
	json_t *seal = seal_of(fd);
	enum lease_origin origin =
		!json_equal(json_object_get(stored, "boot"), boot)  ? LEASE_OTHER_BOOT
		: json_equal(json_object_get(stored, "seal"), seal) ? LEASE_KEPT
								    : LEASE_COPIED;

	json_decref(boot);
	json_decref(seal);
	return origin;
}

static void name_instance(struct lease *lease)
{
	uint8_t random[sizeof(lease->instance) / 2];
	struct buf hex = { 0 };

	sqlite3_randomness(sizeof(random), random);
	buf_add_hex(&hex, random, sizeof(random), "");
	TEXT_COPY(lease->instance, buf_text(&hex));
	buf_free(&hex);
}

enum lease_origin lease_load(struct lease *lease, const char *folder)
{
	enum lease_origin origin = LEASE_NEW;
	json_t *stored = NULL;
	int fd;

	*lease = (struct lease){ .path = alloc_printf("%s/line-lease.json", folder) };
	fd = open(lease->path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
	if (fd >= 0) {
		stored = json_loadfd(fd, 0, NULL);
		origin = judge(stored, fd);
		close(fd);
	}
	if (origin == LEASE_KEPT) {
		TEXT_COPY(lease->instance, json_text_of(stored, "instance"));
		lease_add(lease, json_object_get(stored, "blocks"));
	} else {
		name_instance(lease);
	}
	json_decref(stored);
	return origin;
}

/* There is no fsync: what a power cut could lose belongs to a boot that is then over. */
int lease_save(const struct lease *lease, struct error *err)
{
	char *temporary = alloc_printf("%s.new", lease->path);
	struct buf text = { 0 };
	int status = 0;
	int fd;

	unlink(temporary);
	fd = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644);
	if (fd >= 0) {
		json_add_line(&text, json_pack("{so?so?ssso}", "boot", this_boot(), "seal",
					       seal_of(fd), "instance", lease->instance, "blocks",
					       lease_blocks(lease)));
		errno = ENOSPC; /* for a short write, which sets none */
	}
	if (fd < 0 || write(fd, text.data, text.size) != (ssize_t)text.size ||
	    rename(temporary, lease->path))
		status = error_set(err, STATUS_INPUT, CAUSE_STATE_FOLDER, "cannot write %s: %s",
				   lease->path, strerror(errno));
	if (fd >= 0)
		close(fd);
	buf_free(&text);
	free(temporary);
	return status;
}

void lease_free(struct lease *lease)
{
	free(lease->path);
	free(lease->blocks);
}

json_t *lease_blocks(const struct lease *lease)
{
	json_t *blocks = json_array();

	for (size_t i = 0; i < lease->count; i++)
		json_array_append_new(blocks, json_pack("[II]", (json_int_t)lease->blocks[i].first,
							(json_int_t)lease->blocks[i].last));
	return blocks;
}

void lease_add(struct lease *lease, const json_t *blocks)
{
	json_t *block;
	size_t i;

	json_array_foreach(blocks, i, block) {
		json_int_t first;
		json_int_t last;

		if (!json_unpack(block, "[II]", &first, &last) && first > 0 && first <= last &&
		    last <= UINT32_MAX)
			*ARRAY_ADD(lease->blocks, lease->count) =
				(struct serial_range){ (uint32_t)first, (uint32_t)last };
	}
}

void lease_drop(struct lease *lease, int64_t last)
{
	size_t kept = 0;

	for (size_t i = 0; i < lease->count; i++)
		if (lease->blocks[i].last != last)
			lease->blocks[kept++] = lease->blocks[i];
	lease->count = kept;
}

void lease_limit(struct lease *lease, struct serial_range range)
{
	size_t kept = 0;

	for (size_t i = 0; i < lease->count; i++) {
		struct serial_range block = lease->blocks[i];

		block.first = block.first < range.first ? range.first : block.first;
		block.last = block.last > range.last ? range.last : block.last;
		if (block.first <= block.last)
			lease->blocks[kept++] = block;
	}
	lease->count = kept;
}

int64_t lease_left(const struct lease *lease)
{
	int64_t left = 0;

	for (size_t i = 0; i < lease->count; i++)
		left += (int64_t)lease->blocks[i].last - lease->blocks[i].first + 1;
	return left;
}

int lease_take(struct lease *lease, uint32_t *number, struct error *err)
{
	*number = lease->count ? lease->blocks->first : 0;
	if (!*number)
		return 0;
	if (*number == lease->blocks->last)
		lease_drop(lease, *number);
	else
		lease->blocks->first++;
	return lease_save(lease, err);
}
