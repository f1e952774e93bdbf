package dev.hitcurve.report.wording;

import dev.hitcurve.advice.trust.Caveat;
import dev.hitcurve.advice.trust.Confidence;
import dev.hitcurve.advice.trust.Growth;
import dev.hitcurve.advice.trust.SelfCheck;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.trace.Attributes;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** The self-check and the caveats of a stream, in words. */
public record ConfidenceText(StreamPhrases say) {
  public String level() {
    Confidence confidence = say.analysis().confidence();
    SelfCheck check = confidence.check();
    String level = "Confidence: " + StreamPhrases.label(confidence.level()) + ". ";
    if (check == null) {
      return level
          + (say.analysis().observedHitRate() == null
              ? "The trace has no real hits and misses to check the replay against."
              : "The replay cannot be checked against several caches at once.");
    }
    return level
        + "Replayed as it is configured, the cache hits %s; the application saw %s."
            .formatted(say.rate(check.predicted()), Numbers.percent(check.observed()));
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
      case MAPPED_UNSEEN ->
          "Reads of "
              + Numbers.count(amount, "memory-mapped file", "memory-mapped files")
              + " went unseen, so the page cache may need far more than this.";
      case SEVERAL_INSTANCES ->
          Numbers.count(amount)
              + " caches from one line of code share this stream. Its sizes are for all of them together.";
      case THIN_SAMPLE ->
          "The sample is too small to trust at these sizes. Sample at a higher rate.";
      case SAMPLED_PAGES ->
          "A sample has no neighbouring pages, so linux leaves out read-ahead and write-back.";
      case FEW_REFERENCES ->
          "The trace is too short: "
              + Numbers.count(
                  say.analysis().stream().references(), "reference says", "references say")
              + " little. Record for longer.";
      case STILL_GROWING -> growing(say.analysis().confidence().growth());
      case SHORTER_THAN_EXPIRY ->
          "The trace is shorter than the expiry of "
              + Numbers.duration((double) amount)
              + ", so the hit rates leave out most of what expiry costs.";
      case WARM_START ->
          say.isPages()
              ? "The recording began on a warm page cache. First reads count as misses, though many will have hit."
              : "The recording began on a warm cache. The %s entries that it is known to have held do not count as first misses; a larger cache would have held more."
                  .formatted(say.count(amount));
      case RESIZED ->
          "The cache was resized while it was recorded, and the replay uses its latest limit throughout. For the time since then, add --from %sms."
              .formatted(TimeUnit.NANOSECONDS.toMillis(amount) + 1);
      case HASH_CODE_KEYS ->
          "Keys of type "
              + say.attribute(Attributes.HASH_CODE_KEY_TYPES)
              + " were told apart by hashCode() alone. Distinct keys may have merged, which makes the hit rates too high.";
      case UNMODELLED_SETTINGS ->
          "The replay leaves out these settings of the cache: "
              + say.attribute(Attributes.UNMODELLED)
              + ".";
      case UNKNOWN_POLICY -> {
        String recorded = say.attribute(Attributes.POLICY);
        yield (recorded == null
                ? "The cache's eviction policy is unknown"
                : "This version lacks the policy " + recorded)
            + ", so lru stands in for it.";
      }
    };
  }

  public String cause(SelfCheck.Cause cause) {
    return switch (cause) {
      case LOST_EVENTS -> "the agent lost events";
      case STRETCHES_LEFT_OUT -> "what the cache stored while the agent fell behind was left out";
      case RESIZED -> "the cache was resized during the recording";
      case UNMODELLED_SETTINGS -> "the replay leaves out " + say.attribute(Attributes.UNMODELLED);
      case HASH_CODE_KEYS -> "keys were told apart by hashCode() alone";
      case UNSEEN_STORES -> "entries got into the cache in a way that the agent does not see";
      case UNKNOWN_BOUND -> "the cache has a limit or an expiry that the agent could not read";
      case UNKNOWN_POLICY -> "the cache does not evict by lru";
      case SAMPLING -> "only a sample of the keys was replayed";
      case WARM_START ->
          "the age and popularity of the entries that were already cached are unknown";
      case LATE_EVICTION ->
          "the cache held more than its limit, as it does when eviction in the background falls behind";
      case UNSEEN_REMOVALS ->
          "threads missed the same key at once, or entries left in a way that the agent does not see";
    };
  }

  private String mismatch(SelfCheck check) {
    return "The replay is %s %s than what the application saw. Likely cause: %s."
        .formatted(
            StreamPhrases.points(check.difference()),
            check.difference() > 0 ? "higher" : "lower",
            check.causes().stream().map(this::cause).collect(Collectors.joining("; or ")));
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
}
