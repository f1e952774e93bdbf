package dev.hitcurve.report.wording;

import dev.hitcurve.advice.chain.ChainPlace;
import dev.hitcurve.report.form.Numbers;
import org.jspecify.annotations.Nullable;

/** What it means for a cache to be behind another, in words. */
public record ChainText(StreamPhrases say, ChainPlace place) {
  /** The hit rate of both caches at their advised sizes, where one figure says that. */
  public @Nullable Double together() {
    ChainPlace.Change change = place.change();
    return change == null
        ? null
        : say.analysis().sizeAdvice().map(advice -> change.together(advice.after())).orElse(null);
  }

  /** What the predictions assume, before a comma; empty if nothing changes. */
  public String premise() {
    ChainPlace.Change change = place.change();
    if (say.isPages()) {
      return "with " + place.outer() + " unchanged, ";
    }
    return change == null ? "" : "with " + place.outer() + " as advised, ";
  }

  String caveat() {
    String gets =
        place.share() >= 0.95
            ? "It gets only the misses of " + place.outer() + "."
            : Numbers.percent(place.share())
                + " of its lookups are for misses of "
                + place.outer()
                + ".";
    if (say.isPages()) {
      return gets
          + " Its figures hold while that cache keeps its size: a larger one leaves the page cache fewer reads to save. --budget weighs the two together.";
    }
    ChainPlace.Change change = place.change();
    if (change == null) {
      return gets
          + (place.predictable()
              ? " Its figures hold while that cache stays as it is."
              : " The trace does not tell what it will get once that cache follows its advice. Change that one first, and record again.");
    }
    if (!place.predictable()) {
      return gets
          + " At its advised size that cache leaves it next to none. Change that one first, and record again.";
    }
    Double together = together();
    return "%s Its advice and predictions are for that cache at a limit of %s, which leaves it %s of today's lookups.%s"
        .formatted(
            gets,
            Numbers.count(change.outerSize().limit()),
            Numbers.percent(change.traffic()),
            together == null
                ? ""
                : " Together the two would then hit " + Numbers.percent(together) + ".");
  }
}
