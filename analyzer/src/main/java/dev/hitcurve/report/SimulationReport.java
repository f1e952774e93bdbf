package dev.hitcurve.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.replay.Simulation;
import dev.hitcurve.replay.StreamSummary;
import dev.hitcurve.replay.Sweep;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.report.csv.SweepRows;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Report;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.json.Json;
import dev.hitcurve.report.storage.TrafficReport;
import dev.hitcurve.report.text.MissColumns;
import dev.hitcurve.report.text.SweepText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The result of {@code simulate}. */
public record SimulationReport(List<Simulation> simulations) implements Report {
  @Override
  public void print(Terminal terminal) {
    for (Simulation simulation : simulations) {
      for (Simulation.OfStream replays : simulation.streams()) {
        StreamSummary stream = replays.stream();
        boolean named = simulations.size() == 1 || simulation.trace().endsWith(stream.name());
        terminal.heading(named ? stream.name() : stream.name() + " in " + simulation.trace());
        terminal.text(SweepText.summary(stream));
        terminal.blank();
        terminal.table(table(stream, replays.sweeps()));
        SweepText.footnotes(terminal, stream, replays.sweeps());
        TrafficReport.print(terminal, stream, replays.sweeps());
        terminal.blank();
      }
    }
  }

  private static Table table(StreamSummary stream, List<Sweep> sweeps) {
    List<Result> all = sweeps.stream().flatMap(sweep -> sweep.results().stream()).toList();
    var misses = new MissColumns(all);
    boolean weighted = all.stream().anyMatch(result -> result.bytes() != null);
    List<String> headers = new ArrayList<>(List.of("policy", "size", "hit rate"));
    headers.addAll(weighted ? List.of("byte hit rate", "hits") : List.of("hits"));
    headers.addAll(misses.headers());
    var table = new Table(headers);
    Function<Capacity, String> sizes =
        Numbers.sizesInAColumn(stream, all.stream().map(Result::capacity).toList());
    for (Sweep sweep : sweeps) {
      for (Result result : sweep.results()) {
        String about = Numbers.about(!result.accuracy().isExact());
        List<String> cells =
            new ArrayList<>(
                List.of(
                    sweep.policy().label(),
                    sizes.apply(result.capacity()),
                    Numbers.hitRate(result)));
        if (weighted) {
          Result.Bytes bytes = result.bytes();
          cells.add(bytes == null ? "-" : about + Numbers.percent(bytes.hitRate()));
        }
        cells.add(about + Numbers.count(result.hits()));
        cells.addAll(misses.cells(result));
        table.addRow(cells);
      }
    }
    return table;
  }

  @Override
  public Table csv() {
    var rows = new SweepRows();
    for (Simulation simulation : simulations) {
      simulation
          .streams()
          .forEach(replays -> rows.add(simulation.trace(), replays.stream(), replays.sweeps()));
    }
    return rows.table();
  }

  @Override
  public void json(ObjectNode root) {
    ArrayNode streams = root.putArray("streams");
    for (Simulation simulation : simulations) {
      for (Simulation.OfStream replays : simulation.streams()) {
        Json.sweeps(
            Json.stream(streams.addObject(), simulation.trace(), replays.stream()),
            replays.stream(),
            replays.sweeps());
      }
    }
  }

  @Override
  public List<String> warnings() {
    return simulations.stream().flatMap(simulation -> simulation.warnings().stream()).toList();
  }
}
