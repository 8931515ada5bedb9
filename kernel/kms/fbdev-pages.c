// SPDX-License-Identifier: GPL-2.0
/*
 * Repairs what deferred I/O does to the pages of /dev/fbN in Linux 6.12.
 *
 * There it borrows page->mapping from each page that a program maps, and leaves
 * it NULL. With shmem behind the framebuffer, freeing the buffer then waits for
 * those pages for ever, at full load, and the device can never be unbound. So
 * the buffer is kept until fbdev is gone, and its pages are given back first.
 * Where the kernel borrows nothing, nothing is changed.
 */

#include <linux/pagemap.h>

#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_managed.h>

#include "kms.h"

static void pk_fbdev_return_pages(struct drm_device *drm, void *data)
{
	struct drm_gem_object *buffer = data;
	struct address_space *mapping = buffer->filp->f_mapping;
	struct folio *folio;
	unsigned long index;

	xa_lock_irq(&mapping->i_pages);
	xa_for_each(&mapping->i_pages, index, folio)
		if (!xa_is_value(folio) && !folio->mapping)
			folio->mapping = mapping;
	xa_unlock_irq(&mapping->i_pages);

	drm_gem_object_put(buffer);
}

void pk_fbdev_guard_pages(struct drm_device *drm)
{
	struct drm_gem_object *buffer;

	if (!drm->fb_helper || !drm->fb_helper->fb)
		return;

	buffer = drm->fb_helper->fb->obj[0];
	drm_gem_object_get(buffer);
	if (drmm_add_action_or_reset(drm, pk_fbdev_return_pages, buffer))
		dev_warn(drm->dev, "out of memory; do not unbind after mapping the fbdev\n");
}
