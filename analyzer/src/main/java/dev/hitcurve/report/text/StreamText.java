package dev.hitcurve.report.text;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.advice.usage.ExpiryTable;
import dev.hitcurve.advice.usage.ReuseTimes;
import dev.hitcurve.replay.StreamSummary;
import dev.hitcurve.replay.Sweep;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.replay.size.SizeUnit;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.period.NeedText;
import dev.hitcurve.report.storage.StorageText;
import dev.hitcurve.report.wording.StreamPhrases;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The chart and the tables behind one stream's advice. */
public final class StreamText {
  private static final double VISIBLE_LOSS = 0.001;
  private static final int CURVE_ROWS = 5;

  private final Terminal terminal;
  private final StreamPhrases say;
  private final StreamAnalysis analysis;
  private final StreamSummary stream;
  private final Map<String, OperatingPoint> points = new LinkedHashMap<>();

  public StreamText(Terminal terminal, StreamPhrases say) {
    this.terminal = terminal;
    this.say = say;
    analysis = say.analysis();
    stream = analysis.stream();
    Optional.ofNullable(analysis.today()).ifPresent(point -> points.put("today", point));
    Optional.ofNullable(analysis.ideal())
        .filter(point -> point.size() > 0 && !analysis.startsWarm())
        .ifPresent(point -> points.put(say.isSteady() ? "cold ideal" : "ideal", point));
  }

  public void print() {
    if (analysis.mustKeepAll()) {
      return;
    }
    if (!analysis.isRefuted()) {
      var sizes = new SizesText(terminal, say);
      if (analysis.canBeSized()) {
        terminal.blank();
        new CurveChart(say).print(terminal, CURVE_ROWS);
        sizes.landmarks();
        NeedText.of(say).ifPresent(need -> need.print(terminal));
      }
      sizes.expiry();
    }
    terminal.blank();
    terminal.text(SweepText.summary(stream) + " " + policyInWords());
    if (printPolicies(size -> true) && !analysis.startsWarm()) {
      printReplays();
    }
    terminal.blank();

    if (!analysis.reuseTimes().isEmpty()) {
      terminal.text(reuseTimes(analysis.reuseTimes()));
    }
    CostText.print(terminal, say);
    StorageText.printBrief(terminal, analysis.storage());
  }

  private String policyInWords() {
    if (analysis.policy().isLinux()) {
      return "It is replayed through a model of Linux's page cache, the policy 'linux'.";
    }
    return "It is replayed with the eviction policy '%s'%s."
        .formatted(
            analysis.policy().label(),
            say.attribute(Attributes.POLICY) == null ? ", since the trace names none" : "");
  }

  /** The sizes and policies that the user named. */
  public void printAsked() {
    List<Capacity> asked = analysis.answer().askedSizes();
    OperatingPoint ideal = analysis.ideal();
    points.keySet().retainAll(List.of("today"));
    Predicate<Capacity> shown =
        size ->
            asked.isEmpty()
                ? ideal == null
                    || !size.equals(ideal.result().capacity())
                    || !labelOf(size).isEmpty()
                : asked.contains(size);
    if (!printPolicies(shown)
        || analysis.startsWarm()
        || !(say.isSteady() || analysis.trafficChanges())) {
      return;
    }
    List<String> predictions =
        analysis.prospect().curve().stream()
            .filter(point -> asked.contains(point.capacity()))
            .map(point -> say.size(point.capacity()) + " would hit " + say.band(point.band()))
            .toList();
    if (!predictions.isEmpty()) {
      terminal.text(
          "Under "
              + say.policy()
              + " "
              + say.horizon()
              + ", "
              + String.join("; ", predictions)
              + ".");
    }
  }

  /** Returns whether there was a table to print. It starts with a blank line. */
  private boolean printPolicies(Predicate<Capacity> shown) {
    Map<Capacity, List<String>> rates =
        analysis.startsWarm()
            ? Maps.transformValues(
                analysis.answer().policies(),
                row -> row.stream().map(rate -> rate.isNaN() ? "-" : say.rate(rate)).toList())
            : replayed();
    rates = Maps.filterKeys(rates, shown::test);
    if (analysis.isRefuted() || !analysis.canBeSized() || rates.isEmpty()) {
      return false;
    }
    terminal.blank();
    terminal.text(
        analysis.startsWarm()
            ? "Each policy " + say.horizon() + ":"
            : "Each policy on the recording itself, from a cold start:");
    terminal.table(policies(rates));
    if (!analysis.startsWarm()) {
      SweepText.explainMarks(terminal, stream, analysis.sweeps());
    }
    if (analysis.prospect().reach().weighted()
        && rates.keySet().stream().anyMatch(size -> !size.weighted())) {
      terminal.text(
          "A plain --size counts entries, but this cache is sized by %s: give that as in --size %s."
              .formatted(
                  analysis.unit() == SizeUnit.BYTES ? "bytes" : "weight",
                  analysis.unit() == SizeUnit.BYTES ? "64MiB" : "5000B"));
    }
    return true;
  }

  private Map<Capacity, List<String>> replayed() {
    Map<Capacity, List<String>> rates = new LinkedHashMap<>();
    List<Result> own = analysis.sweeps().get(0).results();
    for (int i = 0; i < own.size(); i++) {
      int row = i;
      rates.put(
          own.get(row).capacity(),
          analysis.sweeps().stream()
              .map(sweep -> Numbers.hitRate(sweep.results().get(row)))
              .toList());
    }
    return rates;
  }

  private void printReplays() {

    analysis.sweeps().forEach(this::printWorstAnomaly);
    ExpiryTable expiry = analysis.answer().expiryTable();
    if (expiry != null && expiry.rows().get(0).expiry().afterWrite() != Expiry.NEVER) {
      terminal.text(
          "An early reload restarts an entry's expiry, so a policy can come out a little above belady.");
    }
    if (!points.isEmpty()) {
      terminal.blank();
      terminal.table(misses());
      terminal.text(
          "Avoidable misses are those that belady, the optimal policy, does not take. The warm hit rate leaves out compulsory misses."
              + (points.containsKey("cold ideal")
                  ? " The cold ideal is the size for this recording alone, not for the long run."
                  : ""));
    }
  }

  private void printWorstAnomaly(Sweep sweep) {
    ToDoubleFunction<Sweep.Anomaly> loss =
        anomaly -> anomaly.smaller().hitRate() - anomaly.larger().hitRate();
    sweep.anomalies().stream()
        .filter(anomaly -> loss.applyAsDouble(anomaly) >= VISIBLE_LOSS)
        .max(Comparator.comparingDouble(loss))
        .ifPresent(anomaly -> terminal.text(SweepText.anomaly(anomaly, say::size)));
  }

  private Table policies(Map<Capacity, List<String>> rates) {
    List<String> headers = new ArrayList<>(List.of("size", ""));
    analysis.sweeps().forEach(sweep -> headers.add(sweep.policy().label()));
    var table = new Table(headers);
    Function<Capacity, String> sizes =
        Numbers.sizesInAColumn(
            stream, Sets.union(rates.keySet(), Set.of(analysis.prospect().reach())));
    rates.forEach(
        (size, row) -> {
          List<String> cells = new ArrayList<>(List.of(sizes.apply(size), labelOf(size)));
          cells.addAll(row);
          table.addRow(cells);
        });
    return table;
  }

  private String labelOf(Capacity size) {
    return points.entrySet().stream()
        .filter(point -> point.getValue().result().capacity().equals(size))
        .map(Map.Entry::getKey)
        .collect(Collectors.joining(", "));
  }

  private Table misses() {
    var misses = new MissColumns(points.values().stream().map(OperatingPoint::result).toList());
    List<String> headers = new ArrayList<>(List.of(""));
    headers.addAll(misses.headers());
    headers.addAll(List.of("avoidable", "warm hit rate"));
    var table = new Table(headers);
    points.forEach(
        (label, point) -> {
          List<String> cells = new ArrayList<>(List.of(label));
          cells.addAll(misses.cells(point.result()));
          String about = Numbers.about(stream.sampled());
          Long avoidable = point.avoidableMisses();
          String bound =
              point.result().capacity().weighted() && !Objects.equals(avoidable, 0L) ? "≤" : "";
          cells.add(avoidable == null ? "-" : bound + about + Numbers.count(avoidable));
          cells.add(about + Numbers.percent(point.result().warmHitRate()));
          table.addRow(cells);
        });
    return table;
  }

  private String reuseTimes(ReuseTimes times) {
    var text =
        new StringJoiner(
            ", ", times.inNanos() ? "Reuse time: " : "References between reuses: ", ".");
    for (double percentile : ReuseTimes.PERCENTILES) {
      long wait = times.at(percentile);
      text.add(
          "p"
              + Numbers.threeDigits(percentile)
              + " "
              + Numbers.about(stream.sampled())
              + (times.inNanos() ? Numbers.duration((double) wait) : Numbers.count(wait)));
    }
    return text.toString();
  }
}
