package dev.hitcurve.cli.option;

import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.replay.size.Size;
import dev.hitcurve.support.UsageException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which part of a trace to replay. */
public final class LoadingOptions {
  static final long MAX_PAGE_BYTES = 1L << 30;

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description = "Only this stream, in full; may be repeated. 'info' lists them.")
  private List<String> streams = new ArrayList<>();

  @Option(
      names = "--page-size",
      paramLabel = "BYTES",
      converter = Converters.ByteCount.class,
      description = "The unit of file I/O. Default: 4KiB.")
  private long pageBytes = LoadOptions.DEFAULT_PAGE_BYTES;

  @Option(
      names = "--sample",
      paramLabel = "RATE",
      converter = Converters.Fraction.class,
      description = "Use this fraction of the keys, such as 0.01, and estimate the results.")
  private double sampleRate = 1;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "Skip the events before this time, such as 30s after the trace began.")
  private @Nullable Duration from;

  @Option(
      names = "--until",
      paramLabel = "TIME",
      description = "Skip the events from this time on.")
  private @Nullable Duration until;

  public boolean namesStreams() {
    return !streams.isEmpty();
  }

  public double sampleRate() {
    if (sampleRate == 0) {
      throw new UsageException("--sample must be more than 0");
    }
    return sampleRate;
  }

  public LoadOptions toLoadOptions(boolean keepTimes, List<Size> sizes) {
    if (pageBytes < 1 || pageBytes > MAX_PAGE_BYTES) {
      throw new UsageException("--page-size must be from 1B to 1GiB");
    }
    var window =
        new LoadOptions.Window(
            from == null ? Long.MIN_VALUE : from.toNanos(),
            until == null ? Long.MAX_VALUE : until.toNanos());
    if (window.from() >= window.until()) {
      throw new UsageException("--from must be before --until");
    }
    boolean keepSizes = sizes.stream().anyMatch(size -> size.kind() == Size.Kind.BYTES);
    return new LoadOptions(
        streams,
        pageBytes,
        sampleRate(),
        window,
        stream -> keepTimes || Libraries.evictsByClock(stream),
        keepSizes,
        LoadOptions.maxKeysForThisHeap());
  }
}
