// SPDX-License-Identifier: GPL-2.0
/*
 * What all chips share: supplies, reset, light, and the order of their use.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/regulator/consumer.h>

#include "../dt/properties.h"
#include "chip.h"
#include "../compat/compat.h"

static const char *const pk_supply_ids[] = { "power", "io" };

const char *const pk_wire_format_names[] = {
	[PK_WIRE_RGB565] = "rgb565",
	[PK_WIRE_RGB666] = "rgb666",
	[PK_WIRE_RGB444] = "rgb444",
	[PK_WIRE_MONO] = "mono",
};

void pk_sleep_until(ktime_t deadline)
{
	s64 left_ns = ktime_to_ns(ktime_sub(deadline, ktime_get()));
	unsigned long left_us;

	if (left_ns <= 0)
		return;

	/* Not msleep(), which can add 12 ms to each wait of the start-up. */
	left_us = DIV_ROUND_UP_ULL(left_ns, NSEC_PER_USEC);
	usleep_range(left_us, left_us + 200);
}
EXPORT_SYMBOL_GPL(pk_sleep_until);

int pk_chip_pulse_reset(struct pk_chip *chip, unsigned int hold_us)
{
	int ret;

	ret = pk_gpio_set(chip->reset, 1);
	if (!ret && chip->bus->ops->settle)
		ret = chip->bus->ops->settle(chip->bus);
	if (ret)
		return ret;

	pk_sleep_until(ktime_add_us(ktime_get(), hold_us));

	return pk_gpio_set(chip->reset, 0);
}

static void pk_chip_cut_supplies(struct pk_chip *chip, unsigned int count)
{
	while (count--)
		if (chip->supplies[count] && regulator_disable(chip->supplies[count]))
			dev_err_ratelimited(chip->dev, "cannot disable %s-supply\n",
					    pk_supply_ids[count]);
}

static int pk_chip_power_on(struct pk_chip *chip)
{
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(chip->supplies); i++) {
		ret = chip->supplies[i] ? regulator_enable(chip->supplies[i]) : 0;
		if (ret) {
			dev_err_ratelimited(chip->dev, "cannot enable %s-supply: %pe\n",
					    pk_supply_ids[i], ERR_PTR(ret));
			pk_chip_cut_supplies(chip, i);
			return ret;
		}
	}

	chip->power = PK_POWER_ASLEEP;
	chip->needs_reset = true;
	return 0;
}

int pk_chip_start(struct pk_chip *chip)
{
	int ret = 0;

	lockdep_assert_held(&chip->lock);

	if (chip->power == PK_POWER_OFF)
		ret = pk_chip_power_on(chip);

	if (!ret && chip->needs_reset) {
		chip->power = PK_POWER_ASLEEP;
		ret = chip->ops->reset(chip);
	}

	if (!ret)
		ret = chip->ops->configure(chip);

	chip->needs_reset = ret;
	chip->memory_touched = true;
	return ret;
}
EXPORT_SYMBOL_GPL(pk_chip_start);

int pk_chip_show(struct pk_chip *chip)
{
	int ret;

	lockdep_assert_held(&chip->lock);

	ret = chip->ops->show(chip);
	if (ret)
		chip->needs_reset = true;
	else
		chip->power = PK_POWER_ON;

	return ret;
}
EXPORT_SYMBOL_GPL(pk_chip_show);

void pk_chip_sleep(struct pk_chip *chip)
{
	int ret;

	lockdep_assert_held(&chip->lock);

	if (chip->power != PK_POWER_ON)
		return;

	chip->power = PK_POWER_ASLEEP;
	ret = chip->ops->sleep(chip);
	if (ret) {
		dev_err_ratelimited(chip->dev, "cannot put the panel to sleep: %pe\n",
				    ERR_PTR(ret));
		chip->needs_reset = true;
	}
}
EXPORT_SYMBOL_GPL(pk_chip_sleep);

void pk_chip_power_off(struct pk_chip *chip)
{
	pk_chip_sleep(chip);

	if (chip->power == PK_POWER_OFF)
		return;

	if (chip->ops->abort)
		chip->ops->abort(chip);

	/* A high RESX would feed the unpowered chip through its protection diode. */
	if (pk_gpio_set(chip->reset, 1))
		dev_err_ratelimited(chip->dev, "cannot assert reset-gpios\n");

	pk_chip_cut_supplies(chip, ARRAY_SIZE(chip->supplies));
	chip->power = PK_POWER_OFF;
}
EXPORT_SYMBOL_GPL(pk_chip_power_off);

/* Returns 1 if the chip must be started again, 0 if not, or the bus's error. */
int pk_chip_is_lost(struct pk_chip *chip)
{
	int ret;

	lockdep_assert_held(&chip->lock);

	if (!chip->answers || chip->power != PK_POWER_ON)
		return 0;

	ret = chip->ops->is_lost(chip);
	if (ret > 0) {
		dev_warn_ratelimited(chip->dev,
				     "the controller has lost its set-up; starting it again\n");
		chip->needs_reset = true;
	}

	return ret;
}
EXPORT_SYMBOL_GPL(pk_chip_is_lost);

int pk_chip_set_light(struct pk_chip *chip, bool on)
{
	int ret;

	if (chip->ops->set_light) {
		mutex_lock(&chip->lock);
		ret = chip->ops->set_light(chip, on);
		mutex_unlock(&chip->lock);
	} else {
		ret = on ? backlight_enable(chip->backlight) : backlight_disable(chip->backlight);
	}

	if (ret)
		dev_err_ratelimited(chip->dev, "cannot switch the backlight: %pe\n", ERR_PTR(ret));

	return ret;
}
EXPORT_SYMBOL_GPL(pk_chip_set_light);

static int pk_chip_check_interface(struct pk_chip *chip, struct pk_props *props)
{
	const struct pk_module *module = chip->module;
	unsigned int offered = chip->rgb ? module->rgb_setup_interfaces : module->pixel_interfaces;
	const struct pk_bus *bus = chip->bus;

	if (offered & bus->interface)
		return 0;

	if (bus->interface & PK_SPI)
		return pk_prop_refuse(props, offered & PK_SPI ? "dc-gpios" : "compatible",
				      "the %s has no %s interface", module->id, bus->name);

	return pk_prop_refuse(props, pk_prop_present(props, "reg") ? "reg-io-width" : "data-gpios",
			      "the %s has no %u-bit 8080 interface", module->id, bus->width);
}

static int pk_chip_get_backlight(struct pk_chip *chip, struct pk_props *props)
{
	if (chip->ops->set_light && pk_prop_present(props, "backlight"))
		return pk_prop_refuse(props, "backlight", "the %s switches its own",
				      chip->module->id);

	chip->backlight = devm_of_find_backlight(chip->dev);
	if (IS_ERR(chip->backlight))
		return dev_err_probe(chip->dev, PTR_ERR(chip->backlight), "cannot get backlight\n");

	/* Backlight drivers tend to start lit, and there is no picture yet. */
	return chip->backlight ? pk_chip_set_light(chip, false) : 0;
}

struct pk_chip *pk_chip_create(const struct pk_module *module, struct pk_bus *bus,
			       const struct pk_rgb_port *rgb, struct pk_props *props)
{
	struct pk_chip *chip;
	unsigned int i;
	int ret;

	chip = devm_kzalloc(props->dev, module->type->ops->size, GFP_KERNEL);
	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = props->dev;
	chip->module = module;
	chip->ops = module->type->ops;
	chip->bus = bus;
	chip->rgb = rgb;
	mutex_init(&chip->lock);

	ret = pk_chip_check_interface(chip, props) ?: pk_chip_get_backlight(chip, props);
	if (ret)
		return ERR_PTR(ret);

	for (i = 0; i < ARRAY_SIZE(chip->supplies); i++)
		chip->supplies[i] = pk_prop_supply(props, pk_supply_ids[i]);
	chip->reset = pk_prop_gpio(props, "reset", GPIOD_OUT_HIGH);
	chip->mirror_x = pk_prop_flag(props, "panelkit,mirror-x");
	chip->mirror_y = pk_prop_flag(props, "panelkit,mirror-y");

	ret = props->error ?: chip->ops->init(chip, props);

	return ret ? ERR_PTR(ret) : chip;
}
EXPORT_SYMBOL_GPL(pk_chip_create);
