package dev.hitcurve.api;

import dev.hitcurve.library.Policies;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.SizeGrid;
import dev.hitcurve.replay.Sweep;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.Progress;
import dev.hitcurve.support.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * One cache's calls, or all file I/O. Replays follow the recorded expiry, and may run in parallel.
 * A policy is named as in {@code lru} or {@code fbr:new=0.25}; a wrong name is an {@link
 * IllegalArgumentException}.
 */
public final class ReferenceStream {
  private final Simulator simulator;

  ReferenceStream(References stream) {
    simulator = new Simulator(stream, Conditions.AS_RECORDED);
  }

  public String name() {
    return simulator.stream().name();
  }

  /** An estimate if the trace is a sample. */
  public long distinctKeys() {
    return simulator.stream().distinct();
  }

  /** The replay through an unlimited cache. */
  public ReplayResult ceiling() {
    return TraceException.translating(() -> new ReplayResult(simulator.ceiling()));
  }

  /** The replay through a cache of this many entries, or 4 KiB pages. */
  public ReplayResult replay(String policy, long size) {
    return curve(policy, size).get(0);
  }

  /** The replays at these sizes; without any, at round sizes up to one that holds every key. */
  public List<ReplayResult> curve(String policy, long... sizes) {
    if (LongStream.of(sizes).anyMatch(size -> size < 0 || size > Capacity.MAX_LIMIT)) {
      throw new IllegalArgumentException("sizes must be from 0 to 2^60: " + Arrays.toString(sizes));
    }
    List<Capacity> capacities =
        sizes.length == 0
            ? SizeGrid.of(simulator, false)
            : LongStream.of(sizes).mapToObj(Capacity::entries).toList();
    int threads = Math.min(capacities.size(), Runtime.getRuntime().availableProcessors());
    try (var workers = new Workers(threads, Progress.SILENT)) {
      Sweep sweep =
          TraceException.translating(
              () ->
                  Sweep.of(simulator, List.of(Policies.parse(policy)), capacities, workers).get(0));
      return sweep.results().stream().map(ReplayResult::new).toList();
    }
  }
}
