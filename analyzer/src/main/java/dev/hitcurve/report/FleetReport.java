package dev.hitcurve.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.advice.Metric;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.Horizon;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.fleet.SharedCache;
import dev.hitcurve.advice.fleet.Spread;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.json.AdviceJson;
import dev.hitcurve.report.json.Json;
import dev.hitcurve.report.text.SummaryText;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What several traces of one service show together: their spread, and a shared cache. */
record FleetReport(List<Spread> spreads, List<SharedCache> shared) {
  private static final int MOST_ROWS = 20;

  void print(Terminal terminal) {
    if (!spreads.isEmpty()) {
      terminal.heading("Across the traces");
      var table = new Table("stream", "traces", "hit rate", "ceiling", "advised size");
      for (Spread spread : spreads.stream().limit(MOST_ROWS).toList()) {
        table.add(
            SummaryText.shortName(spread.name()),
            spread.streams().size(),
            range(spread, spread.of(Metric.HIT_RATE)),
            range(
                spread,
                spread.of(
                    stream ->
                        Optional.of(stream.prospect().ceiling())
                            .filter(unused -> !stream.isRefuted()))),
            advisedSizes(spread));
      }
      terminal.table(table);
      terminal.text(
          "The largest advised size suits every JVM. "
              + (spreads.size() > MOST_ROWS
                  ? " --json lists all " + Numbers.count(spreads.size()) + " streams."
                  : ""));
      terminal.blank();
    }
    for (SharedCache cache : shared.stream().limit(MOST_ROWS).toList()) {
      terminal.heading(cache.stream().name() + ", shared by " + cache.jvms() + " JVMs");
      terminal.text(verdict(cache));
      terminal.blank();
    }
    if (shared.size() > MOST_ROWS) {
      terminal.text("--json lists all " + Numbers.count(shared.size()) + " shared caches.");
    }
  }

  void json(ObjectNode root) {
    ArrayNode spreadNodes = root.putArray("spread");
    for (Spread spread : spreads) {
      ObjectNode node =
          spreadNodes.addObject().put("name", spread.name()).put("traces", spread.streams().size());
      Json.optional(node, "hitRate", spread.of(Metric.HIT_RATE), FleetReport::range);
      Json.optional(node, "ceiling", spread.of(Metric.CEILING), FleetReport::range);
      Json.optional(node, "idealSize", spread.of(Metric.IDEAL_SIZE), FleetReport::range);
    }
    ArrayNode sharedNodes = root.putArray("shared");
    for (SharedCache cache : shared) {
      ObjectNode node =
          sharedNodes
              .addObject()
              .put("name", cache.stream().name())
              .put("verdict", verdict(cache))
              .put("traces", cache.jvms())
              .put("references", cache.stream().references())
              .put("distinct", cache.stream().distinct())
              .put("sampleRate", cache.stream().sampleRate())
              .put("separateHitRate", cache.separateHitRate())
              .put("ceiling", cache.ceiling());
      Json.optional(node, "sameMemory", cache.sameMemory(), AdviceJson::point);
      Json.optional(node, "sameHitRate", cache.sameHitRate(), AdviceJson::point);
      Json.optional(node, "idealSize", cache.ideal(), AdviceJson::point);
    }
  }

  private static String verdict(SharedCache cache) {
    String about = Numbers.about(cache.stream().sampled());
    Function<Point, String> size = point -> Numbers.size(cache.stream(), point.capacity());
    var text = new StringJoiner(" ");
    Optional.ofNullable(cache.separateHitRate())
        .ifPresent(rate -> text.add("Apart, the caches hit " + Numbers.percent(rate) + "."));
    Optional.ofNullable(cache.sameMemory())
        .ifPresent(
            point ->
                text.add(
                    "One shared cache with all their room, "
                        + size.apply(point)
                        + ", would hit "
                        + about
                        + Numbers.percent(point.hitRate())
                        + "."));
    Optional.ofNullable(cache.sameHitRate())
        .ifPresent(
            point ->
                text.add(
                    "To hit as often as today, a shared cache needs " + size.apply(point) + "."));
    Optional.ofNullable(cache.ideal())
        .ifPresent(
            point ->
                text.add(
                    "Its ideal size is "
                        + (cache.atLeast() ? "at least " : "")
                        + size.apply(point)
                        + ", which would hit "
                        + about
                        + Numbers.percent(point.hitRate())
                        + "."));
    text.add(
        "Its ceiling is "
            + (cache.atLeast() ? "above " : about)
            + Numbers.percent(cache.ceiling())
            + ".");
    if (cache.horizon() == Horizon.STEADY) {
      text.add("These figures are for the long run.");
    }
    if (!cache.simultaneous()) {
      text.add(
          "The recordings do not all overlap in time, so this is less than the JVMs would ask of it at once.");
    }
    return text.toString();
  }

  private static @Nullable String advisedSizes(Spread spread) {
    List<Capacity> sizes =
        spread.streams().stream()
            .flatMap(stream -> stream.sizeAdvice().map(Advice::size).stream())
            .sorted(Comparator.comparingLong(Capacity::limit))
            .toList();
    return sizes.isEmpty()
        ? null
        : Stream.of(sizes.get(0), sizes.get(sizes.size() - 1))
            .map(size -> Numbers.shortSize(spread.streams().get(0).stream(), size))
            .distinct()
            .collect(Collectors.joining(" to "));
  }

  private static @Nullable String range(Spread spread, Spread.@Nullable Range range) {
    if (range == null) {
      return null;
    }

    return Numbers.about(spread.streams().stream().anyMatch(stream -> stream.stream().sampled()))
        + Stream.of(range.least(), range.most())
            .map(Numbers::percent)
            .distinct()
            .collect(Collectors.joining(" to "));
  }

  private static void range(ObjectNode node, Spread.Range range) {
    node.put("least", range.least()).put("median", range.median()).put("most", range.most());
  }
}
