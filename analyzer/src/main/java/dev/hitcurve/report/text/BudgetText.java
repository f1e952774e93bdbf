package dev.hitcurve.report.text;

import dev.hitcurve.advice.budget.Budget;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.replay.StreamSummary;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import java.util.Comparator;
import java.util.List;

/** The split of a memory budget, for a terminal. */
public record BudgetText(Budget budget) {
  private static final int MOST_ROWS = 30;

  public void print(Terminal terminal, String suffix) {
    terminal.heading("The best split of " + Numbers.bytes((double) budget.bytes()) + suffix);
    var table =
        new Table("stream", "size", "memory", "hit rate", "(today)", "miss time", "(today)");
    for (Budget.Share share :
        budget.shares().stream()
            .sorted(Comparator.comparingLong(Budget.Share::bytes).reversed())
            .limit(MOST_ROWS)
            .toList()) {
      StreamSummary stream = share.claim().stream();
      String about = Numbers.about(stream.sampled());
      Double rateToday = share.claim().hitRateToday();
      Double nanosToday = share.missNanosToday();
      table.add(
          SummaryText.shortName(stream.name()),
          stream.kind() == StreamKind.PAGES
              ? Numbers.count(share.size().size(), "page", "pages")
              : Numbers.size(stream, share.size().capacity()),
          Numbers.about(stream.kind() != StreamKind.PAGES) + Numbers.bytes((double) share.bytes()),
          about + Numbers.percent(share.size().hitRate()),
          rateToday == null ? null : about + Numbers.percent(rateToday),
          "~" + Numbers.duration(share.missNanos()),
          nanosToday == null ? null : "~" + Numbers.duration(nanosToday));
    }
    if (!budget.shares().isEmpty()) {
      terminal.table(table);
      terminal.text(
          "Of the sizes that were replayed, these wait least for misses. They leave "
              + Numbers.bytes((double) (budget.bytes() - budget.usedBytes()))
              + " unused.");
    }
    budget.shares().stream()
        .filter(
            share ->
                !budget.inFrontOfFiles().isEmpty()
                    && share.claim().stream().kind() == StreamKind.PAGES)
        .forEach(
            files ->
                terminal.text(
                    "The page cache gets the misses of %s, so they are weighed together: at these sizes it is asked for about %s of today's reads. Its hit rate on those is an estimate."
                        .formatted(
                            SummaryText.some(budget.inFrontOfFiles()),
                            Numbers.percent(files.traffic()))));
    if (budget.shares().size() > MOST_ROWS) {
      terminal.text("--json lists all " + Numbers.count(budget.shares().size()) + " streams.");
    }
    List<String> assumed =
        budget.shares().stream()
            .map(Budget.Share::claim)
            .filter(claim -> claim.costs().missNanos() == null)
            .map(
                claim ->
                    claim.stream().name()
                        + " ("
                        + Numbers.duration(claim.costs().assumedMissNanos())
                        + ")")
            .toList();
    if (!assumed.isEmpty()) {
      terminal.item(
          "! ",
          "The time of a miss is assumed for "
              + SummaryText.some(assumed)
              + ". Give the real one with --miss-cost NAME=TIME.",
          Terminal.Style.WARNING);
    }
    if (!budget.unsized().isEmpty()) {
      terminal.item(
          "! ",
          "Left out, because the size of an entry is unknown: "
              + SummaryText.some(budget.unsized())
              + ". Give an entry's size with --entry-size NAME=BYTES.",
          Terminal.Style.WARNING);
    }
    List<String> refuted =
        budget.leftOut().stream().filter(name -> !budget.unsized().contains(name)).toList();
    if (!refuted.isEmpty()) {
      terminal.item(
          "! ",
          "Left out, because no size can be advised: " + SummaryText.some(refuted) + ".",
          Terminal.Style.WARNING);
    }
    terminal.blank();
  }
}
