// SPDX-License-Identifier: MIT
#include "override/persistent.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/file.h"
#include "discover/connector.h"
#include "override/initramfs.h"
#include "override/option.h"

static const char *image_path(const char *connector, char path[static PATH_MAX])
{
	return steps_place(path, OPTION_IMAGES "/%s.bin", connector);
}

bool persistent_is_installed(const char *connector)
{
	char path[PATH_MAX];

	return !strchr(connector, '/') && !access(image_path(connector, path), F_OK);
}

bool persistent_image(const char *connector, struct buf *out)
{
	char path[PATH_MAX];

	return !file_read(image_path(connector, path), EDID_MAX_SIZE, out, &(struct error){ 0 });
}

/* The kernel takes an entry's name as a prefix, so DP-10 must come before DP-1. */
static int longest_first(const void *a, const void *b)
{
	const char *first = *(char *const *)a;
	const char *second = *(char *const *)b;

	return strlen(first) == strlen(second) ? strcmp(first, second)
					       : (int)strlen(second) - (int)strlen(first);
}

/* Our entries as they will be once the connector's image is installed, or removed. */
static void list_entries(const char *connector, bool installed, struct buf *list)
{
	char pattern[PATH_MAX];
	glob_t files = { 0 };
	const char **names = NULL;
	size_t count = 0;

	glob(image_path("*", pattern), 0, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc; i++) {
		char *name = strrchr(files.gl_pathv[i], '/') + 1;

		*strrchr(name, '.') = '\0';
		if (strcmp(name, connector) != 0 && !strpbrk(name, " \t\n,:"))
			*ARRAY_ADD(names, count) = name;
	}
	if (installed)
		*ARRAY_ADD(names, count) = connector;
	if (count)
		qsort((void *)names, count, sizeof(*names), longest_first);
	for (size_t i = 0; i < count; i++)
		option_add_ours(list, names[i]);
	free((void *)names);
	globfree(&files);
}

/* Our entries, and after them the others that a value has. */
static void merge(const struct buf *ours, const struct buf *value, struct buf *merged)
{
	buf_add_text(merged, buf_text(ours));
	option_add_others(merged, buf_text(value));
}

/* Only one setting of the option counts, so ours repeats the entries of the one that it hides. */
static void set_module_option(struct steps *steps, const struct buf *ours)
{
	struct buf others = { 0 }, merged = { 0 }, text = { 0 };
	char path[PATH_MAX];

	steps_place(path, "/etc/modprobe.d/" OPTION_FILE);
	option_in_other_files(&others);
	merge(ours, &others, &merged);
	buf_printf(&text, OPTION_NOTICE "options drm edid_firmware=%s\n", buf_text(&merged));
	if (ours->size)
		steps_install(steps, path, text.data, text.size, 0644);
	else
		steps_remove(steps, path);
	buf_free(&text);
	buf_free(&merged);
	buf_free(&others);
}

static void set_running_option(struct steps *steps, const struct buf *ours)
{
	struct buf running = { 0 }, merged = { 0 };
	bool exists = option_in_kernel(&running);

	merge(ours, &running, &merged);
	if (exists && strcmp(buf_text(&merged), buf_text(&running)) != 0)
		steps_tell(steps, CONNECTOR_FIRMWARE_PARAMETER, buf_text(&merged));
	buf_free(&merged);
	buf_free(&running);
}

/* The command line outranks modprobe.d, and is the only way to a drm that is built in. */
static void find_parameter(const struct buf *ours, struct buf *parameter)
{
	struct buf given = { 0 }, merged = { 0 };
	bool needed = option_on_command_line(&given) || !sysfs_has("/sys/module/drm", "initstate");

	merge(ours, &given, &merged);
	if (needed && strcmp(buf_text(&merged), buf_text(&given)) != 0)
		buf_printf(parameter, "drm.edid_firmware=%s", buf_text(&merged));
	buf_free(&merged);
	buf_free(&given);
}

/* The order leaves no moment at which the option names an image that is not there. */
void persistent_set(struct steps *steps, const char *connector, const struct edid_image *image,
		    struct buf *parameter, struct findings *notes)
{
	struct buf ours = { 0 };
	char path[PATH_MAX];

	list_entries(connector, image, &ours);
	image_path(connector, path);
	if (image)
		steps_install(steps, path, image->data, image->size, 0644);
	initramfs_set_hooks(steps, ours.size);
	set_module_option(steps, &ours);
	set_running_option(steps, &ours);
	if (!image)
		steps_remove(steps, path);
	if (!ours.size)
		steps_remove(steps, steps_place(path, OPTION_IMAGES));
	if (!initramfs_rebuild(steps) && image && !steps->err->status)
		findings_add(
			notes, FINDING_WARNING,
			"neither update-initramfs nor dracut is here. If an initramfs loads the "
			"graphics driver, build it again with " OPTION_IMAGES
			" and /etc/modprobe.d/" OPTION_FILE " in it");
	find_parameter(&ours, parameter);
	buf_free(&ours);
}
