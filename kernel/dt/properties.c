// SPDX-License-Identifier: GPL-2.0
/*
 * Strict reading of a panel's device-tree node.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include "properties.h"

#define PK_PROP_PREFIX "panelkit,"

int pk_prop_refuse(struct pk_props *props, const char *name, const char *format, ...)
{
	va_list args;
	struct va_format reason = { .fmt = format, .va = &args };

	if (props->error)
		return props->error;

	va_start(args, format);
	props->error = dev_err_probe(props->dev, -EINVAL, "%s: %pV\n", name, &reason);
	va_end(args);

	return props->error;
}
EXPORT_SYMBOL_GPL(pk_prop_refuse);

static bool pk_prop_was_asked(const struct pk_props *props, const char *name)
{
	return match_string(props->asked, props->asked_count, name) >= 0;
}

static struct property *pk_prop_find(struct pk_props *props, const char *name)
{
	if (strstarts(name, PK_PROP_PREFIX) && !pk_prop_was_asked(props, name) &&
	    !WARN_ON(props->asked_count == ARRAY_SIZE(props->asked)))
		props->asked[props->asked_count++] = name;

	return of_find_property(props->dev->of_node, name, NULL);
}

bool pk_prop_present(struct pk_props *props, const char *name)
{
	return pk_prop_find(props, name);
}
EXPORT_SYMBOL_GPL(pk_prop_present);

bool pk_prop_flag(struct pk_props *props, const char *name)
{
	const struct property *prop = pk_prop_find(props, name);

	/* "= <0>" would otherwise switch it on. */
	if (prop && prop->length)
		pk_prop_refuse(props, name, "takes no value; leave it out to switch it off");

	return prop;
}
EXPORT_SYMBOL_GPL(pk_prop_flag);

void pk_prop_u32s(struct pk_props *props, const char *name, u32 min, u32 max,
		  u32 *values, size_t count)
{
	const struct property *prop = pk_prop_find(props, name);
	size_t i;

	if (!prop)
		return;

	if (prop->length != count * sizeof(u32)) {
		pk_prop_refuse(props, name, "must hold %zu cell(s)", count);
		return;
	}

	for (i = 0; i < count; i++) {
		u32 value = be32_to_cpup((const __be32 *)prop->value + i);

		if (value < min || value > max)
			pk_prop_refuse(props, name, "%u is outside %u to %u", value, min, max);
		else
			values[i] = value;
	}
}

u32 pk_prop_u32(struct pk_props *props, const char *name, u32 min, u32 max, u32 fallback)
{
	pk_prop_u32s(props, name, min, max, &fallback, 1);

	return fallback;
}
EXPORT_SYMBOL_GPL(pk_prop_u32);

bool pk_prop_bytes(struct pk_props *props, const char *name, u8 *bytes, size_t count)
{
	const struct property *prop = pk_prop_find(props, name);

	if (!prop)
		return false;

	if (prop->length != count) {
		pk_prop_refuse(props, name, "must hold %zu bytes, not %d", count, prop->length);
		return false;
	}

	memcpy(bytes, prop->value, count);
	return true;
}

unsigned int pk_prop_choice(struct pk_props *props, const char *name,
			    const char *const *choices, size_t count, unsigned int fallback)
{
	const char *value = "";
	char known[80];
	size_t i, used = 0;
	int index;

	if (!pk_prop_find(props, name))
		return fallback;

	if (!of_property_read_string(props->dev->of_node, name, &value)) {
		index = match_string(choices, count, value);
		if (index >= 0)
			return index;
	}

	for (i = 0; i < count; i++)
		used += scnprintf(known + used, sizeof(known) - used, " %s", choices[i]);
	pk_prop_refuse(props, name, "\"%s\" is not one of%s", value, known);

	return fallback;
}
EXPORT_SYMBOL_GPL(pk_prop_choice);

unsigned int pk_prop_rotation(struct pk_props *props)
{
	u32 degrees = pk_prop_u32(props, "rotation", 0, U32_MAX, 0);

	if (degrees % 90 == 0 && degrees < 360)
		return degrees;

	pk_prop_refuse(props, "rotation", "%u is not 0, 90, 180 or 270", degrees);
	return 0;
}
EXPORT_SYMBOL_GPL(pk_prop_rotation);

struct gpio_desc *pk_prop_gpio(struct pk_props *props, const char *id, enum gpiod_flags flags)
{
	struct gpio_desc *gpio;

	if (props->error)
		return NULL;

	gpio = devm_gpiod_get_optional(props->dev, id, flags);
	if (!IS_ERR(gpio))
		return gpio;

	props->error = dev_err_probe(props->dev, PTR_ERR(gpio), "cannot get %s-gpios\n", id);
	return NULL;
}

struct regulator *pk_prop_supply(struct pk_props *props, const char *id)
{
	struct regulator *supply;
	char name[32];

	if (props->error)
		return NULL;

	supply = devm_regulator_get_optional(props->dev, id);
	if (!IS_ERR(supply))
		return supply;

	snprintf(name, sizeof(name), "%s-supply", id);
	if (PTR_ERR(supply) != -ENODEV)
		props->error = dev_err_probe(props->dev, PTR_ERR(supply), "cannot get %s\n", name);
	else if (IS_ENABLED(CONFIG_REGULATOR) && pk_prop_present(props, name))
		pk_prop_refuse(props, name, "is not the phandle of a regulator");

	return NULL;
}
EXPORT_SYMBOL_GPL(pk_prop_supply);

int pk_props_finish(struct pk_props *props)
{
	const struct property *prop;

	for_each_property_of_node(props->dev->of_node, prop)
		if (strstarts(prop->name, PK_PROP_PREFIX) && !pk_prop_was_asked(props, prop->name))
			pk_prop_refuse(props, prop->name,
				       "is unknown, or does not apply to this module and bus");

	return props->error;
}
EXPORT_SYMBOL_GPL(pk_props_finish);
