// SPDX-License-Identifier: MIT
#include "override/initramfs.h"

#include <string.h>
#include <unistd.h>

#include "base/alloc.h"
#include "override/option.h"

static const struct tool {
	const char *command[5];
	const char *folder; /* of its configuration */
	const char *hook;   /* in that folder */
	mode_t mode;
	const char *text;
} tools[] = {
	{ { "update-initramfs", "-u", "-k", "all" },
	  "/etc/initramfs-tools",
	  "hooks/edidflash-override",
	  0755,
	  "#!/bin/sh\n" OPTION_NOTICE "[ \"$1\" != prereqs ] && [ -d " OPTION_IMAGES
	  " ] || exit 0\n"
	  "mkdir -p \"$DESTDIR/lib/firmware\" && cp -R " OPTION_IMAGES
	  " \"$DESTDIR/lib/firmware/\"\n" },
	/* dracut copies /etc/modprobe.d only into an image that is made for this host alone. */
	{ { "dracut", "--force", "--regenerate-all" },
	  "/etc/dracut.conf.d",
	  "edidflash-override.conf",
	  0644,
	  OPTION_NOTICE "install_optional_items+=\" $(echo " OPTION_IMAGES
			"/*.bin) /etc/modprobe.d/" OPTION_FILE " \"\n" },
};

static bool find_program(const struct tool *tool, char path[static PATH_MAX])
{
	static const char *const folders[] = { "/usr/sbin", "/usr/bin", "/sbin", "/bin" };

	for (size_t i = 0; i < ARRAY_SIZE(folders); i++)
		if (!access(steps_place(path, "%s/%s", folders[i], tool->command[0]), X_OK))
			return true;
	return false;
}

void initramfs_set_hooks(struct steps *steps, bool wanted)
{
	char path[PATH_MAX];

	for (const struct tool *tool = tools; tool < tools + ARRAY_SIZE(tools); tool++) {
		bool present = find_program(tool, path) ||
			       !access(steps_place(path, "%s", tool->folder), F_OK);

		steps_place(path, "%s/%s", tool->folder, tool->hook);
		if (!wanted)
			steps_remove(steps, path);
		else if (present)
			steps_install(steps, path, tool->text, strlen(tool->text), tool->mode);
	}
}

bool initramfs_rebuild(struct steps *steps)
{
	char program[PATH_MAX];

	for (const struct tool *tool = tools; tool < tools + ARRAY_SIZE(tools); tool++) {
		const char *argv[ARRAY_SIZE(tool->command)];

		if (!find_program(tool, program))
			continue;
		memcpy(argv, tool->command, sizeof(argv));
		argv[0] = program;
		steps_run(steps, argv);
		return true;
	}
	return false;
}
