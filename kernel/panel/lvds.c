// SPDX-License-Identifier: GPL-2.0
/*
 * Orient Display AFY1280800A0: an LVDS panel with five rails and no registers.
 * Section numbers are its datasheet's.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_panel.h>

#include "../dt/properties.h"
#include "lifetime.h"
#include "mode.h"
#include "../compat/compat.h"

/*
 * Section 10. Which gap each of T2 to T4 and T7 to T10 names is not confirmed,
 * but these are within all of them.
 */
#define PK_LVDS_RAIL_GAP_MS	5
#define PK_LVDS_MAX_GAP_MS	10
/* T5: from valid video to the light. */
#define PK_LVDS_LIGHT_MS	130
/* T6: the longest that VDD may take to fall. */
#define PK_LVDS_DISCHARGE_MS	10

/* In the default order of switching on. */
enum pk_rail { PK_VDD, PK_VGL, PK_AVDD, PK_VGH, PK_VCOM, PK_RAILS };

static const char *const pk_rail_ids[PK_RAILS] = { "power", "vgl", "avdd", "vgh", "vcom" };

/**
 * struct pk_lvds - one panel; the host serialises all calls
 * @panel: must come first, for pk_panel_create()
 * @dev: the platform device
 * @mode: what the host sends
 * @backlight: may be NULL
 * @supplies: by rail; NULL where the board sequences the rail itself
 * @order: the rails that are switched here, in the order of switching on
 * @count: length of @order
 * @gap_ms: between two rails on the way up
 * @raised: how many of @order are on
 */
struct pk_lvds {
	struct drm_panel panel;
	struct device *dev;
	struct pk_panel_mode mode;
	struct backlight_device *backlight;
	struct regulator *supplies[PK_RAILS];
	enum pk_rail order[PK_RAILS];
	unsigned int count;
	u32 gap_ms;
	unsigned int raised;
};

/*
 * Section 9 limits only the totals, to 1410..1470 and 815..833. The ranges here
 * add up to those, so that a host may pick any value of each.
 */
static const struct display_timing pk_lvds_timing = {
	.pixelclock = { 68900000, 71100000, 73400000 },
	.hactive = { 1280, 1280, 1280 },
	.hfront_porch = { 50, 64, 78 },
	.hsync_len = { 30, 32, 34 },
	.hback_porch = { 50, 64, 78 },
	.vactive = { 800, 800, 800 },
	.vfront_porch = { 6, 9, 13 },
	.vsync_len = { 3, 5, 7 },
	.vback_porch = { 6, 9, 13 },
	.flags = DISPLAY_FLAGS_DE_HIGH,
};

static struct pk_lvds *to_pk_lvds(struct drm_panel *panel)
{
	return container_of(panel, struct pk_lvds, panel);
}

/* The gaps have upper limits, which msleep() could overrun. */
static void pk_lvds_wait(unsigned int ms)
{
	if (ms)
		usleep_range(ms * USEC_PER_MSEC, ms * USEC_PER_MSEC + 200);
}

/*
 * A rail that stays up keeps those before it up too: VGH without VGL can latch
 * up the gate driver. That is no error to the core, which would then skip the
 * next preparation.
 */
static int pk_lvds_unprepare(struct drm_panel *panel)
{
	struct pk_lvds *lvds = to_pk_lvds(panel);
	int ret;

	while (lvds->raised) {
		enum pk_rail rail = lvds->order[lvds->raised - 1];

		ret = regulator_disable(lvds->supplies[rail]);
		if (ret) {
			dev_err(lvds->dev, "cannot disable %s-supply: %pe\n", pk_rail_ids[rail],
				ERR_PTR(ret));
			break;
		}

		lvds->raised--;
		pk_lvds_wait(lvds->raised ? min_t(u32, lvds->gap_ms, PK_LVDS_RAIL_GAP_MS) :
					    PK_LVDS_DISCHARGE_MS);
	}

	return 0;
}

static int pk_lvds_prepare(struct drm_panel *panel)
{
	struct pk_lvds *lvds = to_pk_lvds(panel);
	int ret;

	while (lvds->raised < lvds->count) {
		enum pk_rail rail = lvds->order[lvds->raised];

		ret = regulator_enable(lvds->supplies[rail]);
		if (ret) {
			dev_err(lvds->dev, "cannot enable %s-supply: %pe\n", pk_rail_ids[rail],
				ERR_PTR(ret));
			pk_lvds_unprepare(panel);
			return ret;
		}

		lvds->raised++;
		pk_lvds_wait(lvds->gap_ms);
	}

	return 0;
}

static int pk_lvds_enable(struct drm_panel *panel)
{
	struct pk_lvds *lvds = to_pk_lvds(panel);

	/* Hosts go on to enable a panel whose preparation has failed. */
	if (lvds->raised < lvds->count)
		return -EIO;

	pk_lvds_wait(PK_LVDS_LIGHT_MS);

	return backlight_enable(lvds->backlight);
}

static int pk_lvds_disable(struct drm_panel *panel)
{
	return backlight_disable(to_pk_lvds(panel)->backlight);
}

static int pk_lvds_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	if (pk_panel_note_host(panel, connector->dev))
		return 0;

	return pk_panel_mode_offer(&to_pk_lvds(panel)->mode, connector);
}

static enum drm_panel_orientation pk_lvds_get_orientation(struct drm_panel *panel)
{
	return to_pk_lvds(panel)->mode.orientation;
}

static int pk_lvds_get_timings(struct drm_panel *panel, unsigned int count,
			       struct display_timing *timings)
{
	if (timings && count)
		timings[0] = pk_lvds_timing;

	return 1;
}

static const struct drm_panel_funcs pk_lvds_funcs = {
	.prepare = pk_lvds_prepare,
	.enable = pk_lvds_enable,
	.disable = pk_lvds_disable,
	.unprepare = pk_lvds_unprepare,
	.get_modes = pk_lvds_get_modes,
	.get_orientation = pk_lvds_get_orientation,
	.get_timings = pk_lvds_get_timings,
};

static void pk_lvds_choose_mode(struct pk_panel_mode *mode, struct pk_props *props)
{
	static const char *const mappings[] = { "vesa-24", "jeida-24", "jeida-18" };
	static const u32 formats[ARRAY_SIZE(mappings)] = {
		MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
		MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
		MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
	};
	struct display_timing *timing = &mode->timing;
	struct timing_entry *const blanking[] = {
		&timing->hfront_porch, &timing->hsync_len, &timing->hback_porch,
		&timing->vfront_porch, &timing->vsync_len, &timing->vback_porch,
	};
	unsigned int i;

	mode->bus_format = formats[pk_prop_choice(props, "data-mapping", mappings,
						  ARRAY_SIZE(mappings), 0)];
	mode->bits_per_colour = mode->bus_format == MEDIA_BUS_FMT_RGB666_1X7X3_SPWG ? 6 : 8;
	mode->width_mm = 217;
	mode->height_mm = 136;

	/* The panel follows DE alone, so the device tree may split the blanking as it likes. */
	*timing = pk_lvds_timing;
	for (i = 0; i < ARRAY_SIZE(blanking); i++) {
		blanking[i]->min = 1;
		blanking[i]->max = 190;
	}

	pk_panel_mode_read(mode, props);
	pk_panel_mode_limit(props, "the horizontal total",
			    timing->hactive.typ + timing->hfront_porch.typ +
			    timing->hsync_len.typ + timing->hback_porch.typ, 1410, 1470);
	pk_panel_mode_limit(props, "the vertical total",
			    timing->vactive.typ + timing->vfront_porch.typ +
			    timing->vsync_len.typ + timing->vback_porch.typ, 815, 833);
}

static void pk_lvds_choose_order(struct pk_lvds *lvds, struct pk_props *props)
{
	static const char name[] = "panelkit,rail-order";
	const char *ids[PK_RAILS + 1] = { pk_rail_ids[PK_VDD] };
	unsigned long listed = 0;
	int count = PK_RAILS;
	int i, rail;

	if (pk_prop_present(props, name))
		count = 1 + device_property_read_string_array(props->dev, name, ids + 1, PK_RAILS);
	else
		memcpy(ids, pk_rail_ids, sizeof(pk_rail_ids));

	if (count < 2)
		pk_prop_refuse(props, name, "must be a list of strings");

	for (i = 0; i < count && !props->error; i++) {
		rail = match_string(pk_rail_ids, PK_RAILS, ids[i]);
		if (rail < 0 || __test_and_set_bit(rail, &listed))
			pk_prop_refuse(props, name,
				       "\"%s\" is repeated, or not vgl, avdd, vgh or vcom", ids[i]);
		else if (rail == PK_VGL && listed & BIT(PK_VGH))
			pk_prop_refuse(props, name, "vgh before vgl can latch up the gate driver");
		else if (lvds->supplies[rail])
			lvds->order[lvds->count++] = rail;
	}

	for (rail = 0; rail < PK_RAILS; rail++)
		if (lvds->supplies[rail] && !(listed & BIT(rail)))
			pk_prop_refuse(props, name, "leaves out %s, which has a supply",
				       pk_rail_ids[rail]);
}

static int pk_lvds_get_rails(struct pk_lvds *lvds, struct pk_props *props)
{
	static const char vcom_name[] = "panelkit,vcom-microvolt";
	/* Section 3. */
	u32 vcom_uv = pk_prop_u32(props, vcom_name, 2700000, 3300000, 0);
	unsigned int rail;
	int ret;

	for (rail = 0; rail < PK_RAILS; rail++)
		lvds->supplies[rail] = pk_prop_supply(props, pk_rail_ids[rail]);

	lvds->gap_ms = pk_prop_u32(props, "panelkit,rail-delay-ms", 0, PK_LVDS_MAX_GAP_MS,
				   PK_LVDS_RAIL_GAP_MS);
	pk_lvds_choose_order(lvds, props);

	if (vcom_uv && !lvds->supplies[PK_VCOM])
		pk_prop_refuse(props, vcom_name, "needs vcom-supply");
	if (props->error || !vcom_uv)
		return props->error;

	/* The nearest step of the regulator, within 25 mV, will do. */
	ret = regulator_set_voltage_tol(lvds->supplies[PK_VCOM], vcom_uv, 25000);
	if (ret)
		return dev_err_probe(props->dev, ret, "%s: vcom-supply cannot give it\n",
				     vcom_name);

	return 0;
}

static int pk_lvds_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct pk_props props = { .dev = dev };
	struct pk_lvds *lvds;
	int ret;

	lvds = pk_panel_create(dev, sizeof(*lvds), &pk_lvds_funcs, DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(lvds))
		return PTR_ERR(lvds);

	lvds->dev = dev;
	pk_lvds_choose_mode(&lvds->mode, &props);
	ret = pk_lvds_get_rails(lvds, &props) ?: pk_props_finish(&props);
	if (ret)
		return ret;

	lvds->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(lvds->backlight))
		return dev_err_probe(dev, PTR_ERR(lvds->backlight), "cannot get backlight\n");

	/* Backlight drivers tend to start lit, and there is no picture yet. */
	ret = backlight_disable(lvds->backlight);
	if (ret)
		return dev_err_probe(dev, ret, "cannot switch the backlight off\n");

	platform_set_drvdata(pdev, lvds);
	drm_panel_add(&lvds->panel);

	return 0;
}

/* The host may go after the regulators, or never; both steps do no harm twice. */
static void pk_lvds_shutdown(struct platform_device *pdev)
{
	struct pk_lvds *lvds = platform_get_drvdata(pdev);

	if (pk_lvds_disable(&lvds->panel))
		dev_err(&pdev->dev, "cannot switch the backlight off\n");

	pk_lvds_unprepare(&lvds->panel);
}

static pk_remove_result pk_lvds_remove(struct platform_device *pdev)
{
	struct pk_lvds *lvds = platform_get_drvdata(pdev);

	drm_panel_remove(&lvds->panel);
	pk_lvds_shutdown(pdev);

	return PK_REMOVED;
}

static const struct of_device_id pk_lvds_of_ids[] = {
	{ .compatible = "orient-display,afy1280800a0" },
	{ }
};
MODULE_DEVICE_TABLE(of, pk_lvds_of_ids);

static struct platform_driver pk_lvds_driver = {
	.driver = {
		.name = "panel-panelkit-lvds",
		.of_match_table = pk_lvds_of_ids,
	},
	.probe = pk_lvds_probe,
	.remove = pk_lvds_remove,
	.shutdown = pk_lvds_shutdown,
};
module_platform_driver(pk_lvds_driver);

MODULE_DESCRIPTION("Panel driver for the Orient Display AFY1280800A0");
MODULE_LICENSE("GPL");
