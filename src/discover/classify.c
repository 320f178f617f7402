// SPDX-License-Identifier: MIT
#include "discover/classify.h"

#include <dirent.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "discover/sysfs.h"

#define PCI_CLASS_DISPLAY "0x03"
#define PCI_CLASS_SMBUS "0x0c05"

/* "SMBus" counts only as a prefix: a CP2112 calls itself an SMBus bridge. */
static const struct {
	const char *pattern;
	const char *reason;
} system_names[] = {
	{ "SMBus*", "a host SMBus, where memory modules keep their SPD" },
	{ "AMDGPU SMU*", "the graphics card's management bus, which a probe can hang" },
	{ "AMDGPU * OEM *", "the graphics card's bus for its lights and regulators" },
	{ "NVIDIA GPU I2C adapter*", "the bus of the graphics card's USB-C controller" },
	{ "smu*", "a PowerMac system bus" },
	{ "mac-io*", "a PowerMac system bus" },
	{ "u4*", "a PowerMac system bus" },
};

/* These count only below a graphics device. */
static const char *const ddc_names[] = {
	"i915 gmbus dp?",
	"i915 gmbus tc?",
	"i915 gmbus vga",
	"i915 gmbus panel",
	"i915 gmbus misc",
	"AUX [A-Z]*",
	"DPDDC-*",
	"DPMST",
	"AMDGPU DM i2c hw bus *",
	"AMDGPU DM aux hw bus *",
	"AMDGPU i2c bit bus *",
	"AMDGPU i2c hw bus *",
	"Radeon i2c bit bus *",
	"Radeon i2c hw bus *",
	"radeonfb *",
	"nvkm-*-bus-*",
	"nvkm-*-aux-*",
	"sor-*-*",
	"DP-[0-9]*",
	"eDP-[0-9]*",
	"card[0-9]*-*DP-[0-9]*",
	"NVIDIA i2c adapter *",
	NULL,
};

/* For kernels that are built without drm_dp_aux_dev, which marks every AUX channel. */
static const char *const soc_aux_names[] = {
	"dpu_dp_aux", "DP-AUX", "ti-sn65dsi86-aux", "parade-ps8640-aux", "anx7625-aux",
	"aux_mtk_dp", NULL,
};

static const char *const spd_names[] = { "spd", "ee1004", "spd5118", NULL };

static bool matches(const char *const patterns[], const char *name)
{
	for (; *patterns; patterns++)
		if (!fnmatch(*patterns, name, 0))
			return true;
	return false;
}

/* Whether a folder has a device that is called like the pattern and has one of these names. */
static bool has_child(const char *folder, const char *pattern, const char *const names[])
{
	DIR *dir = opendir(folder);
	const struct dirent *entry;
	bool found = false;

	while (dir && !found && (entry = readdir(dir))) {
		char attribute[sizeof(entry->d_name) + sizeof("/name")];
		char name[SYSFS_TEXT];

		snprintf(attribute, sizeof(attribute), "%s/name", entry->d_name);
		found = !fnmatch(pattern, entry->d_name, 0) &&
			text_choice(sysfs_read(folder, attribute, name), names) >= 0;
	}
	if (dir)
		closedir(dir);
	return found;
}

/* A bit for each of 0x50 to 0x57 where the kernel knows of a memory module. */
static unsigned int spd_clients(const char *adapter)
{
	unsigned int found = 0;

	for (unsigned int i = 0; i < 8; i++) {
		char pattern[16];

		snprintf(pattern, sizeof(pattern), "*-%04x", BUS_EDID_ADDRESS + i);
		found |= (unsigned int)has_child(adapter, pattern, spd_names) << i;
	}
	return found;
}

/* Why an adapter, and every bus below it, is a system bus; or NULL. */
static const char *system_reason(const char *adapter, const char *name)
{
	if (has_child(adapter, "*-005[0-7]", spd_names))
		return "a bus with memory modules on it";
	for (size_t i = 0; i < ARRAY_SIZE(system_names); i++)
		if (!fnmatch(system_names[i].pattern, name, 0) &&
		    strcmp(name, "SMBus stub driver") != 0)
			return system_names[i].reason;
	return NULL;
}

bool classify_is_soc_aux(const struct bus_info *bus)
{
	char path[SYSFS_TEXT + sizeof("/drm_dp_aux_dev")];

	TEXT_COPY(path, bus->syspath);
	if (!sysfs_to_parent(path) || matches(ddc_names, bus->adapter))
		return false;
	text_copy(path + strlen(path), sizeof(path) - strlen(path), "/drm_dp_aux_dev");
	return matches(soc_aux_names, bus->adapter) ||
	       has_child(path, "drm_dp_aux*", (const char *const[]){ bus->adapter, NULL });
}

/* drm_dp_aux_bus.c puts the panel beside the adapter, as "aux-" and their parent's name. */
bool classify_has_aux_panel(const struct bus_info *bus)
{
	char parent[SYSFS_TEXT];
	char panel[SYSFS_TEXT];

	TEXT_COPY(parent, bus->syspath);
	if (!sysfs_to_parent(parent))
		return false;
	snprintf(panel, sizeof(panel), "aux-%s", strrchr(parent, '/') + 1);
	return sysfs_has(parent, panel);
}

void classify_adapter(struct bus_info *bus)
{
	char path[SYSFS_TEXT];
	char text[SYSFS_TEXT];
	bool on_gpu = false;

	bus->reason = system_reason(bus->syspath, bus->adapter);
	bus->declares_spd = bus->reason ? spd_clients(bus->syspath) : 0;
	/* A multiplexer's channels have names of their own, so every ancestor has a say. */
	TEXT_COPY(path, bus->syspath);
	while (!bus->reason && sysfs_to_parent(path)) {
		if (sysfs_bus_number(strrchr(path, '/') + 1) >= 0)
			bus->reason = system_reason(path, sysfs_read(path, "name", text));
		else if (text_starts(sysfs_read(path, "class", text), PCI_CLASS_SMBUS))
			bus->reason = system_names[0].reason;
		else if (!on_gpu)
			on_gpu = text_starts(text, PCI_CLASS_DISPLAY) || sysfs_has(path, "drm");
	}
	/* Tegra's display engine is no PCI device, and has no DRM node of its own. */
	if (bus->reason)
		bus->class = BUS_SYSTEM;
	else if ((on_gpu && matches(ddc_names, bus->adapter)) ||
		 text_starts(bus->adapter, "NVIDIA SOC i2c adapter ") || classify_is_soc_aux(bus))
		bus->class = BUS_DISPLAY;
	else
		bus->class = BUS_OTHER;
}
