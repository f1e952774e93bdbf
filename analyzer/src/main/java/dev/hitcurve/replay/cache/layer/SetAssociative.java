package dev.hitcurve.replay.cache.layer;

import dev.hitcurve.model.PageKey;
import dev.hitcurve.model.References;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Setup;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.Function;

/** A cache of independent sets. A key's set is its number, or its block's, modulo their count. */
public final class SetAssociative implements Cache {
  private final Cache[] sets;
  private final int[] setOf;
  private final int[] numberInSet;

  /** For each set where its keys start in {@link #keysBySet}. */
  private final int[] firstOfSet;

  private final int[] keysBySet;

  public SetAssociative(Setup setup, int ways, Function<Setup, Cache> cacheOfSet) {
    setOf = usedSets(setup.stream(), setup.capacity() / ways);
    int[] sizes = new int[Arrays.stream(setOf).max().orElse(-1) + 1];
    numberInSet = new int[setOf.length];
    Arrays.setAll(numberInSet, key -> sizes[setOf[key]]++);
    firstOfSet = new int[sizes.length];
    Arrays.setAll(firstOfSet, set -> set == 0 ? 0 : firstOfSet[set - 1] + sizes[set - 1]);
    keysBySet = new int[setOf.length];
    for (int key = 0; key < setOf.length; key++) {
      keysBySet[firstOfSet[setOf[key]] + numberInSet[key]] = key;
    }
    sets = new Cache[sizes.length];
    Arrays.setAll(sets, set -> cacheOfSet.apply(setup.forSet(ways, sizes[set])));
  }

  /** Numbers only the sets that some key falls in, so that a huge cache costs no more. */
  private static int[] usedSets(References stream, long setCount) {
    var numbers = new Long2IntOpenHashMap();
    int[] setOf = new int[stream.keys().count()];
    for (int key = 0; key < setOf.length; key++) {
      long original = stream.keys().original(key);
      long block = stream.kind() == StreamKind.PAGES ? PageKey.page(original) : original;
      setOf[key] =
          numbers.computeIfAbsent(
              Long.remainderUnsigned(block, setCount), (long set) -> numbers.size());
    }
    return setOf;
  }

  @Override
  public boolean lookup(int key) {
    return sets[setOf[key]].lookup(numberInSet[key]);
  }

  @Override
  public void load(int key) {
    sets[setOf[key]].load(numberInSet[key]);
  }

  @Override
  public void put(int key) {
    sets[setOf[key]].put(numberInSet[key]);
  }

  @Override
  public void remove(int key) {
    sets[setOf[key]].remove(numberInSet[key]);
  }

  @Override
  public boolean contains(int key) {
    return sets[setOf[key]].contains(numberInSet[key]);
  }

  @Override
  public int victimFor(int key) {
    int victim = sets[setOf[key]].victimFor(numberInSet[key]);
    return victim == NO_KEY ? NO_KEY : keysBySet[firstOfSet[setOf[key]] + victim];
  }

  @Override
  public void finish() {
    Arrays.stream(sets).forEach(Cache::finish);
  }
}
