// SPDX-License-Identifier: GPL-2.0
#include <drm/drm_panel.h>

void *probe = __devm_drm_panel_alloc;
