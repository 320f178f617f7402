// SPDX-License-Identifier: MIT
#include "bus/quirks.h"

#include <fnmatch.h>

#include "base/alloc.h"

static const struct {
	const char *pattern;
	unsigned int quirks;
} adapters[] = {
	/* rockchip/inno_hdmi.c answers EINVAL to any data. */
	{ "Inno HDMI", QUIRK_NO_WRITE },
	/* mediatek/mtk_hdmi_ddc.c sends only the offset, and reports success. */
	{ "mediatek-hdmi-ddc", QUIRK_NO_WRITE },
	/* display/drm_dp_mst_topology.c joins messages only if the last is a read. */
	{ "DPMST", QUIRK_NO_SEGMENT_WRITE },
	/* bridge/synopsys/dw-hdmi.c applies the segment to reads only. */
	{ "DesignWare HDMI*", QUIRK_NO_SEGMENT_WRITE | QUIRK_SINGLE_BYTES },
	/* NVIDIA's nv-i2c.c runs each message as a transfer of its own. */
	{ "NVIDIA *i2c adapter *", QUIRK_SPLITS },
};

unsigned int bus_quirks(const struct bus_info *bus)
{
	for (size_t i = 0; i < ARRAY_SIZE(adapters); i++)
		if (!fnmatch(adapters[i].pattern, bus->adapter, 0))
			return adapters[i].quirks;
	return 0;
}
