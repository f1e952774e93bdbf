package dev.hitcurve.report.csv;

import dev.hitcurve.replay.StreamSummary;
import dev.hitcurve.replay.Sweep;
import dev.hitcurve.replay.result.Misses;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.storage.TrafficReport;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A CSV row for each stream, policy and size. Columns are appended only where results need them.
 */
public final class SweepRows {
  private static final List<String> COLUMNS =
      List.of(
          "stream",
          "policy",
          "size",
          "references",
          "hits",
          "misses",
          "hit_rate",
          "compulsory",
          "capacity",
          "conflict",
          "invalidated",
          "expired");

  private record Row(String trace, StreamSummary stream, String policy, Result result) {}

  private final List<Row> rows = new ArrayList<>();

  public void add(String trace, StreamSummary stream, List<Sweep> sweeps) {
    for (Sweep sweep : sweeps) {
      sweep
          .results()
          .forEach(result -> rows.add(new Row(trace, stream, sweep.policy().label(), result)));
    }
  }

  public Table table() {
    Map<String, Function<Row, @Nullable Object>> extras = new LinkedHashMap<>();
    if (rows.stream().anyMatch(row -> row.result.capacity().weighted())) {
      extras.put("unit", row -> row.stream.unit(row.result.capacity()).label());
      extras.put("bytes", row -> ofBytes(row, Result.Bytes::requested));
      extras.put("bytes_missed", row -> ofBytes(row, Result.Bytes::missed));
      extras.put("byte_hit_rate", row -> ofBytes(row, Result.Bytes::hitRate));
    }
    if (rows.stream().anyMatch(row -> !row.result.accuracy().isExact())) {
      extras.put("accuracy", row -> row.result.accuracy().label());
      extras.put("error_band", row -> row.result.accuracy().errorBand());
    }
    if (rows.stream().anyMatch(row -> row.result.traffic() != null)) {
      TrafficReport.csvColumns()
          .forEach((name, figure) -> extras.put(name, row -> figure.apply(row.result)));
    }
    if (rows.stream().map(Row::trace).distinct().count() > 1) {
      extras.put("trace", Row::trace);
    }
    var table = new Table(Stream.concat(COLUMNS.stream(), extras.keySet().stream()).toList());
    for (Row row : rows) {
      List<@Nullable Object> cells = new ArrayList<>(cells(row));
      extras.values().forEach(extra -> cells.add(extra.apply(row)));
      table.addRow(cells);
    }
    return table;
  }

  private static List<Object> cells(Row row) {
    Result result = row.result;
    Misses misses = result.misses();
    return List.of(
        row.stream.name(),
        row.policy,
        result.capacity().limit(),
        result.references(),
        result.hits(),
        misses.total(),
        result.hitRate(),
        misses.compulsory(),
        misses.capacity(),
        misses.conflict(),
        misses.invalidated(),
        misses.expired());
  }

  private static @Nullable Object ofBytes(Row row, Function<Result.Bytes, Object> figure) {
    Result.Bytes bytes = row.result.bytes();
    return bytes == null ? null : figure.apply(bytes);
  }
}
