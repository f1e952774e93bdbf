package dev.hitcurve.storage.cost;

import dev.hitcurve.model.References;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.step.Blocks;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.replay.size.Size;
import dev.hitcurve.trace.Attributes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A stream in bytes and seconds.
 *
 * @param entryBytes a page, or the mean size of an object
 * @param footprintBytes the room that all keys take
 * @param seconds from the end of the warm-up to the last step, less what was left out; null without
 *     a clock
 * @param tickNanos the finest step that the clock is seen to take, at most a second; 0 if it takes
 *     none
 */
public record Workload(
    Simulator simulator,
    double entryBytes,
    long footprintBytes,
    @Nullable Double seconds,
    long tickNanos) {
  private static final long LONGEST_TICK = 1_000_000_000;

  public static Workload of(Simulator simulator) {
    References stream = simulator.stream();
    long keys = Math.max(1, stream.distinct());
    long footprint;
    double entry;
    if (stream.steps().weighted()) {
      footprint = simulator.everything(true).limit();
      entry = Math.max(1, (double) footprint / keys);
    } else {
      long measured = stream.description().number(Attributes.BYTES_PER_ENTRY, 0);
      entry = (double) (measured > 0 ? measured : stream.pageBytes());
      footprint = Math.min(Capacity.MAX_LIMIT, (long) (entry * keys));
    }
    return new Workload(simulator, entry, footprint, seconds(simulator), tick(stream.steps()));
  }

  public References stream() {
    return simulator.stream();
  }

  /** Whether the trace tells when its requests came. */
  public boolean hasClock() {
    return tickNanos > 0;
  }

  /** What the bytes rest on, where the trace does not give them. */
  public Optional<String> assumption() {
    References stream = stream();
    if (stream.kind() == StreamKind.PAGES) {
      return Optional.empty();
    }
    if (stream.steps().weighted()) {
      return Optional.ofNullable(stream.description().text(Attributes.MAXIMUM_WEIGHT))
          .map(unused -> "the cache's weights are taken as bytes");
    }
    return Optional.of(
        stream.description().number(Attributes.BYTES_PER_ENTRY, 0) > 0
            ? "each entry is taken as " + (long) entryBytes + " bytes, an estimate of its heap"
            : "the trace has no sizes, so each entry is taken as "
                + (long) entryBytes
                + " bytes; --page-size changes that");
  }

  public long bytesAt(Steps.Block block, int index) {
    return stream().steps().weighted() ? block.weight(index) : (long) entryBytes;
  }

  public long bytes(Size size) {
    double bytes =
        switch (size.kind()) {
          case BYTES -> (double) size.amount();
          case COUNT -> size.amount() * entryBytes;
          case PERCENT -> Math.max(entryBytes, size.percent().doubleValue() * footprintBytes / 100);
        };
    return whole(bytes);
  }

  public long bytes(Capacity capacity) {
    return capacity.weighted() ? capacity.limit() : whole(capacity.limit() * entryBytes);
  }

  public Capacity capacity(long bytes) {
    return stream().steps().weighted()
        ? new Capacity(bytes, true)
        : Capacity.entries(bytes / (long) entryBytes);
  }

  /** Rounds down to what whole entries take. */
  public long whole(double bytes) {
    long limited = Math.min(Capacity.MAX_LIMIT, (long) Math.max(0, bytes));
    return stream().steps().weighted() ? limited : limited - limited % (long) entryBytes;
  }

  /** A size for the sample, from one for the whole stream. */
  public long scaledDown(long bytes) {
    return Math.round(bytes * stream().sample().rate());
  }

  /** A count for the whole stream, from one in the sample. */
  public long scaledUp(long count) {
    return Math.round(count / stream().sample().rate());
  }

  private static @Nullable Double seconds(Simulator simulator) {
    Steps steps = simulator.stream().steps();
    if (!steps.timed()) {
      return null;
    }
    long last = steps.count() - 1;
    long from = timeAt(steps, Math.min(last, simulator.warmupEnd()));
    long until = timeAt(steps, last);
    return (until
            - from
            - simulator.stream().sample().omission().stretches().nanosBetween(from, until))
        / 1e9;
  }

  private static long timeAt(Steps steps, long position) {
    Steps.Block block = steps.blocks();
    block.moveTo((int) (position / Blocks.LENGTH));
    return block.time((int) (position % Blocks.LENGTH));
  }

  private static long tick(Steps steps) {
    long least = Long.MAX_VALUE;
    long previous = Long.MAX_VALUE;
    for (Steps.Block block = steps.blocks(); steps.timed() && block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        long time = block.time(i);
        least = time > previous ? Math.min(least, time - previous) : least;
        previous = time;
      }
    }
    return least == Long.MAX_VALUE ? 0 : Math.min(least, LONGEST_TICK);
  }
}
