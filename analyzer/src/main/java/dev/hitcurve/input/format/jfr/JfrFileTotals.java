package dev.hitcurve.input.format.jfr;

import dev.hitcurve.model.FileTotals;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import jdk.jfr.consumer.RecordedEvent;

/** What the JDK's own file events can tell: files, bytes and latency, but not which pages. */
final class JfrFileTotals {
  private static final String REMEDY = "record with the agent's option jfr=events";

  private final Map<String, FileTotals> byPath = new TreeMap<>();

  void add(RecordedEvent event) {
    String type = event.getEventType().getName();
    boolean read = type.equals("jdk.FileRead");
    String path = read || type.equals("jdk.FileWrite") ? event.getString("path") : null;
    if (path == null) {
      return;
    }
    FileTotals file =
        byPath.getOrDefault(
            path, new FileTotals(path, FileTotals.Calls.NONE, FileTotals.Calls.NONE));
    long bytes = Math.max(0, event.getLong(read ? "bytesRead" : "bytesWritten"));
    long nanos = event.getDuration().toNanos();
    byPath.put(
        path,
        read
            ? new FileTotals(path, file.reads().plus(bytes, nanos), file.writes())
            : new FileTotals(path, file.reads(), file.writes().plus(bytes, nanos)));
  }

  /** Describes the files, and returns the note that goes with them. */
  List<String> describe(TraceSink sink) throws IOException {
    if (byPath.isEmpty()) {
      throw new InputException(
          "this flight recording has neither references nor file events; " + REMEDY);
    }
    int id = 0;
    for (FileTotals file : byPath.values()) {
      sink.describe(Subject.FILE, id++, file.attributes());
    }
    return List.of(
        "this flight recording has only the JDK's file events, which carry no offsets and by default cover only slow calls; for hit rates and sizes, "
            + REMEDY);
  }
}
