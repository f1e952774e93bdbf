package dev.hitcurve.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.replay.Explanation;
import dev.hitcurve.replay.SlotHistory;
import dev.hitcurve.replay.SlotHistory.Moment;
import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.replay.size.SizeUnit;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Report;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.json.Json;
import dev.hitcurve.report.text.SweepText;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The result of {@code explain}: the slots over time. */
public record ExplanationReport(Explanation explanation) implements Report {
  private static final String EMPTY_SLOT = ".";

  @Override
  public void print(Terminal terminal) {
    for (SlotHistory history : explanation.histories()) {
      Result result = history.result();
      terminal.heading(history.policy().label() + " with " + slots(result.capacity()));
      terminal.table(drawing(history));
      terminal.text(
          "%s of %s references hit (%s). Misses: %s compulsory, %s capacity. Warm hit rate: %s."
              .formatted(
                  result.hits(),
                  result.references(),
                  Numbers.percent(result.hitRate()),
                  result.misses().compulsory(),
                  result.misses().capacity(),
                  Numbers.percent(result.warmHitRate())));
      terminal.blank();
    }
    explanation
        .anomalies()
        .forEach(anomaly -> terminal.heading(SweepText.anomaly(anomaly, ExplanationReport::slots)));
  }

  private Table drawing(SlotHistory history) {
    var table = new Table(row(history, "reference", moment -> name(moment.key())));
    for (int index = 0; index < history.result().capacity().limit(); index++) {
      int slot = index;
      table.addRow(row(history, "slot " + (slot + 1), moment -> name(moment.slots().get(slot))));
    }
    table.addRow(row(history, "outcome", ExplanationReport::outcome));
    table.addRow(row(history, "victim", moment -> names(moment.victims())));
    return table;
  }

  private static List<String> row(
      SlotHistory history, String label, Function<Moment, String> cell) {
    return Stream.concat(Stream.of(label), history.moments().stream().map(cell)).toList();
  }

  @Override
  public Table csv() {
    var table = new Table("policy", "size", "step", "key", "outcome", "victim", "slots");
    for (SlotHistory history : explanation.histories()) {
      int step = 0;
      for (Moment moment : history.moments()) {
        table.add(
            history.policy().label(),
            history.result().capacity().limit(),
            ++step,
            name(moment.key()),
            outcome(moment),
            names(moment.victims()),
            names(moment.slots()));
      }
    }
    return table;
  }

  @Override
  public void json(ObjectNode root) {
    ArrayNode runs = root.putArray("runs");
    for (SlotHistory history : explanation.histories()) {
      ObjectNode run = runs.addObject().put("policy", history.policy().label());
      ArrayNode steps = Json.result(run, SizeUnit.ENTRIES, history.result()).putArray("steps");
      for (Moment moment : history.moments()) {
        ObjectNode step =
            steps.addObject().put("key", name(moment.key())).put("outcome", outcome(moment));
        moment.victims().stream().map(this::name).forEach(step.putArray("victims")::add);
        ArrayNode slots = step.putArray("slots");
        moment.slots().forEach(key -> slots.add(key == Cache.NO_KEY ? null : name(key)));
      }
    }
    Json.anomalies(root, explanation.anomalies());
  }

  private static String slots(Capacity capacity) {
    return Numbers.count(capacity.limit(), "slot", "slots");
  }

  private static String outcome(Moment moment) {
    return moment.hit() ? "hit" : "miss";
  }

  private String names(List<Integer> keys) {
    return keys.stream().map(this::name).collect(Collectors.joining(" "));
  }

  private String name(int key) {
    return key == Cache.NO_KEY ? EMPTY_SLOT : explanation.names().get(key);
  }
}
