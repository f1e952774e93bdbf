package dev.hitcurve.replay.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.library.Policies;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.result.MissObserver;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.testing.Script;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** A stream of lookups alone takes the shortcuts. One removal at its end takes the general way. */
class ShortcutsTest {
  private static final List<String> POLICIES =
      List.of(
          "lru",
          "fifo",
          "lfu",
          "belady",
          "s3fifo",
          "s3fifo:small=0.5:ghost=1:promote=1",
          "s3fifo:small=1:ghost=0",
          "s3fifo:small=0",
          "w-tinylfu",
          "w-tinylfu:window=0.3:protected=1",
          "w-tinylfu:window=0:protected=0.1",
          "w-tinylfu:protected=0");

  @Property(seed = "1", tries = 120)
  void theyHitExactlyWhenThePoliciesDo(
      @ForAll long seed, @ForAll @IntRange(min = 0, max = 70) int size) {
    var random = new Random(seed);
    assertAlike(lookups(random, 1 + random.nextInt(3000), 1 + random.nextInt(150)), size);
  }

  @Test
  void soTheyDoAcrossBlocks() {
    assertAlike(lookups(new Random(2), 200_000, 20_000), 3, 700, 9000);
  }

  /** Skewed, with loops and repeats between. */
  private static long[] lookups(Random random, int count, int keys) {
    long[] lookups = new long[count];
    int loop = 1 + random.nextInt(keys);
    for (int i = 0; i < count; i++) {
      boolean looping = i * 5L / count == 3;
      lookups[i] =
          looping
              ? i % loop
              : i > 0 && random.nextInt(20) == 0
                  ? lookups[i - 1]
                  : (long) Math.pow(keys + 1, random.nextDouble()) - 1;
    }
    return lookups;
  }

  private static void assertAlike(long[] lookups, int... sizes) {
    try (Simulator plain = simulator(lookups, false);
        Simulator general = simulator(lookups, true)) {
      assertThat(plain.stream().onlyLoadingLookups()).isTrue();
      assertThat(general.stream().onlyLoadingLookups()).isFalse();
      for (int size : sizes) {
        for (String policy : POLICIES) {
          assertThat(misses(plain, policy, size).equals(misses(general, policy, size)))
              .as("%s at %d", policy, size)
              .isTrue();
        }
      }
    }
  }

  private static Simulator simulator(long[] lookups, boolean thenRemove) {
    var script = new Script();
    // A lookup with an outcome is also loaded by itself, and not in a batch.
    for (long key : lookups) {
      script.saw(thenRemove ? Outcome.HIT : Outcome.UNKNOWN, key);
    }
    if (thenRemove) {
      script.call(Op.REMOVE, lookups[0]);
    }
    return script.simulator();
  }

  private static BitSet misses(Simulator simulator, String policy, int size) {
    var found = new BitSet();
    simulator.observe(
        Policies.parse(policy),
        Capacity.entries(size),
        (block, lookups, misses) ->
            MissObserver.forEachStep(block, misses, i -> found.set((int) block.start() + i)));
    return found;
  }
}
