package dev.hitcurve.benchmarks.prediction;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.google.common.base.Joiner;
import dev.hitcurve.samples.rerun.Habit;
import dev.hitcurve.samples.rerun.Service;
import dev.hitcurve.samples.rerun.Service.Use;
import dev.hitcurve.samples.workload.Java;
import dev.hitcurve.samples.workload.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Records each habit in each library, and holds the steady curve and the advice to long reruns. Run
 * it from the checkout; arguments such as {@code warm} or {@code sampled} pick the recordings. It
 * exits with 1 if advice at high confidence was more than 3 points off, or if a change lost more
 * than it said.
 */
public final class HabitForecasts {
  private static final int DELAY_SECONDS = 60;
  private static final double FAR_OFF = 3;

  private static final List<Setting> SETTINGS =
      List.of(
          new Setting(false, 20_000, 1, false),
          new Setting(false, 200_000, 1, true),
          new Setting(false, 200_000, 0.1, true),
          new Setting(true, 20_000, 1, true),
          new Setting(true, 200_000, 0.1, false));

  /** A warm cache holds more than a short recording sees. */
  private record Setting(boolean warm, int requests, double sample, boolean allHabits) {
    int size() {
      return warm ? 20_000 : 1000;
    }

    String title() {
      return String.format(
          Locale.ROOT,
          "%s, %,d lookups%s",
          warm ? "warm" : "cold",
          requests,
          sample < 1 ? ", sampled" : "");
    }
  }

  private final Path directory;
  private final Map<Use, Double> truths = new HashMap<>();
  private final List<Outcome> outcomes = new ArrayList<>();
  private int withoutAdvice;
  private int hiddenLosses;

  private record Outcome(Setting setting, Use use, boolean advised, Trial trial) {}

  private HabitForecasts(Path directory) {
    this.directory = directory;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    var forecasts =
        new HabitForecasts(Files.createDirectories(Path.of("benchmarks/target/forecasts")));
    for (Setting setting : SETTINGS) {
      if (!Stream.of(args).allMatch(setting.title()::contains)) {
        continue;
      }
      List<Habit> tried =
          Stream.of(Habit.values())
              .filter(habit -> setting.allHabits || habit == Habit.PLAIN)
              .toList();
      forecasts.run(setting, tried.stream().filter(habit -> !habit.isTimed()).toList());
      // A timed cache forgets its warmth in seconds.
      forecasts.run(
          setting, tried.stream().filter(habit -> habit.isTimed() && !setting.warm).toList());
    }
    System.exit(forecasts.report() ? 0 : 1);
  }

  private void run(Setting setting, List<Habit> habits) throws IOException, InterruptedException {
    List<Use> uses = new ArrayList<>();
    habits.forEach(
        habit ->
            habit.libraries.forEach(
                library -> uses.add(new Use(habit, library, setting.size() + 4 * uses.size()))));
    if (uses.isEmpty()) {
      return;
    }
    long seen =
        IntStream.generate(Traffic.zipf(Service.KEYS, 1))
            .limit(setting.requests)
            .distinct()
            .count();
    List<Long> sizes = List.of(seen / 4, seen, 4 * seen);
    JsonNode streams =
        Analyzer.json(
                "analyze",
                record(setting, uses),
                "--horizon",
                "steady",
                "--policy",
                "lru",
                "--size",
                Joiner.on(',').join(sizes))
            .path("streams");
    for (Use use : uses) {
      JsonNode stream =
          streams
              .valueStream()
              .filter(each -> each.path("configuredSize").asInt() == use.size())
              .findFirst()
              .orElse(MissingNode.getInstance());
      JsonNode advice =
          stream
              .path("advice")
              .valueStream()
              .filter(each -> each.path("kind").asText().matches("grow|shrink|keep|bound"))
              .findFirst()
              .orElse(null);
      if (advice == null) {
        System.err.println(
            setting.title() + ", " + use + ": no advice. " + stream.path("verdict").asText());
        withoutAdvice++;
        continue;
      }
      judge(setting, use, advice, stream.at("/confidence/level").asText().equals("high"));
      stream
          .at("/steady/points")
          .valueStream()
          .filter(point -> sizes.contains(point.path("size").asLong()))
          .toList()
          .forEach(
              point ->
                  add(
                      setting,
                      use,
                      false,
                      Trial.of(setting.title(), point, truth(use, point.path("size").asInt())),
                      point));
    }
  }

  private void judge(Setting setting, Use use, JsonNode advice, boolean confident) {
    double truth = truth(use, advice.path("size").asInt(use.size()));
    var trial =
        new Trial(
            setting.title(),
            advice.path("hitRate").asDouble(),
            advice.path("hitRateLow").asDouble(),
            advice.path("hitRateHigh").asDouble(),
            truth,
            confident);
    add(setting, use, true, trial, advice);
    if (!advice.path("kind").asText().equals("keep")
        && truth - 0.01 < advice.path("hitRateBefore").asDouble()) {
      double loss = truth(use, use.size()) - truth;
      hiddenLosses +=
          loss > Math.max(0, advice.path("hitRateBefore").asDouble() - trial.low()) ? 1 : 0;
    }
  }

  private void add(Setting setting, Use use, boolean advised, Trial trial, JsonNode at) {
    outcomes.add(
        new Outcome(
            setting,
            use,
            advised,
            trial.logged(
                use.habit()
                    + " "
                    + use.library()
                    + " "
                    + at.path("kind").asText("at")
                    + " "
                    + at.path("size"))));
  }

  private double truth(Use use, int size) {
    return truths.computeIfAbsent(new Use(use.habit(), use.library(), size), Use::settledHitRate);
  }

  private Path record(Setting setting, List<Use> uses) throws IOException, InterruptedException {
    Path trace =
        directory.resolve(
            setting.title().replaceAll("\\W", "") + "-" + uses.get(0).habit() + ".hct");
    Files.deleteIfExists(trace);
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-javaagent:agent/target/hitcurve-agent.jar=salt=habits,overflow=block,sample="
                    + setting.sample
                    + (setting.warm ? ",delay=" + (DELAY_SECONDS - 2) + "s" : "")
                    + ",out="
                    + trace,
                "-cp",
                System.getProperty("java.class.path"),
                Service.class.getName(),
                String.valueOf(setting.requests),
                String.valueOf(setting.warm ? DELAY_SECONDS : 0)));
    uses.forEach(use -> arguments.add(use.argument()));
    Java.run(arguments);
    return trace;
  }

  private boolean report() {
    printBy("Recording", outcome -> outcome.setting.title());
    printBy("Habit", outcome -> outcome.use.habit().name().toLowerCase(Locale.ROOT));
    printBy("Library", outcome -> outcome.use.library().name().toLowerCase(Locale.ROOT));
    List<Trial> confident = outcomes.stream().map(Outcome::trial).filter(Trial::confident).toList();
    double worst = confident.stream().mapToDouble(Trial::error).max().orElse(0);
    System.out.printf(
        Locale.ROOT,
        "%n%d pieces of advice, %d at high confidence, the worst of those %.1f points off. %d lost more than they said. %d caches got none.%n",
        outcomes.stream().filter(Outcome::advised).count(),
        confident.size(),
        worst,
        hiddenLosses,
        withoutAdvice);
    return worst <= FAR_OFF && hiddenLosses == 0;
  }

  private void printBy(String title, Function<Outcome, String> group) {
    Trial.printTable(
        title, outcomes.stream().map(outcome -> outcome.trial.in(group.apply(outcome))).toList());
  }
}
