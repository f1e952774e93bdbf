package dev.hitcurve.report.storage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.replay.StreamSummary;
import dev.hitcurve.replay.Sweep;
import dev.hitcurve.replay.cache.Traffic;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A replay's {@link Traffic} in each form of output. */
public final class TrafficReport {
  private TrafficReport() {}

  /** Prints a table of the results that have traffic, if any has. */
  public static void print(Terminal terminal, StreamSummary stream, List<Sweep> sweeps) {
    for (Sweep sweep : sweeps) {
      if (sweep.results().stream().allMatch(result -> result.traffic() == null)) {
        continue;
      }
      var table =
          new Table(
              "size",
              "device reads",
              "bytes read",
              "read ahead",
              "wasted",
              "device writes",
              "bytes written");
      double page = (double) stream.pageBytes();
      for (Result result : sweep.results()) {
        Traffic traffic = Objects.requireNonNull(result.traffic());
        table.add(
            Numbers.shortSize(stream, result.capacity()),
            Numbers.count(traffic.readRequests()),
            Numbers.bytes(page * traffic.pagesRead()),
            Numbers.bytes(page * traffic.readAheadPages()),
            Numbers.bytes(page * traffic.wastedPages()),
            Numbers.count(traffic.writeRequests()),
            Numbers.bytes(page * traffic.pagesWritten()));
      }
      terminal.blank();
      terminal.text(
          "Under linux, a page that was read ahead still counts as a miss. The device sees:");
      terminal.table(table);
    }
  }

  /** Adds {@code device} to a result that has traffic. */
  public static void json(ObjectNode node, Result result) {
    Traffic traffic = result.traffic();
    if (traffic != null) {
      node.putObject("device")
          .put("reads", traffic.readRequests())
          .put("randomReads", traffic.randomReads())
          .put("pagesRead", traffic.pagesRead())
          .put("readAheadPages", traffic.readAheadPages())
          .put("wastedPages", traffic.wastedPages())
          .put("writes", traffic.writeRequests())
          .put("pagesWritten", traffic.pagesWritten());
    }
  }

  /** The columns that CSV gains when a result has traffic. */
  public static Map<String, Function<Result, @Nullable Object>> csvColumns() {
    Map<String, Function<Result, @Nullable Object>> columns = new LinkedHashMap<>();
    columns.put("device_reads", result -> figure(result, Traffic::readRequests));
    columns.put("pages_read", result -> figure(result, Traffic::pagesRead));
    columns.put("read_ahead_pages", result -> figure(result, Traffic::readAheadPages));
    columns.put("wasted_pages", result -> figure(result, Traffic::wastedPages));
    columns.put("device_writes", result -> figure(result, Traffic::writeRequests));
    columns.put("pages_written", result -> figure(result, Traffic::pagesWritten));
    return columns;
  }

  private static @Nullable Long figure(Result result, ToLongFunction<Traffic> figure) {
    Traffic traffic = result.traffic();
    return traffic == null ? null : (Long) figure.applyAsLong(traffic);
  }
}
