package dev.hitcurve.advice.pages;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.steady.LogReading;
import dev.hitcurve.model.FileLog;
import dev.hitcurve.replay.linux.Linux;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.support.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Files that are appended to and read back in order, and the memory that a reader's lag takes.
 *
 * @param bytesPerSecond of the appends; null if the trace has no clock
 * @param readers how often each byte is read, rounded
 * @param needs in order of lag
 */
public record LogLag(@Nullable Double bytesPerSecond, int readers, List<Need> needs) {
  private static final List<Long> SECONDS = List.of(1L, 10L, 60L, 600L);
  private static final List<Long> BYTES = List.of(64L << 20, 1L << 30);
  private static final double SLOWEST_PERCENTILE = 99;

  /** Reads of headers and retries add a little to every reader's. */
  private static final double OVERREAD = 0.25;

  /**
   * The page cache with which a reader this far behind never needs the device in the long run,
   * while the others keep up. Null stands for more than {@link #LARGEST_FACTOR} times the lag.
   *
   * @param recorded whether it is the lag of the trace's slowest reader
   */
  public record Need(
      long lagBytes,
      @Nullable Long lagNanos,
      boolean recorded,
      @Nullable Long withMglru,
      @Nullable Long withoutMglru) {}

  public static final int LARGEST_FACTOR = 32;

  private record Lag(long bytes, @Nullable Long nanos, boolean recorded) {}

  /** Null if the files are not used in that way. */
  static @Nullable LogLag of(FileLog files, Workers workers) {
    var reading = new LogReading(files);
    if (!reading.isLog()) {
      return null;
    }
    int readers = readers(reading);
    long nanos = reading.appendingNanos();
    Double rate = nanos == 0 ? null : (Double) (1e9 * (double) reading.appended() / (double) nanos);
    List<Lag> lags = new ArrayList<>();
    lags.add(
        new Lag(
            reading.lagBytes.getValueAtPercentile(SLOWEST_PERCENTILE),
            rate == null ? null : (Long) reading.lagNanos.getValueAtPercentile(SLOWEST_PERCENTILE),
            true));
    if (rate == null) {
      BYTES.forEach(bytes -> lags.add(new Lag(bytes, null, false)));
    } else {
      for (long seconds : SECONDS) {
        lags.add(
            new Lag(Math.round(rate * (double) seconds), TimeUnit.SECONDS.toNanos(seconds), false));
      }
    }
    lags.sort(Comparator.comparingLong(Lag::bytes));
    return new LogLag(
        rate, readers, workers.map("Replaying lags", lags, lag -> need(lag, readers)));
  }

  /**
   * The pages that a log's slowest reader needs, if it stays behind; else 0. A forecast can find
   * too few, since that reader never gets to the end of what was recorded.
   */
  public static long lastingNeed(CacheModel model) {
    FileLog files = model.recorded.files();
    if (files == null || !files.isComplete() || !model.policy.isLinux()) {
      return 0;
    }
    var reading = new LogReading(files);
    if (!reading.isLog() || !reading.lagLasts()) {
      return 0;
    }
    boolean mglru =
        Boolean.TRUE.equals(Linux.mglru(model.recorded, model.policy.choice().parameters()));
    long lag = reading.lagBytes.getValueAtPercentile(SLOWEST_PERCENTILE);
    Long bytes =
        SteadyLog.memoryFor(
            lag, readers(reading), mglru ? PolicySpec.LINUX_MGLRU : PolicySpec.LINUX);
    return (bytes == null ? LARGEST_FACTOR * lag : bytes) / model.recorded.pageBytes();
  }

  /** What the slowest has yet to read counts too. */
  private static int readers(LogReading reading) {
    long unread =
        reading.lagLasts() ? reading.lagBytes.getValueAtPercentile(SLOWEST_PERCENTILE) : 0;
    return (int)
        Math.ceil((double) (reading.followed() + unread) / (double) reading.appended() - OVERREAD);
  }

  private static Need need(Lag lag, int readers) {
    return new Need(
        lag.bytes,
        lag.nanos,
        lag.recorded,
        SteadyLog.memoryFor(lag.bytes, readers, PolicySpec.LINUX_MGLRU),
        SteadyLog.memoryFor(lag.bytes, readers, PolicySpec.LINUX));
  }
}
