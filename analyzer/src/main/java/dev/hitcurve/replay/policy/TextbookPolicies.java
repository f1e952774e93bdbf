package dev.hitcurve.replay.policy;

import static dev.hitcurve.replay.cache.Choice.Parameter.fraction;
import static dev.hitcurve.replay.cache.Choice.Parameter.whole;
import static dev.hitcurve.replay.policy.PolicyType.plain;

import dev.hitcurve.replay.cache.Choice;
import dev.hitcurve.replay.policy.PolicyType.Kind;
import dev.hitcurve.replay.policy.segmented.Arc;
import dev.hitcurve.replay.policy.segmented.Fbr;
import dev.hitcurve.replay.policy.segmented.Lirs;
import dev.hitcurve.replay.policy.segmented.S3Fifo;
import dev.hitcurve.replay.policy.segmented.Slru;
import dev.hitcurve.replay.policy.segmented.TwoQueue;
import dev.hitcurve.replay.policy.segmented.WindowTinyLfu;
import dev.hitcurve.replay.policy.shortcut.BeladyByTracks;
import dev.hitcurve.replay.policy.shortcut.FifoByMissCount;
import dev.hitcurve.replay.policy.shortcut.LfuByRank;
import dev.hitcurve.replay.policy.shortcut.LruByPosition;
import dev.hitcurve.replay.policy.shortcut.S3FifoByRings;
import dev.hitcurve.replay.policy.shortcut.TinyLfuByPosition;
import dev.hitcurve.replay.policy.simple.Belady;
import dev.hitcurve.replay.policy.simple.Clock;
import dev.hitcurve.replay.policy.simple.Fifo;
import dev.hitcurve.replay.policy.simple.Gdsf;
import dev.hitcurve.replay.policy.simple.Lfu;
import dev.hitcurve.replay.policy.simple.Lru;
import dev.hitcurve.replay.policy.simple.Mru;
import dev.hitcurve.replay.policy.simple.RandomEviction;
import dev.hitcurve.replay.policy.simple.Sieve;
import java.util.List;

/** The policies that are written from their papers. */
public final class TextbookPolicies {
  public static final List<PolicyType> ALL =
      List.of(
          plain("lru", Lru::new).withShortcut(LruByPosition::ifApplicable),
          plain("fifo", Fifo::new).withShortcut(FifoByMissCount::ifApplicable),
          plain("lfu", Lfu::new).withShortcut(LfuByRank::ifApplicable),
          PolicyType.of("belady", Kind.OPTIMAL, Belady::new)
              .withShortcut(BeladyByTracks::orByPosition),
          plain("mru", Mru::new),
          plain("random", RandomEviction::new, whole("seed", 1, 0, Integer.MAX_VALUE)),
          plain("clock", Clock::new, whole("marked", 0, 0, 1)),
          plain("sieve", Sieve::new),
          plain("arc", Arc::new),
          plain(
              "lirs",
              Lirs::new,
              fraction("hir", 0.01),
              new Choice.Parameter("ghost", 1, 0, 1e9, false)),
          plain("2q", TwoQueue::new, fraction("in", 0.25), fraction("out", 0.5)),
          plain("slru", Slru::new, fraction("protected", 0.8)),
          plain(
                  "s3fifo",
                  S3Fifo::new,
                  fraction("small", 0.1),
                  fraction("ghost", 0.9),
                  whole("promote", 2, 1, 3))
              .withShortcut(S3FifoByRings::ifApplicable),
          plain(
                  "w-tinylfu",
                  WindowTinyLfu::new,
                  fraction("window", 0.01),
                  fraction("protected", 0.8))
              .withShortcut(TinyLfuByPosition::ifApplicable),
          plain(
              "fbr",
              Fbr::new,
              fraction("new", 0.25),
              fraction("old", 0.6),
              whole("age", 100, 2, 1_000_000)),
          plain("gdsf", Gdsf::new));

  private TextbookPolicies() {}
}
