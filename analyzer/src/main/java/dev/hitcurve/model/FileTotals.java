package dev.hitcurve.model;

import dev.hitcurve.trace.Attributes;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The calls on one file, from an input that has no offsets and so nothing to replay. */
public record FileTotals(String path, Calls reads, Calls writes) {
  private static final String READS = "reads.";
  private static final String WRITES = "writes.";

  public record Calls(long count, long bytes, long nanos, long longestNanos) {
    public static final Calls NONE = new Calls(0, 0, 0, 0);

    public Calls plus(long moreBytes, long latencyNanos) {
      return new Calls(
          count + 1, bytes + moreBytes, nanos + latencyNanos, Math.max(longestNanos, latencyNanos));
    }

    public @Nullable Double meanNanos() {
      return count == 0 ? null : (double) nanos / count;
    }

    private void describe(String prefix, Map<String, String> attributes) {
      attributes.put(prefix + "count", Long.toString(count));
      attributes.put(prefix + "bytes", Long.toString(bytes));
      attributes.put(prefix + "nanos", Long.toString(nanos));
      attributes.put(prefix + "longestNanos", Long.toString(longestNanos));
    }

    private static Calls of(String prefix, Description file) {
      return new Calls(
          file.number(prefix + "count", 0), file.number(prefix + "bytes", 0),
          file.number(prefix + "nanos", 0), file.number(prefix + "longestNanos", 0));
    }
  }

  /** The files with the most bytes come first. Empty for a trace that has references. */
  public static List<FileTotals> in(Descriptions descriptions) {
    return descriptions.fileIds().stream()
        .filter(id -> descriptions.file(id).text(READS + "count") != null)
        .map(
            id ->
                new FileTotals(
                    descriptions.path(id),
                    Calls.of(READS, descriptions.file(id)),
                    Calls.of(WRITES, descriptions.file(id))))
        .sorted(
            Comparator.comparingLong((FileTotals file) -> -file.reads.bytes - file.writes.bytes)
                .thenComparing(FileTotals::path))
        .toList();
  }

  /** The attributes that {@link #in} reads. */
  public Map<String, String> attributes() {
    Map<String, String> attributes = new HashMap<>(Map.of(Attributes.PATH, path));
    reads.describe(READS, attributes);
    writes.describe(WRITES, attributes);
    return attributes;
  }
}
