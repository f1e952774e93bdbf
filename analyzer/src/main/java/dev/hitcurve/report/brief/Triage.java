package dev.hitcurve.report.brief;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.trust.Confidence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/**
 * How much room each stream gets.
 *
 * @param cards those that get all their advice
 * @param rows those that get a line of a table, the ones worth changing first
 * @param unadvised those that get the reason why there is no advice
 */
record Triage(List<Finding> cards, List<Finding> rows, List<Finding> unadvised) {
  private static final int FEWEST_CARDS = 2;
  private static final int MOST_CARDS = 6;

  static Triage of(List<Finding> findings, Brevity brevity) {
    List<Finding> advised = neediestOfEachName(findings);
    // Whoever names sizes or policies wants them for a cache that is fine too.
    List<Finding> wanted =
        advised.stream().filter(each -> brevity.sweeps() || each.isWorthChanging()).toList();
    List<Finding> cards = new ArrayList<>();
    for (Finding finding : wanted.isEmpty() ? advised.stream().limit(1).toList() : wanted) {
      boolean roomy =
          wanted.size() <= MOST_CARDS
              && finding.stream().confidence().level() != Confidence.Level.LOW;
      if (cards.size() < (roomy || brevity.sweeps() ? MOST_CARDS : FEWEST_CARDS)
          || isFirstPageCache(finding, cards)) {
        cards.add(finding);
      }
    }
    return new Triage(
        cards,
        advised.stream().filter(each -> !cards.contains(each)).toList(),
        findings.stream().filter(each -> !each.hasAdvice()).toList());
  }

  /** The container's limit does not fit a row. */
  private static boolean isFirstPageCache(Finding finding, List<Finding> cards) {
    return finding.say().isPages() && cards.stream().noneMatch(card -> card.say().isPages());
  }

  /** The JVMs of a service share one setting, so the one that needs most speaks for all. */
  private static List<Finding> neediestOfEachName(List<Finding> findings) {
    Comparator<Finding> need =
        Comparator.comparingLong(Finding::advisedSize).thenComparing(Finding::isWorthChanging);
    return findings.stream()
        .filter(Finding::hasAdvice)
        .collect(
            Collectors.toMap(
                each -> List.of(each.name(), each.stream().unit()),
                each -> each,
                BinaryOperator.maxBy(need),
                LinkedHashMap::new))
        .values()
        .stream()
        .sorted(
            Comparator.comparing((Finding each) -> !each.isWorthChanging())
                .thenComparing(Finding::stream, StreamAnalysis.BY_IMPORTANCE))
        .toList();
  }
}
