package dev.hitcurve.report.brief;

import dev.hitcurve.advice.StreamAnalysis;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.advice.sizing.Prospect;
import dev.hitcurve.advice.sizing.Rivals;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Misses;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.wording.AdviceText;
import dev.hitcurve.report.wording.StreamPhrases;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A stream's misses by type, and what other policies would hit, in one line each. */
record Breakdown(AdviceText lead) {
  private static final List<String> TEXTBOOK_ORDER = List.of("lru", "lfu", "fifo");

  /** Those of today's size where there is one, since they are what the advice cures. */
  String misses() {
    StreamAnalysis analysis = lead.say().analysis();
    OperatingPoint today = analysis.today();
    Rivals rivals = analysis.answer().rivals();
    if (analysis.isRefuted()) {
      return "";
    }
    if (today != null) {
      return "as recorded: " + types(today.result());
    }
    return rivals == null || analysis.observedHitRate() != null
        ? "with no size limit: " + types(analysis.ceiling())
        : "a cold replay at that size misses %s: %s"
            .formatted(lead.say().rate(1 - rivals.replay().hitRate()), types(rivals.replay()));
  }

  String policies() {
    StreamPhrases say = lead.say();
    Rivals rivals = say.analysis().answer().rivals();
    if (rivals == null || rivals.hitRates().isEmpty()) {
      return "";
    }
    Prospect prospect = say.analysis().prospect();
    return "%sat %s: %s; no limit %s%s"
        .formatted(
            rivals.hitRates().containsKey(say.analysis().policy()) ? "" : "others ",
            sizeInWords(rivals.size()),
            rivals.hitRates().keySet().stream()
                .sorted(Comparator.comparingInt(Breakdown::rank))
                .map(policy -> rate(policy, rivals))
                .collect(Collectors.joining(", ")),
            prospect.longerBy() == null ? "" : "above ",
            say.rate(prospect.ceiling()));
  }

  private String sizeInWords(Capacity size) {
    if (lead.advice().kind().isAboutSize()) {
      return "that size";
    }
    return lead.say().resizing().isEmpty() ? "today's size" : lead.say().size(size);
  }

  private static int rank(PolicySpec policy) {
    int rank = TEXTBOOK_ORDER.indexOf(policy.label());
    return rank < 0 ? TEXTBOOK_ORDER.size() : rank;
  }

  private String rate(PolicySpec policy, Rivals rivals) {
    boolean bound = policy.equals(PolicySpec.BELADY) && rivals.size().weighted();
    String rate = lead.say().rate(Objects.requireNonNull(rivals.hitRates().get(policy)));
    return StreamPhrases.policy(policy)
        + " "
        + (bound ? "≤" + rate.replace(">99.9", "100.0").replace("~100.0", "100.0") : rate);
  }

  private static String types(Result result) {
    Misses misses = result.misses();
    Map<String, Long> types = new LinkedHashMap<>();
    types.put("capacity (no room)", misses.capacity());
    types.put("compulsory (first use)", misses.compulsory());
    types.put("conflict", misses.conflict());
    types.put("invalidated", misses.invalidated());
    types.put("expired", misses.expired());
    types.values().removeIf(count -> count == 0);
    String about = Numbers.about(result.accuracy().sampled());
    return types.isEmpty()
        ? "none"
        : types.entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .map(
                type ->
                    about
                        + Numbers.percent((double) type.getValue() / (double) misses.total())
                        + " "
                        + type.getKey())
            .collect(Collectors.joining(", "));
  }
}
