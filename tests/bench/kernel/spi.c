// SPDX-License-Identifier: GPL-2.0
/* An SPI controller with the panel on chip select 0, and a polled neighbour for chip select 1. */
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/spi/spi.h>

#include "bench.h"

/* What a real controller is taken to need for starting and finishing a transfer. */
#define TRANSFER_OVERHEAD_NS	(15 * NSEC_PER_USEC)

struct bench_host {
	struct bench_station *station;
	u32 max_transfer_size;
};

void bench_sleep_until(ktime_t deadline)
{
	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS));
}

static struct bench_host *host_of(struct spi_device *spi)
{
	return spi_controller_get_devdata(spi->controller);
}

static bool is_panel(struct spi_device *spi)
{
	return spi_get_chipselect(spi, 0) == 0;
}

static size_t max_transfer_size(struct spi_device *spi)
{
	return host_of(spi)->max_transfer_size;
}

static int set_idle_clock(struct spi_device *spi)
{
	bench_post(host_of(spi)->station, BENCH_SPI_IDLE_CLOCK, 0, !!(spi->mode & SPI_CPOL));
	return 0;
}

static int prepare_message(struct spi_controller *controller, struct spi_message *message)
{
	return set_idle_clock(message->spi);
}

static void set_cs(struct spi_device *spi, bool high)
{
	if (is_panel(spi))
		bench_post(host_of(spi)->station, BENCH_SPI_SELECT, 0, !high);
}

/* Returns the time of the first clock edge. */
static ktime_t exchange(struct spi_device *spi, struct spi_transfer *transfer, u32 length)
{
	struct bench_spi header = {
		.clock_hz = transfer->speed_hz,
		.length = length,
		.bits_per_word = transfer->bits_per_word,
		.mode = spi->mode & SPI_MODE_X_MASK,
		.sends = !!transfer->tx_buf,
		.receives = !!transfer->rx_buf,
	};
	struct bench_event event = {
		.type = BENCH_SPI_TRANSFER,
		.flags = BENCH_HAS_PAYLOAD | (header.receives ? BENCH_QUESTION : 0),
		.value = sizeof(header) + (header.sends ? length : 0),
	};
	ktime_t start = bench_begin(host_of(spi)->station, event);

	bench_append(&header, sizeof(header));
	if (header.sends)
		bench_append(transfer->tx_buf, length);
	if (header.receives)
		bench_end_and_ask(transfer->rx_buf, length);
	else
		bench_end();
	return start;
}

/* Where a short transfer ends: after the fault's argument in bytes, or else half-way. */
static u32 cut_length(struct bench_fault *fault, u32 length)
{
	u32 cut;

	return kstrtou32(fault->argument, 0, &cut) ? length / 2 : min(cut, length - 1);
}

static int transfer_one(struct spi_controller *controller, struct spi_device *spi,
			struct spi_transfer *transfer)
{
	struct bench_station *station = host_of(spi)->station;
	unsigned int word_size = DIV_ROUND_UP(transfer->bits_per_word, 8);
	ktime_t start = ktime_get();
	u32 length = transfer->len;
	u64 bits, busy_ns;
	int status = 0;

	if (length > max_transfer_size(spi))
		return -EMSGSIZE;

	if (is_panel(spi)) {
		if (bench_fault_due(station, BENCH_FAULT_SPI_ERROR))
			return -EIO;
		if (bench_fault_due(station, BENCH_FAULT_SPI_SHORT)) {
			length = cut_length(&station->faults[BENCH_FAULT_SPI_SHORT], length);
			status = -ETIMEDOUT;
		} else if (bench_fault_due(station, BENCH_FAULT_SPI_SILENT_SHORT)) {
			length = cut_length(&station->faults[BENCH_FAULT_SPI_SILENT_SHORT], length);
		}
		length = rounddown(length, word_size);
		/* The core adds the whole length of a transfer that reports no error. */
		if (!status)
			controller->cur_msg->actual_length -= transfer->len - length;
		if (length)
			start = exchange(spi, transfer, length);
	}

	bits = (u64)(length / word_size) * transfer->bits_per_word;
	busy_ns = DIV_ROUND_UP_ULL(bits * NSEC_PER_SEC, transfer->speed_hz) + TRANSFER_OVERHEAD_NS;
	transfer->effective_speed_hz = transfer->speed_hz;
	if (is_panel(spi)) {
		station->counters[BENCH_SPI_TRANSFERS]++;
		station->counters[BENCH_SPI_BYTES] += length;
		station->counters[BENCH_SPI_BUSY_NS] += busy_ns;
	}
	bench_sleep_until(ktime_add_ns(start, busy_ns));
	return status;
}

static int bench_spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *controller;
	struct bench_host *host;

	controller = __devm_spi_alloc_controller(dev, sizeof(*host), false);
	if (!controller)
		return -ENOMEM;
	host = spi_controller_get_devdata(controller);
	host->station = bench_claim_station(dev);
	if (IS_ERR(host->station))
		return PTR_ERR(host->station);
	host->max_transfer_size = INT_MAX;
	of_property_read_u32(dev->of_node, "bench,max-transfer-size", &host->max_transfer_size);

	controller->dev.of_node = dev->of_node;
	controller->bus_num = host->station->id;
	controller->num_chipselect = 2;
	controller->max_speed_hz = 125000000;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | SPI_3WIRE;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	if (of_property_read_bool(dev->of_node, "bench,wide-words"))
		controller->bits_per_word_mask = SPI_BPW_RANGE_MASK(1, 16);
	if (!of_property_read_bool(dev->of_node, "bench,late-clock-polarity"))
		controller->setup = set_idle_clock;
	controller->prepare_message = prepare_message;
	controller->max_transfer_size = max_transfer_size;
	controller->set_cs = set_cs;
	controller->transfer_one = transfer_one;
	return devm_spi_register_controller(dev, controller);
}

struct platform_driver bench_spi_driver = {
	.driver = { BENCH_DRIVER("bench-spi", "bench,spi") },
	.probe = bench_spi_probe,
};

/* Like a resistive touch chip: three bytes now and then. Its wait includes their own time. */
static int poll_neighbour(void *data)
{
	struct spi_device *spi = data;
	u64 *counters = host_of(spi)->station->counters;
	u64 start, waited;

	while (!kthread_should_stop()) {
		start = ktime_get_ns();
		if (spi_w8r16(spi, 0) >= 0)
			counters[BENCH_NEIGHBOUR_TRANSFERS]++;
		waited = ktime_get_ns() - start;
		if (waited > counters[BENCH_NEIGHBOUR_WORST_WAIT_NS])
			counters[BENCH_NEIGHBOUR_WORST_WAIT_NS] = waited;
		/* A period that is no multiple of a frame or a tick, to meet every phase. */
		usleep_range(4700, 4701);
	}
	return 0;
}

static void stop_neighbour(void *thread)
{
	kthread_stop(thread);
}

static int bench_neighbour_probe(struct spi_device *spi)
{
	struct task_struct *thread = kthread_run(poll_neighbour, spi, "bench-neighbour");

	if (IS_ERR(thread))
		return PTR_ERR(thread);
	/* As an interrupt thread is, so that it waits for the bus and not for the CPU. */
	sched_set_fifo(thread);
	return devm_add_action_or_reset(&spi->dev, stop_neighbour, thread);
}

struct spi_driver bench_neighbour_driver = {
	.driver = { BENCH_DRIVER("bench-neighbour", "bench,neighbour") },
	.id_table = (const struct spi_device_id[]) { { .name = "neighbour" }, { } },
	.probe = bench_neighbour_probe,
};
