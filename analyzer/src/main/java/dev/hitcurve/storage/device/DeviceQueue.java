package dev.hitcurve.storage.device;

/**
 * The work that a device has yet to do, in nanoseconds at its full speed. It serves requests in
 * order, and deferred writes when it has nothing else to do.
 */
public final class DeviceQueue {
  /** A write-back cache is full once it holds this much work, and the rest joins the queue. */
  private static final double MOST_DEFERRED = 30e9;

  private double now;
  private double queued;
  private double deferred;
  private double total;

  /** Lets time pass, and returns how long a request that comes now has to wait. */
  public double waitAt(double nanos) {
    double passed = nanos - now;
    if (passed >= queued + deferred) {
      queued = 0;
      deferred = 0;
    } else if (passed > queued) {
      deferred -= passed - queued;
      queued = 0;
    } else if (passed > 0) {
      queued -= passed;
    }
    now = passed > 0 ? nanos : now;
    return queued;
  }

  public void add(double nanos) {
    queued += nanos;
    total += nanos;
  }

  public void defer(double nanos) {
    double held = Math.min(nanos, MOST_DEFERRED - deferred);
    deferred += held;
    total += held;
    add(nanos - held);
  }

  public double busySeconds() {
    return total / Device.NANOS_PER_SECOND;
  }
}
