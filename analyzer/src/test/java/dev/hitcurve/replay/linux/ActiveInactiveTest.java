package dev.hitcurve.replay.linux;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.testing.FileScript;
import dev.hitcurve.testing.Script;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ActiveInactiveTest {
  @Test
  void pagesThatWereReadTwiceOutliveAScanOfSmallReads() {
    FileScript script = FileScript.ofPages(20).file("/scan", 1000 * FileScript.PAGE);
    script.readPages(0, LongStream.range(0, 40).map(i -> i % 20));
    LongStream.range(0, 4000).forEach(i -> script.read(1, i * 1024, 1024));
    script.readPages(0, LongStream.range(0, 20));
    assertThat(ReadAheadTest.linux(script, 100).misses().capacity()).isZero();
    assertThat(script.simulator().replay(PolicySpec.LRU, Capacity.entries(100)).misses().capacity())
        .isEqualTo(20);
  }

  @Test
  void refaultsLetANewWorkingSetDisplaceAStaleOne() {
    // The new loop of 80 is longer than the 60 places that the old active pages leave it.
    Script script = Script.lookups(LongStream.range(0, 80).map(i -> i % 40).toArray());
    script.get(LongStream.range(0, 80 * 50).map(i -> 1000 + i % 80).toArray());
    assertThat(script.replay("linux", 100).misses().capacity()).isBetween(20L, 240L);
  }

  @Property(seed = "1", tries = 200)
  void theListsHitExactlyWhenAPlainVersionDoes(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int size) {
    long[] keys = new Random(seed).doubles(300).mapToLong(x -> (long) (40 * x * x)).toArray();
    assertThat(Script.lookups(keys).replay("linux", size).hits()).isEqualTo(plainHits(keys, size));
  }

  private static long plainHits(long[] keys, int size) {
    Deque<Long> inactive = new ArrayDeque<>();
    Deque<Long> active = new ArrayDeque<>();
    Set<Long> referenced = new HashSet<>();
    Map<Long, Integer> evictedAt = new HashMap<>();
    int clock = 0;
    int refaults = 0;
    long hits = 0;
    for (long key : keys) {
      if (inactive.contains(key) || active.contains(key)) {
        hits++;
        if (!referenced.add(key) && inactive.remove(key)) {
          active.add(key);
          referenced.remove(key);
          clock++;
        }
        continue;
      }
      if (inactive.size() + active.size() == size) {
        for (; !active.isEmpty() && (refaults > 0 || inactive.size() < active.size()); refaults--) {
          inactive.add(active.remove());
        }
        refaults = 0;
        evictedAt.put(inactive.remove(), ++clock);
      }
      referenced.add(key);
      if (evictedAt.containsKey(key) && clock - evictedAt.get(key) <= active.size()) {
        active.add(key);
        clock++;
        refaults++;
      } else {
        inactive.add(key);
      }
    }
    return hits;
  }
}
