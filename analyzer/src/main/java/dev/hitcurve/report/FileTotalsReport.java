package dev.hitcurve.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.model.FileTotals;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Report;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import java.util.List;

/** The result of {@code analyze} for a flight recording that has only the JDK's file events. */
public record FileTotalsReport(List<FileTotals> files, List<String> warnings) implements Report {
  private static final int FILES_SHOWN = 20;

  @Override
  public void print(Terminal terminal) {
    terminal.heading(Numbers.count(files.size(), "file", "files") + ", by bytes transferred");
    for (FileTotals file : files.subList(0, Math.min(files.size(), FILES_SHOWN))) {
      terminal.line(file.path());
      print(terminal, file.reads(), "read");
      print(terminal, file.writes(), "write");
    }
    if (files.size() > FILES_SHOWN) {
      terminal.text(
          "and " + Numbers.count(files.size() - FILES_SHOWN) + " more, which --csv lists");
    }
  }

  @Override
  public Table csv() {
    var table = new Table("path", "op", "calls", "bytes", "total_ns", "longest_ns");
    for (FileTotals file : files) {
      add(table, file.path(), "read", file.reads());
      add(table, file.path(), "write", file.writes());
    }
    return table;
  }

  @Override
  public void json(ObjectNode root) {
    root.putArray("streams");
    ArrayNode array = root.putArray("fileTotals");
    for (FileTotals file : files) {
      ObjectNode node = array.addObject().put("path", file.path());
      put(node.putObject("reads"), file.reads());
      put(node.putObject("writes"), file.writes());
    }
  }

  private static void print(Terminal terminal, FileTotals.Calls calls, String op) {
    Double mean = calls.meanNanos();
    if (mean != null) {
      terminal.line(
          "  "
              + Numbers.count(calls.count(), op, op + "s")
              + ", "
              + Numbers.bytes((double) calls.bytes())
              + "; latency "
              + Numbers.duration(mean)
              + " on average, "
              + Numbers.duration((double) calls.longestNanos())
              + " at most");
    }
  }

  private static void add(Table table, String path, String op, FileTotals.Calls calls) {
    table.add(path, op, calls.count(), calls.bytes(), calls.nanos(), calls.longestNanos());
  }

  private static void put(ObjectNode node, FileTotals.Calls calls) {
    node.put("calls", calls.count())
        .put("bytes", calls.bytes())
        .put("totalNanos", calls.nanos())
        .put("longestNanos", calls.longestNanos());
  }
}
