package dev.hitcurve.benchmarks.agent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What each round has measured for each setup. */
final class Results {
  private static final String ROW = "%-18s %14s %22s %22s%n";

  private final List<Setup> setups;
  private final Map<String, Series> costs = new LinkedHashMap<>();
  private final Map<String, Series> figures = new LinkedHashMap<>();

  private static final class Series {
    private final Map<String, List<Double>> bySetup = new HashMap<>();

    List<Double> of(String setup) {
      return bySetup.computeIfAbsent(setup, unused -> new ArrayList<>());
    }

    Ratio ratio(String setup, String reference) {
      return Ratio.of(of(setup), of(reference));
    }

    String mean(String setup) {
      double mean = of(setup).stream().mapToDouble(value -> value).average().orElseThrow();
      return String.format(Locale.ROOT, "%,.2f", mean);
    }
  }

  Results(List<Setup> setups) {
    this.setups = setups;
  }

  /** Adds a measure that is compared with the controls. Less is better. */
  void addCost(String unit, Setup setup, double value) {
    costs.computeIfAbsent(unit, unused -> new Series()).of(setup.name()).add(value);
  }

  /** Adds a measure of which only the mean is shown. */
  void addFigure(String unit, Setup setup, double value) {
    figures.computeIfAbsent(unit, unused -> new Series()).of(setup.name()).add(value);
  }

  /** Bare against bare. */
  Ratio control() {
    return firstCost().ratio(Setups.BARE_AGAIN, Setups.BARE);
  }

  /** The latest round's values, in the order of the tables, and the control so far. */
  String progress() {
    return setups.stream()
        .map(setup -> firstCost().of(setup.name()))
        .map(values -> String.format(Locale.ROOT, "%.1f", values.get(values.size() - 1)))
        .collect(Collectors.joining(" ", "", "; bare against bare " + control()));
  }

  void print() {
    costs.forEach(
        (unit, series) -> {
          System.out.printf("%n%s, with 95%% intervals%n", unit);
          System.out.printf(ROW, "", "mean", "against bare", "against idle agent");
          for (Setup setup : setups) {
            String name = setup.name();
            System.out.printf(
                ROW,
                name,
                series.mean(name),
                name.equals(Setups.BARE) ? "" : series.ratio(name, Setups.BARE).asFactor(),
                setup.records() == Setup.Records.NOTHING
                    ? ""
                    : series.ratio(name, Setups.IDLE_AGENT));
          }
        });
    figures.forEach(
        (unit, series) -> {
          System.out.printf("%n%s%n", unit);
          for (Setup setup : setups) {
            System.out.printf("%-18s %14s%n", setup.name(), series.mean(setup.name()));
          }
        });
  }

  private Series firstCost() {
    return costs.values().iterator().next();
  }
}
