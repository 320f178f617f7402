// SPDX-License-Identifier: MIT
#include "library/learn/unpack.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"

bool unpack_recognises(const struct buf *head)
{
	static const struct {
		size_t at;
		const char *magic;
	} marks[] = {
		{ 257, "ustar" }, { 0, "PK\x03\x04" },  { 0, "\x1f\x8b\x08" },
		{ 0, "BZh" },     { 0, "\xfd\x37zXZ" }, { 0, "\x28\xb5\x2f\xfd" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		if (head->size >= marks[i].at + strlen(marks[i].magic) &&
		    !memcmp(head->data + marks[i].at, marks[i].magic, strlen(marks[i].magic)))
			return true;
	return false;
}

#ifdef HAVE_LIBARCHIVE

#include <archive.h>
#include <archive_entry.h>
#include <dlfcn.h>
#include <errno.h>
#include <unistd.h>

#define SONAME "libarchive.so.13"

/* These bound the time that an archive of the wrong things, or a malicious one, can take. */
#define TOTAL_LIMIT ((uint64_t)32 << 30)
#define USELESS_LIMIT ((uint64_t)256 << 20)
#define HEADER_SIZE 512 /* what even an empty member counts as */

/* clang-format off */
#define EACH_FUNCTION(DO) \
	DO(archive_entry_filetype) DO(archive_entry_hardlink) DO(archive_entry_pathname) DO(archive_entry_pathname_utf8) \
	DO(archive_entry_size) DO(archive_error_string) DO(archive_filter_bytes) DO(archive_format) \
	DO(archive_read_data) DO(archive_read_free) DO(archive_read_new) DO(archive_read_next_header) \
	DO(archive_read_open) DO(archive_read_set_seek_callback) DO(archive_set_error) \
	DO(archive_read_support_filter_bzip2) DO(archive_read_support_filter_gzip) \
	DO(archive_read_support_filter_xz) DO(archive_read_support_filter_zstd) \
	DO(archive_read_support_format_raw) DO(archive_read_support_format_tar) \
	DO(archive_read_support_format_zip)
/* clang-format on */

#define DECLARE(name) __typeof__(name) *(name);
#define LOOK_UP(name) found = found && (unpacker->name = (__typeof__(name) *)dlsym(handle, #name));

struct unpacker {
	EACH_FUNCTION(DECLARE)
	struct archive *archive;
	int fd;
	const struct buf *head; /* until libarchive has had it */
	uint64_t total;
	uint64_t useless;
	char input[65536];
	char output[65536];
};

/* The library stays loaded, since a folder may hold many archives. */
static int load(struct unpacker *unpacker, struct error *err)
{
	void *handle = dlopen(SONAME, RTLD_NOW | RTLD_LOCAL);
	bool found = handle;

	EACH_FUNCTION(LOOK_UP)
	return found ? 0
		     : error_input(
			       err,
			       "reading an archive needs libarchive (%s). Install it, or unpack "
			       "the archive and name the folder",
			       dlerror());
}

static la_ssize_t read_input(struct archive *archive, void *context, const void **data)
{
	struct unpacker *unpacker = context;
	const struct buf *head = unpacker->head;
	ssize_t got;

	unpacker->head = NULL;
	*data = head ? head->data : unpacker->input;
	got = head ? (ssize_t)head->size
		   : read(unpacker->fd, unpacker->input, sizeof(unpacker->input));
	if (got < 0)
		unpacker->archive_set_error(archive, errno, "%s", strerror(errno));
	return got;
}

static la_int64_t seek_input(struct archive *archive, void *context, la_int64_t offset, int whence)
{
	const struct unpacker *unpacker = context;
	off_t position = lseek(unpacker->fd, offset, whence);

	(void)archive;
	return position < 0 ? ARCHIVE_FATAL : position;
}

static int damaged(const struct unpacker *unpacker, struct error *err)
{
	const char *reason = unpacker->archive_error_string(unpacker->archive);

	return error_input(err, "the archive is damaged or cut short: %s",
			   reason ? reason : "no reason is given");
}

static int open_archive(struct unpacker *u, const struct buf *head, struct error *err)
{
	u->archive = u->archive_read_new();
	if (!u->archive)
		return error_input(err, "libarchive is out of memory");
	u->archive_read_support_filter_bzip2(u->archive);
	u->archive_read_support_filter_gzip(u->archive);
	u->archive_read_support_filter_xz(u->archive);
	u->archive_read_support_filter_zstd(u->archive);
	u->archive_read_support_format_tar(u->archive);
	u->archive_read_support_format_zip(u->archive);
	u->archive_read_support_format_raw(u->archive);
	/* A zip archive's true table of contents is at its end, which a pipe cannot reach. */
	if (lseek(u->fd, 0, SEEK_CUR) == (off_t)head->size && !lseek(u->fd, 0, SEEK_SET))
		u->archive_read_set_seek_callback(u->archive, seek_input);
	else
		u->head = head;
	return u->archive_read_open(u->archive, u, NULL, read_input, NULL) < ARCHIVE_WARN
		       ? damaged(u, err)
		       : 0;
}

static const char *name_of(const struct unpacker *u, struct archive_entry *entry)
{
	const char *name = u->archive_entry_pathname(entry);

	if (!name)
		name = u->archive_entry_pathname_utf8(entry);
	return name && u->archive_format(u->archive) != ARCHIVE_FORMAT_RAW ? name : "";
}

/* A member that is too large is read to its end as well, since it may not declare its size. */
static int read_member(struct unpacker *u, struct unpack_member *member, struct error *err)
{
	uint64_t size = 0;
	la_ssize_t got;

	buf_clear(&member->data);
	while ((got = u->archive_read_data(u->archive, u->output, sizeof(u->output))) > 0) {
		size += (uint64_t)got;
		if (size <= UNPACK_MEMBER_LIMIT)
			buf_add(&member->data, u->output, (size_t)got);
		if (u->useless + size > USELESS_LIMIT)
			break;
	}
	if (got == ARCHIVE_FATAL)
		return damaged(u, err);
	member->size = size;
	member->fault = size > UNPACK_MEMBER_LIMIT ? "it is larger than the limit of 16 MiB"
			: got < 0                  ? "it is encrypted or damaged"
						   : NULL;
	member->position = (uint64_t)u->archive_filter_bytes(u->archive, -1);
	return 0;
}

static int check_limits(const struct unpacker *u, int64_t declared, struct error *err)
{
	if (u->useless + (uint64_t)(declared > 0 ? declared : 0) > USELESS_LIMIT)
		return error_input(
			err,
			"the archive holds more than the limit of %d MiB in files that are no EDID",
			(int)(USELESS_LIMIT >> 20));
	if (u->total > TOTAL_LIMIT)
		return error_input(err, "the archive unpacks to more than the limit of %d GiB",
				   (int)(TOTAL_LIMIT >> 30));
	return 0;
}

static int visit_members(struct unpacker *u, unpack_member_fn *visit, void *context,
			 struct error *err)
{
	struct unpack_member member = { 0 };
	struct archive_entry *entry;
	int status = 0;
	int code;

	while (!status && (code = u->archive_read_next_header(u->archive, &entry)) != ARCHIVE_EOF) {
		if (code != ARCHIVE_OK && code != ARCHIVE_WARN)
			status = damaged(u, err);
		else if (!(status = check_limits(u, u->archive_entry_size(entry), err)))
			status = read_member(u, &member, err);
		if (status)
			break;
		member.name = name_of(u, entry);
		u->total += HEADER_SIZE + member.size;
		if (u->archive_entry_filetype(entry) != AE_IFREG ||
		    u->archive_entry_hardlink(entry) || !visit(context, &member))
			u->useless += HEADER_SIZE + member.size;
		status = check_limits(u, 0, err);
	}
	buf_free(&member.data);
	return status;
}

int unpack_each(int fd, const struct buf *head, unpack_member_fn *visit, void *context,
		struct error *err)
{
	struct unpacker *unpacker = alloc_zero(sizeof(*unpacker));
	int status = load(unpacker, err);

	unpacker->fd = fd;
	if (!status)
		status = open_archive(unpacker, head, err);
	if (!status)
		status = visit_members(unpacker, visit, context, err);
	if (unpacker->archive)
		unpacker->archive_read_free(unpacker->archive);
	free(unpacker);
	return status;
}

#else

int unpack_each(int fd, const struct buf *head, unpack_member_fn *visit, void *context,
		struct error *err)
{
	(void)fd, (void)head, (void)visit, (void)context;
	return error_input(err, "this edidflash was built without libarchive. Unpack the archive, "
				"and name the folder");
}

#endif
