// SPDX-License-Identifier: GPL-2.0
/*
 * Vblanks at the panel's rate, from a timer that runs only while they are awaited.
 *
 * They fall on whole periods of the monotonic clock, so the count and the phase
 * survive while the timer is off.
 */

#include <linux/math64.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "kms.h"
#include "../compat/compat.h"

static ktime_t pk_vblank_last(const struct pk_vblank *vblank)
{
	return div_u64(ktime_get_ns(), vblank->period_ns) * vblank->period_ns;
}

static void pk_vblank_arm(struct pk_vblank *vblank)
{
	hrtimer_start(&vblank->timer, ktime_add_ns(pk_vblank_last(vblank), vblank->period_ns),
		      HRTIMER_MODE_ABS);
}

static enum hrtimer_restart pk_vblank_tick(struct hrtimer *timer)
{
	struct pk_device *pk = container_of(timer, struct pk_device, vblank.timer);

	drm_crtc_handle_vblank(&pk->crtc);

	/* Not HRTIMER_RESTART: pk_vblank_enable() may be starting the timer too. */
	if (READ_ONCE(pk->vblank.enabled))
		pk_vblank_arm(&pk->vblank);

	return HRTIMER_NORESTART;
}

int pk_vblank_enable(struct drm_crtc *crtc)
{
	struct pk_vblank *vblank = &to_pk_device(crtc->dev)->vblank;

	WRITE_ONCE(vblank->enabled, true);
	pk_vblank_arm(vblank);

	return 0;
}

/* The tick may be the caller, or be waiting for a lock of the caller's, so it cannot be awaited. */
void pk_vblank_disable(struct drm_crtc *crtc)
{
	struct pk_vblank *vblank = &to_pk_device(crtc->dev)->vblank;

	WRITE_ONCE(vblank->enabled, false);
	hrtimer_try_to_cancel(&vblank->timer);
}

bool pk_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*max_error = 0;
	*time = pk_vblank_last(&to_pk_device(crtc->dev)->vblank);

	return true;
}

/* Sends @event, if any, at the next vblank; at once if the CRTC is off. */
void pk_vblank_send_next(struct drm_crtc *crtc, struct drm_pending_vblank_event *event)
{
	if (!event)
		return;

	spin_lock_irq(&crtc->dev->event_lock);
	if (drm_crtc_vblank_get(crtc))
		drm_crtc_send_vblank_event(crtc, event);
	else
		drm_crtc_arm_vblank_event(crtc, event);
	spin_unlock_irq(&crtc->dev->event_lock);
}

static void pk_vblank_release(struct drm_device *drm, void *data)
{
	struct pk_vblank *vblank = data;

	WRITE_ONCE(vblank->enabled, false);
	hrtimer_cancel(&vblank->timer);
}

int pk_vblank_init(struct pk_device *pk)
{
	const struct drm_display_mode *mode = &pk->mode;
	int ret;

	ret = drm_vblank_init(&pk->drm, 1);
	if (ret)
		return ret;

	pk->drm.vblank_disable_immediate = true;
	pk->vblank.period_ns = div_u64((u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC,
				       mode->clock);
	pk_hrtimer_setup(&pk->vblank.timer, pk_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	return drmm_add_action_or_reset(&pk->drm, pk_vblank_release, &pk->vblank);
}
