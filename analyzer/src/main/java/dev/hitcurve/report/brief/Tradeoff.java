package dev.hitcurve.report.brief;

import dev.hitcurve.advice.TraceAnalysis;
import dev.hitcurve.advice.basis.Advice;
import dev.hitcurve.advice.chain.ChainPlace;
import dev.hitcurve.library.setting.ByteTier;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.replay.size.SizeUnit;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.wording.AdviceText;
import dev.hitcurve.report.wording.ChainText;
import dev.hitcurve.report.wording.ContainerText;
import dev.hitcurve.report.wording.StreamPhrases;
import java.util.ArrayList;
import java.util.List;

/** What a piece of advice gains, and what it costs. */
final class Tradeoff {
  private final List<String> gains = new ArrayList<>();
  private final List<String> prices = new ArrayList<>();
  private final StreamPhrases say;
  private final Advice advice;
  private final TraceAnalysis trace;

  Tradeoff(AdviceText text, TraceAnalysis trace) {
    say = text.say();
    advice = text.advice();
    this.trace = trace;
    hits();
    waiting();
    if (say.isPages()) {
      say.device().ifPresent(device -> gains.add(device.atAdvisedSize()));
      prices.add(new ContainerText(trace.recording(), text.pageCacheBytes()).price());
    } else {
      memory();
    }
    if (advice.detail() instanceof Advice.LongerExpiry longer
        && advice.kind() == Advice.Kind.EXTEND_EXPIRY) {
      prices.add("older data, which expires " + StreamPhrases.lifetime(longer.expiry()));
    }
  }

  String gain() {
    return String.join("; ", gains);
  }

  /** Empty if it costs nothing that is known. */
  String price() {
    return String.join("; ", prices);
  }

  private void hits() {
    Double before = advice.before();
    String after =
        (advice.kind() == Advice.Kind.GROW && advice.size() == null ? "at most " : "")
            + say.band(advice.band());
    ChainPlace chain = say.analysis().answer().chain();
    String premise = chain == null ? "" : new ChainText(say, chain).premise();
    if (advice.kind() == Advice.Kind.ADD_LOCAL_CACHE) {
      gains.add("it would answer " + after + " of the lookups");
    } else if (before == null) {
      gains.add(
          premise + "a hit rate of " + after + (say.isPages() ? "" : " under " + say.policy()));
    } else if (Numbers.percent(before).equals(Numbers.percent(advice.after()))) {
      gains.add(premise + "the hit rate stays at " + after);
    } else {
      (advice.after() > before ? gains : prices)
          .add(premise + "hit rate from " + say.today(before) + " to " + after);
    }
  }

  private void waiting() {
    Advice.Saving saving = advice.saving();
    Double nanos = saving.nanos();
    Double before = advice.before();
    if (nanos != null && nanos != 0 && trace.durationNanos() > 0) {
      (nanos > 0 ? gains : prices)
          .add(
              "about %s %s waiting in %s"
                  .formatted(
                      Numbers.duration(Math.abs(nanos)),
                      nanos > 0 ? "less" : "more",
                      Numbers.duration((double) trace.durationNanos())));
    } else if (saving.misses() != 0 && before != null && before < 1) {
      (saving.misses() > 0 ? gains : prices)
          .add(
              Numbers.percent(Math.abs(advice.after() - before) / (1 - before))
                  + (saving.misses() > 0 ? " fewer" : " more")
                  + " misses");
    }
  }

  private void memory() {
    Long saved = advice.saving().bytes();
    Capacity size = advice.size();
    if (advice.kind() == Advice.Kind.PROVIDE && size != null) {
      Long bytes = say.heapAt(size.limit());
      prices.add(bytes == null ? roomFor(size) : say.heap("about ", bytes) + " of memory");
    } else if (saved != null && saved > 0) {
      gains.add(0, say.heap("about ", saved) + " less heap");
    } else if (saved != null && saved < 0) {
      prices.add(say.heap("about ", -saved) + " more heap");
    } else if (saved == null && size != null) {
      switch (advice.kind()) {
        case GROW, ADD_LOCAL_CACHE -> prices.add(roomFor(size));
        case SHRINK, BOUND -> gains.add(0, "it holds no more than " + say.size(size));
        default -> {}
      }
    }
  }

  private String roomFor(Capacity size) {
    boolean inBytes =
        say.analysis().unit() == SizeUnit.BYTES
            || ByteTier.of(say.analysis().stream().description()).isPresent();
    return "room for " + say.size(size) + (inBytes ? "" : " (--entry-size turns that into bytes)");
  }
}
