package dev.hitcurve.benchmarks.agent;

import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.ReadSummary;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceReader;
import dev.hitcurve.trace.TraceSink;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes sure that a low overhead was not bought by recording less. */
final class TraceCheck implements TraceSink {
  private final Map<Integer, Long> totals = new HashMap<>();
  private final List<String> problems = new ArrayList<>();

  /** Returns the number of events for each reference that the application made. */
  static double verify(Path trace, long leastReferences, boolean everything) throws IOException {
    TraceCheck check = new TraceCheck();
    ReadSummary summary;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(trace))) {
      summary = TraceReader.read(in, check);
    }
    long found =
        everything
            ? summary.events()
            : check.totals.values().stream().mapToLong(Long::longValue).sum();
    if (!summary.finished() || found < leastReferences || !check.problems.isEmpty()) {
      throw new IllegalStateException(
          "the trace is not whole: "
              + found
              + " of "
              + leastReferences
              + " references, "
              + summary
              + ", "
              + check.problems);
    }
    return everything ? 1 : (double) summary.events() / found;
  }

  @Override
  public void describe(Subject subject, int id, Map<String, String> attributes) {
    attributes.forEach(
        (name, value) -> {
          if (name.equals(Attributes.TOTAL_REFERENCES)) {
            totals.put(id, Long.parseLong(value));
          } else if (name.equals(Attributes.LOST_EVENTS)
              || name.equals(Attributes.STOP_REASON)
              || name.startsWith(Attributes.WARNING_PREFIX + "hook")
              || (name.equals(Attributes.SAMPLE_RATE) && subject == Subject.STREAM)) {
            problems.add(name + "=" + value);
          }
        });
  }

  @Override
  public void event(Event event) {}
}
