package dev.hitcurve.input.format.reader;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import dev.hitcurve.input.format.raw.BadRecordException;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Counts the records that a reader understood and had no use for, by their kind. */
public final class LeftOut {
  private static final int MAX_KINDS = 100;
  private static final int MAX_LISTED = 4;

  private final Multiset<String> kinds = LinkedHashMultiset.create();
  private long total;

  public void add(String kind) {
    total++;
    if (total < Integer.MAX_VALUE
        && (kinds.elementSet().size() < MAX_KINDS || kinds.contains(kind))) {
      kinds.add(kind);
    }
  }

  /** Such as "left out 3 commands: 'PING' (2), 'INFO' (1)"; empty if there were none. */
  public Optional<String> summary(String singular) {
    if (total == 0) {
      return Optional.empty();
    }
    String commonest =
        Multisets.copyHighestCountFirst(kinds).entrySet().stream()
            .limit(MAX_LISTED)
            .map(
                kind ->
                    String.format(
                        Locale.ROOT,
                        "%s (%,d)",
                        BadRecordException.quote(String.valueOf(kind.getElement())),
                        kind.getCount()))
            .collect(Collectors.joining(", "));
    return Optional.of(
        String.format(
            Locale.ROOT,
            "left out %,d %s%s: %s%s",
            total,
            singular,
            total == 1 ? "" : "s",
            commonest,
            kinds.elementSet().size() > MAX_LISTED ? ", ..." : ""));
  }
}
