// SPDX-License-Identifier: GPL-2.0
#include <drm/drm_fbdev_shmem.h>

void *probe = drm_fbdev_shmem_setup;
