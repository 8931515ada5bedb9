// SPDX-License-Identifier: GPL-2.0
#include <drm/drm_fbdev_generic.h>

void *probe = drm_fbdev_generic_setup;
