// SPDX-License-Identifier: MIT
#include "library/learn/update.h"

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/file.h"
#include "library/learn/index.h"
#include "library/model.h"
#include "library/names.h"

#define FLUSH_SIZE ((size_t)1 << 20)
#define LONGEST_FILE_NAME 255

/* The images go to the file as they come. The tables wait here, already in the file's byte order.
 */
struct update {
	int lock;
	struct shelf old;
	struct file_writer writer;
	struct buf unwritten;
	size_t blocks;
	struct shelf_entry *entries;
	uint16_t *dates; /* of each entry's image */
	size_t entry_count;
	struct shelf_sighting *sightings;
	size_t sighting_count;
	struct shelf_source *sources;
	size_t source_count;
	struct buf keys;
	struct buf texts;
	struct index by_id;
	struct index by_dump;
	struct index by_path;
	bool changed;
};

static int cannot(const char *what, const char *path, struct error *err)
{
	return error_set(err, STATUS_INPUT, CAUSE_STATE_FOLDER, "cannot %s %s: %s", what, path,
			 strerror(errno));
}

/* Every user reads root's library, so root's umask must not hide the way to it. */
static int make_folder(const char *folder, struct error *err)
{
	mode_t mask = umask(022);
	int status;

	if (geteuid())
		umask(mask);
	status = file_make_folder(folder, err);
	umask(mask);
	if (status)
		err->cause = CAUSE_STATE_FOLDER;
	return status;
}

static int take_lock(struct update *update, const char *folder, struct error *err)
{
	char *path = alloc_printf("%s/" SHELF_FILE ".lock", folder);
	int status = 0;

	update->lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
	if (update->lock < 0 || flock(update->lock, LOCK_EX))
		status = cannot("lock", path, err);
	free(path);
	return status;
}

/* The lock allows a fixed name, so that what a killed update leaves is replaced by the next. */
static int begin_file(struct update *update, struct error *err)
{
	char *temporary = alloc_printf("%s.new", update->old.path);
	int fd;

	unlink(temporary);
	fd = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644);
	if (fd < 0) {
		cannot("write", temporary, err);
		free(temporary);
		return STATUS_INPUT;
	}
	fchmod(fd, 0644);
	update->writer = (struct file_writer){ .fd = fd,
					       .path = alloc_string(update->old.path),
					       .temporary = temporary };
	buf_add(&update->unwritten, &(struct shelf_head){ 0 }, sizeof(struct shelf_head));
	buf_add_char(&update->texts, '\0');
	return 0;
}

int update_open(const char *state_folder, struct update **update, struct error *err)
{
	char *path = alloc_printf("%s/" SHELF_FILE, state_folder);
	bool failed;

	*update = alloc_zero(sizeof(**update));
	(*update)->lock = -1;
	failed = make_folder(state_folder, err) || take_lock(*update, state_folder, err) ||
		 shelf_open(path, &(*update)->old, err) || begin_file(*update, err);
	free(path);
	return failed ? (int)err->status : 0;
}

void update_close(struct update *update)
{
	if (update->writer.path)
		file_abandon(&update->writer);
	if (update->lock >= 0)
		close(update->lock);
	shelf_close(&update->old);
	buf_free(&update->unwritten);
	buf_free(&update->keys);
	buf_free(&update->texts);
	free(update->entries);
	free(update->dates);
	free(update->sightings);
	free(update->sources);
	free(update->by_id.slots);
	free(update->by_dump.slots);
	free(update->by_path.slots);
	free(update);
}

const struct shelf *update_old_shelf(const struct update *update)
{
	return &update->old;
}

size_t update_image_count(const struct update *update)
{
	return update->entry_count;
}

static void count_one(uint32_t *stored)
{
	*stored = htole32(le32toh(*stored) + 1);
}

static void flush(struct update *update)
{
	file_write(&update->writer, update->unwritten.data, update->unwritten.size);
	buf_clear(&update->unwritten);
}

/* Returns its offset as it is stored. */
static uint32_t add_text(struct update *update, const char *text, size_t length)
{
	size_t offset = update->texts.size;

	buf_add(&update->texts, text, length);
	buf_add_char(&update->texts, '\0');
	return htole32(offset);
}

static size_t find_source(struct update *update, const char *path)
{
	uint32_t hash = index_hash(path, strlen(path));
	size_t at;

	for (size_t probes = 0; index_next(&update->by_path, hash, &probes, &at);)
		if (!strcmp(update->texts.data + le32toh(update->sources[at].path), path))
			return at;
	index_add(&update->by_path, hash, update->source_count);
	ARRAY_ADD(update->sources, update->source_count)->path =
		add_text(update, path, strlen(path));
	return update->source_count - 1;
}

static uint16_t date_of(const struct known *image)
{
	return image->data[EDID_WEEK] << 8 | image->data[EDID_YEAR];
}

static size_t find_entry(struct update *update, const struct known *image, size_t source)
{
	size_t count = update->entry_count;
	size_t at;

	for (size_t probes = 0; index_next(&update->by_id, (uint32_t)image->id, &probes, &at);)
		if (le64toh(update->entries[at].id) == image->id)
			return at;
	index_add(&update->by_id, (uint32_t)image->id, count);
	*ARRAY_ADD(update->dates, count) = date_of(image);
	*ARRAY_ADD(update->entries, update->entry_count) = (struct shelf_entry){
		.id = htole64(image->id),
		.first_block = htole32(update->blocks),
		.blocks = htole16(image->size / EDID_BLOCK),
		.source = htole32(source),
		.file = add_text(update, image->file, strnlen(image->file, LONGEST_FILE_NAME)),
		.key = htole32(update->keys.size),
	};
	count_one(&update->sources[source].images);
	names_add_key(image->data, &update->keys);
	buf_add_char(&update->keys, '\0');
	buf_add(&update->unwritten, image->data, image->size);
	model_strip_serials((uint8_t *)update->unwritten.data + update->unwritten.size -
				    image->size,
			    image->size);
	update->blocks += image->size / EDID_BLOCK;
	if (update->unwritten.size >= FLUSH_SIZE)
		flush(update);
	return update->entry_count - 1;
}

static enum update_news add_sighting(struct update *update, const struct known *image,
				     uint32_t dump)
{
	size_t source = find_source(update, image->source);
	size_t number = find_entry(update, image, source);
	struct shelf_entry *entry = &update->entries[number];
	struct shelf_sighting added = { htole32(number), htole32(dump), htole32(source),
					entry->file };
	enum update_news news = entry->seen ? UPDATE_NEW_UNIT : UPDATE_NEW_MODEL;
	size_t at;

	for (size_t probes = 0; index_next(&update->by_dump, dump, &probes, &at);) {
		if (update->sightings[at].entry != added.entry)
			continue;
		news = UPDATE_KNOWN;
		if (update->sightings[at].source == added.source)
			return news;
	}
	/* This becomes the entry's origin if the source that it has now is forgotten. */
	if (entry->source != added.source)
		added.file = add_text(update, image->file, strnlen(image->file, LONGEST_FILE_NAME));
	if (news != UPDATE_KNOWN)
		count_one(&entry->seen);
	entry->variation |=
		htole16(image->variation |
			(date_of(image) != update->dates[number] ? MODEL_DATE_VARIES : 0));
	count_one(&update->sources[source].dumps);
	index_add(&update->by_dump, dump, update->sighting_count);
	*ARRAY_ADD(update->sightings, update->sighting_count) = added;
	update->changed = true;
	return news;
}

void update_keep(struct update *update, const bool forget[])
{
	const struct shelf *old = &update->old;

	for (size_t i = 0; i < old->counts.sightings; i++) {
		const struct shelf_sighting *sighting = &old->sightings[i];
		size_t source = le32toh(sighting->source);
		struct known image;

		if (source >= old->counts.sources || (forget && forget[source]) ||
		    !shelf_get(old, le32toh(sighting->entry), &image))
			continue;
		image.source = shelf_source_path(old, source);
		image.file = shelf_text(old, sighting->file);
		add_sighting(update, &image, le32toh(sighting->dump));
	}
	update->changed = update->sighting_count != old->counts.sightings;
}

enum update_news update_add(struct update *update, const struct edid_image *image,
			    const char *source, const char *file)
{
	const struct known found = { .data = image->data,
				     .size = image->size,
				     .id = model_id(image->data, image->size),
				     .variation = model_variation(image->data),
				     .source = source,
				     .file = file };

	return add_sighting(update, &found, index_hash(image->data, image->size));
}

int update_commit(struct update *update, struct error *err)
{
	struct file_writer *writer = &update->writer;
	const struct shelf_head head = {
		.magic = SHELF_MAGIC,
		.version = htole32(SHELF_VERSION),
		.blocks = htole32(update->blocks),
		.entries = htole32(update->entry_count),
		.sightings = htole32(update->sighting_count),
		.sources = htole32(update->source_count),
		.key_bytes = htole32(update->keys.size),
		.text_bytes = htole32(update->texts.size),
	};

	if (!update->changed)
		return 0;
	if (update->texts.size > UINT32_MAX || update->keys.size > UINT32_MAX)
		return error_input(err, "the library would be larger than its format allows");
	flush(update);
	file_write(writer, update->entries, update->entry_count * sizeof(*update->entries));
	file_write(writer, update->sightings, update->sighting_count * sizeof(*update->sightings));
	file_write(writer, update->sources, update->source_count * sizeof(*update->sources));
	file_write(writer, update->keys.data, update->keys.size);
	file_write(writer, update->texts.data, update->texts.size);
	if (lseek(writer->fd, 0, SEEK_SET))
		return cannot("write", writer->temporary, err);
	file_write(writer, &head, sizeof(head));
	if (!file_commit(writer, err))
		return 0;
	err->cause = CAUSE_STATE_FOLDER;
	return err->status;
}
