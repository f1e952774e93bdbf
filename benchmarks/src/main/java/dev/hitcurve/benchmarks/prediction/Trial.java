package dev.hitcurve.benchmarks.prediction;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * One prediction beside the truth, as fractions.
 *
 * @param confident whether the report had high confidence in it
 */
record Trial(
    String group, double predicted, double low, double high, double truth, boolean confident) {
  /** From a point of the steady curve. */
  static Trial of(String group, JsonNode point, double truth) {
    return new Trial(
        group,
        point.path("hitRate").asDouble(),
        point.path("low").asDouble(),
        point.path("high").asDouble(),
        truth,
        false);
  }

  Trial in(String otherGroup) {
    return new Trial(otherGroup, predicted, low, high, truth, confident);
  }

  /** In points. */
  double error() {
    return 100 * Math.abs(predicted - truth);
  }

  boolean isInsideBand() {
    return low <= truth && truth <= high;
  }

  /** The distance to the band's farther end, in points. */
  double band() {
    return 100 * Math.max(predicted - low, high - predicted);
  }

  Trial logged(String what) {
    System.err.printf(
        Locale.ROOT,
        "%s, %s: predicted %.1f (%.1f to %.1f), true %.1f%s%s%n",
        group,
        what,
        100 * predicted,
        100 * low,
        100 * high,
        100 * truth,
        isInsideBand() ? "" : ", outside",
        confident ? ", high confidence" : "");
    return this;
  }

  /** A row for each group. */
  static void printTable(String title, List<Trial> trials) {
    System.out.println(
        "\n| "
            + title
            + " | Predictions | Mean error | Worst | Median band | Inside the band |\n|---|---|---|---|---|---|");
    trials.stream()
        .collect(Collectors.groupingBy(Trial::group, LinkedHashMap::new, Collectors.toList()))
        .forEach(Trial::printRow);
    printRow("all", trials);
  }

  private static void printRow(String group, List<Trial> trials) {
    DoubleSummaryStatistics errors = trials.stream().mapToDouble(Trial::error).summaryStatistics();
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %.1f | %.1f | ±%.1f | %.0f%% |%n",
        group,
        errors.getCount(),
        errors.getAverage(),
        errors.getMax(),
        new Median().evaluate(trials.stream().mapToDouble(Trial::band).toArray()),
        100.0 * (double) trials.stream().filter(Trial::isInsideBand).count() / trials.size());
  }
}
