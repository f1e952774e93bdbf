package dev.hitcurve.report.wording;

import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.chain.ChainPlace;
import dev.hitcurve.advice.sizing.OperatingPoint;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.report.form.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** One piece of advice in words: what to do, and what that gains. {@link EvidenceText} says why. */
public record AdviceText(StreamPhrases say, Advice advice) {
  /** The most valuable change, or else the advice to keep the size. */
  public static Optional<AdviceText> leading(StreamPhrases say) {
    return say.analysis().advice().stream()
        .min(Comparator.comparing(advice -> advice.kind() == Advice.Kind.KEEP))
        .map(advice -> new AdviceText(say, advice));
  }

  /** What to do, short enough for a table. */
  public String action() {
    Capacity capacity = advice.size();
    String size = capacity == null ? "" : say.size(capacity);
    Advice.Detail detail = advice.detail();
    return switch (advice.kind()) {
      case GROW -> capacity == null ? "Raise their limit" : "Grow it to " + size;
      case SHRINK -> "Shrink it to " + size;
      case KEEP -> capacity == null ? "Leave it as it is" : "Keep its size";
      case REMOVE -> "Remove it";
      case BOUND ->
          (say.library().filter(CacheLibrary::lacksPolicy).isPresent()
                  ? "Switch to " + Libraries.RECOMMENDED_NAME + ", with "
                  : "Limit it to ")
              + size;
      case SET_EXPIRY -> "Give entries a time to live";
      case ADD_LOCAL_CACHE -> "Put a local cache of " + size + " in front";
      case PROVIDE ->
          say.isPages() ? "Leave " + say.advisedSize() + " for the page cache" : "Give it " + size;
      case EXTEND_EXPIRY -> "Let entries live longer";
      case CHANGE_POLICY ->
          detail instanceof Advice.OtherPolicy other
              ? "Switch to the policy " + other.policy().label()
              : "Change its policy";
      case BYPASS_SCANS -> "Keep scans out of it";
      case FILL_LOOKUPS ->
          advice.saving().misses() > 0
              ? "Store a value after each miss"
              : "Skip lookups that are never filled";
    };
  }

  public String headline() {
    Double before = advice.before();
    if (advice.kind() == Advice.Kind.KEEP
        || (advice.kind() == Advice.Kind.FILL_LOOKUPS && advice.saving().misses() == 0)) {
      return action() + ".";
    }
    if (advice.kind() == Advice.Kind.ADD_LOCAL_CACHE) {
      return action() + ": it would answer " + say.band(advice.band()) + " of the lookups.";
    }
    ChainPlace chain = say.analysis().answer().chain();
    String premise = chain == null ? "" : new ChainText(say, chain).premise();
    if (before == null) {
      return action() + ": " + premise + "it would hit " + say.band(advice.band()) + ".";
    }
    String to =
        (advice.kind() == Advice.Kind.GROW && advice.size() == null ? "at most " : "")
            + say.band(advice.band());

    return Numbers.percent(before).equals(Numbers.percent(advice.after()))
        ? action() + ": " + premise + "the hit rate stays at " + to + "."
        : "%s: %sthe hit rate goes from %s to %s."
            .formatted(action(), premise + otherSize(), say.today(before), to);
  }

  /** The misses, time and memory that the change saves or costs; empty if it changes none. */
  String effect() {
    Advice.Saving saving = advice.saving();
    List<String> parts = new ArrayList<>();
    Double before = advice.before();
    if (saving.misses() != 0 && before != null) {
      boolean fewer = saving.misses() > 0;
      String share =
          before < 1
              ? " ("
                  + (fewer ? "-" : "+")
                  + Numbers.percent(Math.abs(advice.after() - before) / (1 - before))
                  + ")"
              : "";
      parts.add(
          say.count(Math.abs(saving.misses()))
              + (fewer ? " fewer" : " more")
              + (Math.abs(saving.misses()) == 1 ? " miss" : " misses")
              + share);
      Double nanos = saving.nanos();
      if (nanos != null) {
        parts.add(
            "about "
                + Numbers.duration(Math.abs(nanos))
                + (fewer ? " less" : " more")
                + " waiting");
      }
    }
    if (advice.detail() instanceof Advice.InFront front) {
      parts.add(say.count(front.lookups()) + " fewer round trips");
      Optional.ofNullable(saving.nanos())
          .ifPresent(nanos -> parts.add("about " + Numbers.duration(nanos) + " less waiting"));
    }
    Long bytes = saving.bytes();
    if (bytes != null && bytes != 0) {
      parts.add(
          bytes > 0
              ? say.heap("about ", bytes) + " less heap"
              : say.heap("about ", -bytes) + " more heap");
    }
    return parts.isEmpty()
        ? ""
        : (say.isSteady() ? "In a stretch like this trace: " : "Over this trace: ")
            + String.join(", ", parts)
            + ".";
  }

  /** Names the size that the hit rates are for, unless that is evident. */
  private String otherSize() {
    Capacity size = advice.size();
    OperatingPoint today = say.analysis().today();
    if (size == null || advice.kind().isAboutSize()) {
      return "";
    }
    if (today != null && today.result().capacity().equals(size)) {
      return say.resizing().isPresent() ? "at today's size, " : "";
    }
    return "with " + say.size(size) + ", ";
  }

  public long pageCacheBytes() {
    return Objects.requireNonNull(advice.size()).limit() * say.analysis().stream().pageBytes();
  }
}
