// SPDX-License-Identifier: MIT
/*
 * A graphics driver is often loaded from the initramfs, and then looks for the image there. A hook
 * makes initramfs-tools or dracut copy the images in, beside the module option that names them.
 */
#ifndef EDIDFLASH_OVERRIDE_INITRAMFS_H
#define EDIDFLASH_OVERRIDE_INITRAMFS_H

#include "override/steps.h"

/* Install the hook for each tool that the system has, or remove them all. */
void initramfs_set_hooks(struct steps *steps, bool wanted);

/* Build the initramfs of every installed kernel again; false if there is no tool to do it. */
bool initramfs_rebuild(struct steps *steps);

#endif
