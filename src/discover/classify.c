// SPDX-License-Identifier: MIT
#include "discover/classify.h"

#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/text.h"

/* "SMBus" counts only as a prefix: a CP2112 calls itself an SMBus bridge. */
static const struct {
	const char *pattern;
	const char *reason;
} system_names[] = {
	{ "SMBus*", "a host SMBus, where memory modules keep their SPD" },
	{ "AMDGPU SMU*", "the graphics card's management bus, which a probe can hang" },
	{ "AMDGPU DM i2c OEM bus*", "the graphics card's board bus" },
	{ "NVIDIA GPU I2C adapter*", "the bus of the graphics card's USB-C controller" },
	{ "smu*", "a PowerMac system bus" },
	{ "mac-io*", "a PowerMac system bus" },
	{ "u4*", "a PowerMac system bus" },
};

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
};

int classify_bus_number(const char *sysname)
{
	uint64_t number;

	return sysname && text_starts(sysname, "i2c-") &&
			       text_to_number(sysname + 4, INT_MAX, &number)
		       ? (int)number
		       : -1;
}

static const char *attribute(struct udev_device *device, const char *name)
{
	const char *value = udev_device_get_sysattr_value(device, name);

	return value ? value : "";
}

/* A bit for each of 0x50 to 0x57 where the kernel has a memory module's client. */
static unsigned int spd_clients(struct udev_device *adapter, int number)
{
	static const char *const names[] = { "spd", "ee1004", "spd5118", NULL };
	unsigned int found = 0;

	for (unsigned int i = 0; i < 8; i++) {
		char path[32];

		snprintf(path, sizeof(path), "%d-%04x/name", number, BUS_EDID_ADDRESS + i);
		found |= (unsigned int)(text_choice(attribute(adapter, path), names) >= 0) << i;
	}
	return found;
}

static const char *system_reason(struct udev_device *device)
{
	int number = classify_bus_number(udev_device_get_sysname(device));
	const char *name = attribute(device, "name");

	if (number < 0)
		return text_starts(attribute(device, "class"), "0x0c05") ? system_names[0].reason
									 : NULL;
	if (spd_clients(device, number))
		return "a bus with memory modules on it";
	for (size_t i = 0; i < ARRAY_SIZE(system_names); i++)
		if (!fnmatch(system_names[i].pattern, name, 0) &&
		    strcmp(name, "SMBus stub driver") != 0)
			return system_names[i].reason;
	return NULL;
}

static bool is_gpu(struct udev_device *device)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/drm", udev_device_get_syspath(device));
	return text_starts(attribute(device, "class"), "0x03") || !access(path, F_OK);
}

void classify_adapter(struct udev_device *adapter, struct bus_info *info)
{
	bool on_gpu = false;

	info->declares_spd = spd_clients(adapter, info->number) & 1;
	/* A multiplexer's channels have names of their own, so every ancestor has a say. */
	for (struct udev_device *device = adapter; device && !info->reason;
	     device = udev_device_get_parent(device)) {
		info->reason = system_reason(device);
		on_gpu |= is_gpu(device);
	}
	info->class = info->reason ? BUS_SYSTEM : BUS_OTHER;
	for (size_t i = 0; i < ARRAY_SIZE(ddc_names) && on_gpu && !info->reason; i++)
		if (!fnmatch(ddc_names[i], info->adapter, 0))
			info->class = BUS_DISPLAY;
	/* Tegra's display engine is no PCI device, and has no DRM node of its own. */
	if (!info->reason && text_starts(info->adapter, "NVIDIA SOC i2c adapter "))
		info->class = BUS_DISPLAY;
}
