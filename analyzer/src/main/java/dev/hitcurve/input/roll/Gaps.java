package dev.hitcurve.input.roll;

import dev.hitcurve.model.Stretches;
import dev.hitcurve.support.Units;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The stretches that are missing between the files of a recording. */
final class Gaps {
  private static final int MOST_NAMED = 3;

  private final List<String> first = new ArrayList<>();
  private Stretches stretches = Stretches.NONE;
  private long count;

  /** No file is missing after one that was merely cut short. */
  void add(long files, long from, long until) {
    long end = Math.max(from + 1, until);
    stretches = stretches.followedBy(Stretches.parse(from + "-" + end));
    if (count++ < MOST_NAMED) {
      first.add(
          "from %s to %s (%s)"
              .formatted(
                  Units.clock(from),
                  Units.clock(end),
                  files <= 0
                      ? "a file is cut short"
                      : files + (files == 1 ? " file is missing" : " files are missing")));
    }
  }

  Map<String, String> attributes() {
    return Map.of(
        Attributes.GAPS,
        stretches.toString(),
        Attributes.WARNING_PREFIX + "gaps",
        "the recording has %s %s%s. The figures are for the rest, and a replay cannot know what was cached meanwhile; --from and --until choose a stretch without a gap"
            .formatted(
                count == 1 ? "a gap" : count + " gaps:",
                String.join(", ", first),
                count > MOST_NAMED ? " and more" : ""));
  }
}
