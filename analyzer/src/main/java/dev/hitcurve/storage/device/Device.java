package dev.hitcurve.storage.device;

import org.jspecify.annotations.Nullable;

/**
 * One memory module, drive or volume.
 *
 * @param iops its most accesses a second with many in flight; null if it serves one at a time
 * @param enduranceBytes how much can be written to it in its life; null if it does not wear
 * @param source where the figures come from
 */
public record Device(
    String name,
    double latencyNanos,
    double bytesPerSecond,
    @Nullable Double iops,
    double dollars,
    double capacityBytes,
    @Nullable Double enduranceBytes,
    String source) {
  public static final double NANOS_PER_SECOND = 1e9;

  public double dollarsPerByte() {
    return dollars / capacityBytes;
  }

  /** The time of one random access on the idle device. */
  public double accessNanos(double bytes) {
    return latencyNanos + NANOS_PER_SECOND * bytes / bytesPerSecond;
  }

  public double accessesPerSecond(double bytes) {
    return iops == null
        ? NANOS_PER_SECOND / accessNanos(bytes)
        : Math.min(iops, bytesPerSecond / bytes);
  }
}
