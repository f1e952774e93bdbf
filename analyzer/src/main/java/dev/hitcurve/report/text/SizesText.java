package dev.hitcurve.report.text;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.basis.Point;
import dev.hitcurve.advice.sizing.Cliff;
import dev.hitcurve.advice.sizing.Landmarks;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.advice.sizing.Prediction;
import dev.hitcurve.advice.sizing.Prospect;
import dev.hitcurve.advice.usage.ExpiryTable;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.wording.EvidenceText;
import dev.hitcurve.report.wording.StreamPhrases;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of a stream's notable sizes and of its expiry. */
public final class SizesText {
  private final Terminal terminal;
  private final StreamPhrases say;
  private final StreamAnalysis analysis;

  private record Row(String name, Point point, String meaning) {}

  SizesText(Terminal terminal, StreamPhrases say) {
    this.terminal = terminal;
    this.say = say;
    analysis = say.analysis();
  }

  /** Why no size reaches the target; null if one does, or if there is no target. */
  public static @Nullable String unreachable(StreamPhrases say) {
    StreamAnalysis analysis = say.analysis();
    Double target = analysis.goal().target();
    Prospect prospect = analysis.prospect();
    if (target == null || prospect.landmarks().target() != null) {
      return null;
    }
    if (prospect.longerBy() != null) {
      return "No size up to %s reaches %s."
          .formatted(say.size(prospect.reach()), Numbers.percent(target));
    }
    return "No size reaches "
        + Numbers.percent(target)
        + ": "
        + (target > prospect.ceiling()
            ? EvidenceText.ceilingMisses(say)
            : analysis.policy().label() + " stays below it even with room for every key")
        + ".";
  }

  void landmarks() {
    Prospect prospect = analysis.prospect();
    boolean memory = say.heapAt(0) != null;
    boolean ranges =
        prospect.curve().stream().anyMatch(point -> !StreamPhrases.range(point.band()).isEmpty());
    var table =
        new Table(
            cells("", "size", "hit rate", ranges ? "range" : null, memory ? "heap" : null, ""));
    for (Row row : rows()) {
      Prediction point = prospect.at(row.point.size());
      Double today = row.name.equals("today") ? prospect.today() : null;
      Long heap = say.heapAt(point.size());
      table.addRow(
          cells(
              row.name,
              say.shortSize(point.capacity()),
              today == null ? say.rate(point.hitRate()) : say.today(today),
              !ranges ? null : today == null ? StreamPhrases.range(point.band()) : "",
              heap == null ? null : say.heap("~", heap),
              row.meaning + (point.extrapolated() && today == null ? "; extrapolated" : "")));
    }
    if (!table.rows().isEmpty()) {
      terminal.blank();
      terminal.table(table);
    }
    Optional.ofNullable(unreachable(say)).ifPresent(terminal::text);
  }

  void expiry() {
    ExpiryTable expiry = analysis.answer().expiryTable();
    if (expiry == null) {
      return;
    }
    List<String> headers = new ArrayList<>(List.of("expiry \\ size", ""));
    expiry.sizes().forEach(size -> headers.add(say.shortSize(size)));
    headers.add("no limit");
    var table = new Table(headers);
    for (ExpiryTable.Row row : expiry.rows()) {
      List<String> cells =
          new ArrayList<>(
              List.of(StreamPhrases.lifetime(row.expiry()), row.factor() == 1 ? "today" : ""));
      row.hitRates().forEach(hitRate -> cells.add(say.rate(hitRate)));
      cells.add(say.rate(row.ceiling()));
      table.addRow(cells);
    }
    terminal.blank();
    terminal.table(table);
  }

  private List<Row> rows() {
    Landmarks landmarks = analysis.prospect().landmarks();
    List<Row> rows = new ArrayList<>();
    OperatingPoint today = analysis.today();
    if (today != null) {
      rows.add(
          new Row(
              "today",
              new Point(today.result().capacity(), today.result().hitRate()),
              "as configured"
                  + (analysis.trafficChanges() ? ", on the traffic that is then left" : "")));
    }
    Point least = landmarks.leastMemory();
    if (least != null && (today == null || least.size() < today.size())) {
      add(rows, "least", least, "the smallest that keeps today's hit rate");
    }
    add(rows, "knee", landmarks.knee(), "beyond it, memory buys much less");
    String near =
        "within "
            + Numbers.threeDigits(100 * analysis.goal().tolerance())
            + (analysis.goal().tolerance() == 0.01 ? " point" : " points")
            + " of the ceiling";
    Capacity advised = say.resizing().map(Advice::size).orElse(null);
    Prediction ideal = analysis.prospect().ideal();
    if (advised != null && (ideal == null || !ideal.capacity().equals(advised))) {
      add(
          rows,
          "advised",
          analysis.prospect().at(advised.limit()).point(),
          "the size to take" + (say.isPages() ? ", as " + say.advisedSize() : ""));
    }
    if (analysis.prospect().longerBy() != null) {
      add(rows, "at least", landmarks.nearCeiling(), "the curve still rises there");
    } else {
      add(
          rows,
          analysis.goal().target() == null ? "ideal" : "near ceiling",
          landmarks.nearCeiling(),
          near);
    }
    add(rows, "ideal", landmarks.target(), "the smallest that reaches the target");
    for (Cliff cliff : landmarks.cliffs()) {
      add(
          rows,
          "cliff",
          cliff.top(),
          "up from "
              + say.rate(cliff.foot().hitRate())
              + " at "
              + say.shortSize(cliff.foot().capacity()));
    }
    rows.sort(Comparator.comparingLong(row -> row.point.size()));
    return rows;
  }

  private static List<String> cells(@Nullable String... cells) {
    return Stream.of(cells).filter(Objects::nonNull).toList();
  }

  private static void add(List<Row> rows, String name, @Nullable Point point, String meaning) {
    if (point != null && point.size() > 0) {
      rows.add(new Row(name, point, meaning));
    }
  }
}
