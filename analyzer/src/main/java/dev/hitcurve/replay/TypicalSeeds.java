package dev.hitcurve.replay;

import com.google.common.base.Suppliers;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.play.Player;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.MissObserver;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A small cache with an erratic policy hits up to two points more or less often with other hash
 * codes, which a trace does not have. So it is replayed with three sets of them, and the median
 * stands for all.
 */
final class TypicalSeeds {
  private static final int LARGEST_ERRATIC_SIZE = 500;

  /** Beyond this the extra replays would be felt. */
  private static final long MOST_STEPS = 2_000_000;

  private record Question(PolicySpec policy, Capacity capacity) {}

  private record Trial(PolicySpec policy, Result result) {}

  private final Player player;
  private final boolean affordable;
  private final Map<Question, Supplier<Trial>> medians = new ConcurrentHashMap<>();

  TypicalSeeds(Player player, References stream) {
    this.player = player;
    affordable = stream.steps().count() <= MOST_STEPS;
  }

  /** As {@link Player#play}. An observer sees the replay that the result comes from. */
  Result play(PolicySpec policy, Capacity capacity, MissObserver observer) {
    if (!affordable
        || !policy.type().erratic()
        || !policy.label().equals(policy.name())
        || capacity.weighted()
        || capacity.limit() > LARGEST_ERRATIC_SIZE) {
      return player.play(policy, capacity, observer);
    }
    Trial median =
        medians
            .computeIfAbsent(
                new Question(policy, capacity),
                unused -> Suppliers.memoize(() -> median(policy, capacity)))
            .get();
    return observer.equals(MissObserver.NONE)
        ? median.result
        : player.play(median.policy, capacity, observer);
  }

  private Trial median(PolicySpec unseeded, Capacity capacity) {
    return IntStream.rangeClosed(1, 3)
        .mapToObj(seed -> unseeded.with("seed", seed))
        .map(policy -> new Trial(policy, player.play(policy, capacity, MissObserver.NONE)))
        .sorted(Comparator.comparingLong(trial -> trial.result.hits()))
        .toList()
        .get(1);
  }
}
