package dev.hitcurve.storage.files;

import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.PageKey;
import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.storage.cost.Load;
import dev.hitcurve.storage.cost.Workload;
import dev.hitcurve.storage.device.Store;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.Workers;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Cuts a stream's calls into pages of other sizes, and replays each with the same memory. */
record PageSizeSweep(
    Workload workload,
    FileLog log,
    PolicySpec policy,
    long memoryBytes,
    long bytesAsked,
    Store store)
    implements TraceSource {
  /** Leaves out a size of which not one page fits, or that cuts a call into too many pages. */
  List<PageSize> at(List<Long> sizes, Workers workers) {
    long least = leastPageBytes();
    return workers.map(
        "Page sizes",
        sizes.stream()
            .filter(
                size ->
                    size <= memoryBytes && (size >= least || size >= workload.stream().pageBytes()))
            .distinct()
            .sorted()
            .toList(),
        this::replay);
  }

  private long leastPageBytes() {
    long least = 1;
    var event = new Event();
    for (FileLog.Entry entry = log.entries(); entry.next(); ) {
      if (entry.copyTo(event).length > 0) {
        least =
            Math.max(
                least,
                1
                    + Math.max(
                        event.length / (LoadOptions.MAX_PAGES_PER_EVENT - 2),
                        Long.divideUnsigned(event.offset + event.length, PageKey.MAX_PAGES)));
      }
    }
    return least;
  }

  private PageSize replay(long pageBytes) {
    References stream = workload.stream();
    if (pageBytes == stream.pageBytes()
        && workload.simulator().conditions().equals(Conditions.AS_RECORDED)) {
      return replay(workload.simulator());
    }
    // A second copy of the stream takes a share of the heap, so only one is loaded at a time.
    synchronized (log) {
      try (var spill = new Spill(Runtime.getRuntime().maxMemory() / 16)) {
        LoadOptions options =
            LoadOptions.everything()
                .withPageBytes(pageBytes)
                .withSample(stream.sample().rate(), LoadOptions.maxKeysForThisHeap() / 2);
        return replay(
            new Simulator(
                TraceLoader.load(this, options, spill).streams().get(0), Conditions.AS_RECORDED));
      }
    }
  }

  private PageSize replay(Simulator simulator) {
    long pageBytes = simulator.stream().pageBytes();
    Load load =
        Load.of(
            Workload.of(simulator), policy, Capacity.entries(memoryBytes / pageBytes), List.of());
    Result result = load.result();
    long misses = result.misses().total();
    return new PageSize(
        pageBytes,
        result.hitRate(),
        misses,
        (double) misses * pageBytes / Math.max(1, bytesAsked),
        load.waitNanos(store),
        result.accuracy().sampled());
  }

  @Override
  public String name() {
    return workload.stream().name();
  }

  @Override
  public Reading read(TraceSink sink) {
    try {
      sink.describe(
          Subject.STREAM,
          0,
          Map.of(Attributes.NAME, name(), Attributes.KIND, Attributes.KIND_PAGES));
      var event = new Event();
      for (FileLog.Entry entry = log.entries(); entry.next(); ) {
        sink.event(entry.copyTo(event));
      }
    } catch (IOException e) {
      throw InputException.about(name(), e);
    }
    return new Reading("hct", List.of());
  }
}
