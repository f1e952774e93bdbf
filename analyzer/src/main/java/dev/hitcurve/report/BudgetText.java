package dev.hitcurve.report;

import dev.hitcurve.advice.Budget;
import dev.hitcurve.input.StreamKind;
import dev.hitcurve.replay.StreamSummary;
import java.util.Comparator;
import java.util.List;

/** The split of a memory budget, for a terminal. */
record BudgetText(Budget budget) {
  private static final int MOST_ROWS = 30;

  void print(Terminal terminal) {
    terminal.heading("The best split of " + Figures.bytes((double) budget.bytes()));
    var table = new Table("stream", "size", "memory", "hit rate", "today", "miss time", "today");
    for (Budget.Share share :
        budget.shares().stream()
            .sorted(Comparator.comparingLong(Budget.Share::bytes).reversed())
            .limit(MOST_ROWS)
            .toList()) {
      StreamSummary stream = share.claim().stream();
      String about = Figures.about(stream.sampled());
      Double rateToday = share.claim().hitRateToday();
      Double nanosToday = share.missNanosToday();
      table.add(
          Summary.shortName(stream.name()),
          Figures.count(share.size().size()),
          Figures.about(stream.kind() != StreamKind.PAGES) + Figures.bytes((double) share.bytes()),
          about + Figures.percent(share.size().hitRate()),
          rateToday == null ? null : about + Figures.percent(rateToday),
          "~" + Figures.duration(share.missNanos()),
          nanosToday == null ? null : "~" + Figures.duration(nanosToday));
    }
    if (!budget.shares().isEmpty()) {
      terminal.table(table);
      terminal.text(
          "Of the sizes that were replayed, these wait least for misses. They leave "
              + Figures.bytes((double) (budget.bytes() - budget.usedBytes()))
              + " unused.");
    }
    if (budget.shares().size() > MOST_ROWS) {
      terminal.text("--json lists all " + Figures.count(budget.shares().size()) + " streams.");
    }
    List<String> assumed =
        budget.shares().stream()
            .map(Budget.Share::claim)
            .filter(claim -> claim.costs().missNanos() == null)
            .map(
                claim ->
                    claim.stream().name()
                        + " ("
                        + Figures.duration(claim.costs().assumedMissNanos())
                        + ")")
            .toList();
    if (!assumed.isEmpty()) {
      terminal.item(
          "! ",
          "The time of a miss is assumed for "
              + Summary.some(assumed)
              + ". Give the real one with --miss-cost NAME=TIME.",
          Terminal.Style.WARNING);
    }
    if (!budget.leftOut().isEmpty()) {
      terminal.item(
          "! ",
          "Left out, because the size of an entry is unknown: "
              + Summary.some(budget.leftOut())
              + ". Give it with --entry-size NAME=BYTES.",
          Terminal.Style.WARNING);
    }
    terminal.blank();
  }
}
