package dev.hitcurve.api;

import dev.hitcurve.advice.TraceAnalysis;
import java.util.List;
import java.util.stream.Collectors;

/** The answers for the streams of one trace. */
public final class Analysis {
  private final TraceAnalysis trace;
  private final List<CacheAnalysis> streams;

  Analysis(TraceAnalysis trace) {
    this.trace = trace;
    streams =
        trace.streams().stream()
            .map(stream -> new CacheAnalysis(stream, trace.recording()))
            .toList();
  }

  /** Caches before files, and the most to gain first. Never empty. */
  public List<CacheAnalysis> streams() {
    return streams;
  }

  /**
   * The stream with this name, or with this among its other names.
   *
   * @throws IllegalArgumentException unless there is exactly one
   */
  public CacheAnalysis stream(String name) {
    List<CacheAnalysis> exact =
        streams.stream().filter(stream -> stream.name().equals(name)).toList();
    List<CacheAnalysis> found =
        exact.isEmpty()
            ? streams.stream().filter(stream -> stream.isAlsoCalled(name)).toList()
            : exact;
    if (found.size() != 1) {
      throw new IllegalArgumentException(
          "%s has %s named '%s'; it has: %s"
              .formatted(
                  trace.trace(),
                  found.isEmpty() ? "no stream with lookups" : "several streams",
                  name,
                  streams.stream().map(CacheAnalysis::name).collect(Collectors.joining(", "))));
    }
    return found.get(0);
  }

  /** Those of the trace, and those of the analysis. */
  public List<String> warnings() {
    return trace.warnings().stream().map(MethodNames::in).toList();
  }

  @Override
  public String toString() {
    return streams.stream().map(CacheAnalysis::toString).collect(Collectors.joining("\n"));
  }
}
