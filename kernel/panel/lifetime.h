/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Lets a panel's driver go while a display controller and its clients use it.
 */

#ifndef PK_PANEL_LIFETIME_H
#define PK_PANEL_LIFETIME_H

#include <drm/drm_panel.h>

struct drm_device;

/*
 * Allocates @size bytes that begin with a struct drm_panel. They last until
 * @dev is unbound and the panel's host is released. drm_panel.dev is not @dev.
 */
void *pk_panel_create(struct device *dev, size_t size, const struct drm_panel_funcs *funcs,
		      int connector_type);

/* For get_modes(), the first call in which a panel learns who its host is. */
int pk_panel_note_host(struct drm_panel *panel, struct drm_device *host);

#endif
