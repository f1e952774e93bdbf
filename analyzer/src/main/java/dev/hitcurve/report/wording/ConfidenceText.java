package dev.hitcurve.report.wording;

import dev.hitcurve.advice.sizing.Curve;
import dev.hitcurve.advice.trust.Caveat;
import dev.hitcurve.advice.trust.Confidence;
import dev.hitcurve.advice.trust.Growth;
import dev.hitcurve.advice.trust.SelfCheck;
import dev.hitcurve.model.unseen.UnseenReads;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.trace.Attributes;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** The self-check and the caveats of a stream, in words. */
public record ConfidenceText(StreamPhrases say) {
  private static final String BY_TRIAL = "Record it at another size, and use 'hitcurve compare'.";

  public String level() {
    Confidence confidence = say.analysis().confidence();
    SelfCheck check = confidence.check();
    boolean lowered =
        confidence.level() != Confidence.Level.HIGH && check != null && check.agrees();
    String level =
        "Confidence: "
            + StreamPhrases.label(confidence.level())
            + (lowered ? ", because of its caveats. " : ". ");
    Optional<String> grounds = kernel().grounds();
    if (grounds.isPresent()) {
      return level + grounds.get();
    }
    if (check == null) {
      return level
          + (say.analysis().observedHitRate() == null
              ? "The trace has no real hits and misses to check the replay against."
              : "The replay cannot be checked against several caches at once.");
    }
    return level
        + (check.agrees()
            ? "Replayed as it is configured, the cache comes within %s of what the application saw."
                .formatted(distance(check))
            : "The replay does not match what the application saw.");
  }

  /** The level, the check behind it, and the width of a wide band. */
  public String brief() {
    Confidence confidence = say.analysis().confidence();
    SelfCheck check = confidence.check();
    String level = StreamPhrases.label(confidence.level());
    Optional<String> off =
        confidence.caveats().stream()
            .filter(caveat -> caveat.kind() == Caveat.Kind.WIDE_BAND)
            .map(
                caveat ->
                    "predictions may be off by "
                        + StreamPhrases.points((double) caveat.amount() / 1000))
            .findFirst();
    if (kernel().grounds().isPresent()) {
      return level + off.map(text -> ": " + text).orElse("") + ". " + kernel().grounds().get();
    }
    if (check == null && off.isEmpty() && confidence.level() == Confidence.Level.LOW) {
      return level + ": see below; nor are there real hits to check the replay against";
    }
    if (check == null) {
      return level
          + ": "
          + off.map(text -> text + ", with ").orElse("there are ")
          + "no real hits to check "
          + (off.isPresent() ? "" : "the replay ")
          + "against";
    }
    if (!check.agrees()) {
      return level + off.map(text -> ": " + text).orElse("");
    }
    return level
        + off.map(text -> ": " + text + (say.isSteady() ? "; a longer recording may help" : ""))
            .orElse(
                (confidence.level() == Confidence.Level.HIGH ? ": " : ", though ")
                    + "a replay of today's cache comes within "
                    + distance(check)
                    + " of its real hit rate");
  }

  private static String distance(SelfCheck check) {
    return StreamPhrases.points(
        Math.max(0.001, Math.ceil(1000 * Math.abs(check.difference())) / 1000));
  }

  public String caveat(Caveat caveat) {
    long amount = caveat.amount();
    return switch (caveat.kind()) {
      case MISMATCH -> mismatch(Objects.requireNonNull(say.analysis().confidence().check()));
      case LOST_EVENTS ->
          "The agent lost "
              + Numbers.count(amount, "event", "events")
              + ". Record again with sample=0.1 or fewer streams.";
      case UNTYPICAL_REST ->
          "The stretches in which the agent fell behind were left out, and the rest is not like the whole. Give the trace as a file, not through a pipe.";
      case DEVICE_MISMATCH -> kernel().mismatch();
      case NATIVE_UNSEEN -> kernel().unseen(UnseenReads.Kind.NATIVE_READS);
      case MAPPED_UNSEEN -> kernel().unseen(UnseenReads.Kind.JAVA_MAPPINGS);
      case NATIVE_MAPPINGS -> kernel().unseen(UnseenReads.Kind.NATIVE_MAPPINGS);
      case SEVERAL_INSTANCES ->
          Numbers.count(amount)
              + " caches from one place in the code share this stream. Its sizes are for all of them together.";
      case THIN_SAMPLE ->
          "The sample is too small to trust at these sizes. Sample at a higher rate.";
      case SAMPLED_PAGES ->
          "A sample has no neighbouring pages, so the replay leaves out read-ahead and write-back.";
      case FEW_REFERENCES ->
          "The trace is too short: "
              + Numbers.count(
                  say.analysis().stream().references(), "reference says", "references say")
              + " little. Record for longer.";
      case WIDE_BAND ->
          "A predicted hit rate may be off by "
              + StreamPhrases.points((double) amount / 1000)
              + "."
              + (say.analysis().stream().sampled() ? " A higher sample rate may narrow that." : "")
              + (say.isSteady()
                  ? " A longer recording may narrow that, unless the traffic drifts."
                  : "");
      case STILL_RISING ->
          "The curve still rises at %s, the largest size that this recording can speak for. Record %s to see twice as far."
              .formatted(
                  say.size(say.analysis().prospect().reach()),
                  say.analysis().reuseTimes().inNanos()
                      ? "for about " + Numbers.duration((double) Curve.rounded(amount, 2))
                      : "about " + Numbers.count(Curve.rounded(amount, 2)) + " references");
      case COLLECTED_VALUES ->
          "Its values are soft or weak, so the garbage collector decides what stays. A larger limit can lower the hit rate: when memory runs short, the collector clears them all. Use strong values before you grow it.";
      case REVIVED_ENTRIES ->
          "It also hits entries that it has evicted, until the garbage collector takes them. That gives about "
              + StreamPhrases.points((double) amount / 1000)
              + " of today's hit rate, which another heap size or collector would change.";
      case UNKNOWN_KERNEL -> say.device().orElseThrow().unknownKernel();
      case UNMEASURED_KERNEL -> say.device().orElseThrow().unmeasuredKernel();
      case VIEW_SWEEPS ->
          "The application goes through the entries and removes some. What a larger cache would lose to that is an estimate.";
      case BEHIND ->
          new ChainText(say, Objects.requireNonNull(say.analysis().answer().chain())).caveat();
      case STILL_GROWING -> growing(say.analysis().confidence().growth());
      case SHORTER_THAN_EXPIRY ->
          "The trace is shorter than the expiry of "
              + Numbers.duration((double) amount)
              + ", so the hit rates leave out most of what expiry costs.";
      case WARM_START ->
          "The recording began on a warm %s, and the advice is for a cold start: first %s count as misses, though many hit."
              .formatted(
                  say.isPages() ? "page cache" : "cache", say.isPages() ? "reads" : "lookups");
      case RESIZED ->
          "The cache was resized while it was recorded, and the replay uses its latest limit throughout. For the time since then, add --from %sms."
              .formatted(TimeUnit.NANOSECONDS.toMillis(amount) + 1);
      case HASH_CODE_KEYS ->
          "Keys of type "
              + say.attribute(Attributes.HASH_CODE_KEY_TYPES)
              + " were told apart wholly or partly by hashCode(). Distinct keys may have merged, which makes the hit rates too high.";
      case UNMODELLED_SETTINGS ->
          "The replay leaves out these settings of the cache: "
              + say.attribute(Attributes.UNMODELLED)
              + ".";
      case UNKNOWN_POLICY -> {
        String recorded = say.attribute(Attributes.POLICY);
        yield (recorded == null
                ? "The cache's eviction policy is unknown"
                : "This version lacks the policy " + recorded)
            + ", so LRU stands in for it.";
      }
    };
  }

  public String cause(SelfCheck.Cause cause) {
    return switch (cause) {
      case LOST_EVENTS -> "the agent lost events";
      case STRETCHES_LEFT_OUT -> "what the cache stored while the agent fell behind was left out";
      case GAPS -> "files of the recording are missing";
      case RESIZED -> "the cache was resized during the recording";
      case UNMODELLED_SETTINGS -> "the replay leaves out " + say.attribute(Attributes.UNMODELLED);
      case HASH_CODE_KEYS -> "keys were told apart by hashCode()";
      case UNSEEN_STORES -> "entries got into the cache in a way that the agent does not see";
      case UNKNOWN_BOUND -> "the cache has a limit or an expiry that the agent could not read";
      case UNKNOWN_POLICY -> "the cache does not evict by lru";
      case SAMPLING -> "only a sample of the keys was replayed";
      case WARM_START ->
          "the age and popularity of the entries that were already cached are unknown";
      case LATE_EVICTION ->
          "the cache held more than its limit, as it does when eviction in the background falls behind";
      case UNSEEN_REMOVALS ->
          "it held fewer entries than the replay, so some left in a way that the agent does not see";
    };
  }

  private String mismatch(SelfCheck check) {
    String gap =
        "The replay hits %s %s often than the application did."
            .formatted(
                StreamPhrases.points(check.difference()), check.difference() > 0 ? "more" : "less");
    if (check.causes().isEmpty()) {
      return gap + " The trace does not show why." + (check.refutes() ? " " + BY_TRIAL : "");
    }
    return "%s Likely cause: %s.%s"
        .formatted(
            gap,
            check.causes().stream().map(this::cause).collect(Collectors.joining("; or ")),
            check.refutes() ? " " + remedy(check.causes().get(0)) : "");
  }

  private static String remedy(SelfCheck.Cause cause) {
    return switch (cause) {
      case LOST_EVENTS, STRETCHES_LEFT_OUT -> "Record again with sample=0.1.";
      case GAPS -> "Analyze the files on one side of the gap.";
      case RESIZED -> "Analyze the time since then, with --from.";
      case SAMPLING -> "Record again with a higher sample rate.";
      case WARM_START -> "Record for longer, or from launch.";
      case LATE_EVICTION -> "Record under a load that leaves its eviction some processor time.";
      case HASH_CODE_KEYS -> "Give the key a hashCode() with fewer collisions, and record again.";
      case UNMODELLED_SETTINGS, UNSEEN_STORES, UNKNOWN_BOUND, UNKNOWN_POLICY, UNSEEN_REMOVALS ->
          BY_TRIAL;
    };
  }

  private String growing(Growth growth) {
    String share =
        say.rate(growth.latest())
            + " of the last quarter's references were to new "
            + (say.isPages() ? "pages" : "keys");
    return growth.isSteady()
        ? "The working set is still growing, at a steady pace: "
            + share
            + ". If they come back later, a longer trace would show a higher ceiling."
        : "The working set is still growing: "
            + share
            + ". The trace is too short to show the full ceiling and ideal size.";
  }

  private KernelCheckText kernel() {
    return new KernelCheckText(say.analysis().confidence().kernel());
  }
}
