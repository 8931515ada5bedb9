// SPDX-License-Identifier: GPL-2.0
/*
 * Lets a panel's driver go while a display controller and its clients use it.
 *
 * DRM does not tell a host that its panel is gone, so device links unbind the
 * host first, and bind it again when the panel is back.
 *
 * A client can keep the host's drm_device for longer, and with it the bridge
 * and connector that DRM has allocated on drm_panel.dev. That is therefore a
 * device of its own, which the host keeps alive.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/slab.h>

#include <drm/drm_device.h>
#include <drm/drm_managed.h>

#include "lifetime.h"
#include "../compat/compat.h"

/**
 * struct pk_panel_anchor - owns the memory of a panel and of DRM's bridge to it
 * @dev: never registered; its last reference frees what was allocated on it
 * @bound: the real device, while the driver has it
 * @panel: allocated on @dev
 * @host: the newest of the hosts that hold a reference; only compared
 */
struct pk_panel_anchor {
	struct device dev;
	struct device *bound;
	struct drm_panel *panel;
	struct drm_device *host;
};

static struct pk_panel_anchor *to_pk_panel_anchor(struct device *dev)
{
	return container_of(dev, struct pk_panel_anchor, dev);
}

static void pk_panel_anchor_release(struct device *dev)
{
	kfree(to_pk_panel_anchor(dev));
}

static void pk_panel_driver_gone(void *data)
{
	static const struct drm_panel_funcs none;
	struct pk_panel_anchor *anchor = data;

	if (!IS_ERR_OR_NULL(anchor->panel))
		anchor->panel->funcs = &none;

	device_set_node(&anchor->dev, NULL);
	put_device(&anchor->dev);
}

void *pk_panel_create(struct device *dev, size_t size, const struct drm_panel_funcs *funcs,
		      int connector_type)
{
	struct pk_panel_anchor *anchor;
	int ret;

	anchor = kzalloc(sizeof(*anchor), GFP_KERNEL);
	if (!anchor)
		return ERR_PTR(-ENOMEM);

	anchor->bound = dev;
	anchor->dev.release = pk_panel_anchor_release;
	device_initialize(&anchor->dev);
	device_set_node(&anchor->dev, dev_fwnode(dev));

	ret = devm_add_action_or_reset(dev, pk_panel_driver_gone, anchor) ?:
	      dev_set_name(&anchor->dev, "%s", dev_name(dev));
	if (ret)
		return ERR_PTR(ret);

	anchor->panel = pk_panel_alloc(&anchor->dev, size, funcs, connector_type);
	return anchor->panel;
}
EXPORT_SYMBOL_GPL(pk_panel_create);

static void pk_panel_host_gone(struct drm_device *host, void *data)
{
	struct pk_panel_anchor *anchor = data;

	cmpxchg(&anchor->host, host, NULL);
	put_device(&anchor->dev);
	module_put(THIS_MODULE);
}

/* The device at the far end of the panel's port. It is bound, since it has asked for modes. */
static struct device *pk_panel_feeder(struct device *dev)
{
	struct device_node *endpoint = of_graph_get_next_endpoint(dev->of_node, NULL);
	struct device_node *node = of_graph_get_remote_port_parent(endpoint);
	struct device *feeder;

	/* The port of an i.MX6 LDB is in a channel's node, which is no device. */
	if (node && !node->fwnode.dev)
		node = of_get_next_parent(node);

	feeder = node ? node->fwnode.dev : NULL;
	of_node_put(node);
	of_node_put(endpoint);

	return feeder;
}

static void pk_panel_link(struct device *dev, struct device *consumer)
{
	if (!device_link_add(consumer, dev, DL_FLAG_AUTOPROBE_CONSUMER))
		dev_warn(dev, "cannot link to %s; unbind that before this panel\n",
			 dev_name(consumer));
}

int pk_panel_note_host(struct drm_panel *panel, struct drm_device *host)
{
	struct pk_panel_anchor *anchor = to_pk_panel_anchor(panel->dev);
	struct device *feeder;
	int ret;

	if (READ_ONCE(anchor->host) == host)
		return 0;

	ret = pk_drmm_add_last_action(host, pk_panel_host_gone, anchor);
	if (ret)
		return ret;

	__module_get(THIS_MODULE);
	get_device(&anchor->dev);
	WRITE_ONCE(anchor->host, host);

	/* Consumers are unbound in the order of their links, and a bridge must outlast its host. */
	pk_panel_link(anchor->bound, host->dev);
	feeder = pk_panel_feeder(anchor->bound);
	if (feeder && feeder != host->dev)
		pk_panel_link(anchor->bound, feeder);

	return 0;
}
EXPORT_SYMBOL_GPL(pk_panel_note_host);
