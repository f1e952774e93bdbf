package dev.hitcurve.replay.policy.simple;

import dev.hitcurve.replay.cache.Policy;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.keys.Links;
import java.util.stream.IntStream;

/**
 * Evicts the lowest count, the least recently used among equals, and forgets the count with the
 * key. Every call takes constant time (Shah, Mitra and Matani, 2010): keys of one count share a
 * bucket, and the buckets are chained by rising count.
 */
public final class Lfu implements Policy {
  /** Closes the chain of buckets, and is the bucket of keys that are not cached. */
  private static final int NONE = 0;

  /** The bucket of count 1 is kept when it empties, because every miss needs it. */
  private static final int ONCE = 1;

  private final int keys;

  /** A ring for each bucket, headed by the node {@code keys + bucket}. */
  private final Links members;

  private final Links chain;
  private final long[] counts;
  private final int[] bucketOf;
  private final int[] spareBuckets;
  private int spares;

  public Lfu(Setup setup) {
    keys = setup.keys();
    // It takes at least 1 + 2 + ... + n steps to fill n buckets.
    long steps = setup.cursor().isEndless() ? Long.MAX_VALUE : setup.stream().steps().count();
    int buckets = (int) Math.min(keys, Math.sqrt(2.0 * (double) steps)) + 4;
    members = new Links(keys + buckets);
    chain = new Links(buckets);
    counts = new long[buckets];
    bucketOf = new int[keys];
    spareBuckets = IntStream.range(ONCE, buckets).map(i -> buckets - i).toArray();
    spares = spareBuckets.length;
    chain.makeRing(NONE);
    newBucket(1, NONE);
  }

  @Override
  public boolean contains(int key) {
    return bucketOf[key] != NONE;
  }

  @Override
  public int prefetch(int key) {
    return bucketOf[key] + members.next(key);
  }

  @Override
  public void touch(int key) {
    int bucket = bucketOf[key];
    int higher = chain.next(bucket);
    long count = counts[bucket] + 1;
    if (counts[higher] != count) {
      if (isLastOf(bucket, key)) {
        counts[bucket] = count;
        return;
      }
      higher = newBucket(count, higher);
    }
    remove(key);
    add(higher, key);
  }

  @Override
  public int victim() {
    int oldest = members.next(keys + ONCE);
    return oldest < keys ? oldest : members.next(keys + chain.next(ONCE));
  }

  @Override
  public void insert(int key) {
    add(ONCE, key);
  }

  @Override
  public void remove(int key) {
    int bucket = bucketOf[key];
    if (isLastOf(bucket, key)) {
      chain.unlink(bucket);
      spareBuckets[spares++] = bucket;
    }
    members.unlink(key);
    bucketOf[key] = NONE;
  }

  /** Whether the bucket goes when this key leaves it. */
  private boolean isLastOf(int bucket, int key) {
    return members.next(key) == members.previous(key) && bucket != ONCE;
  }

  private void add(int bucket, int key) {
    members.insertBefore(keys + bucket, key);
    bucketOf[key] = bucket;
  }

  private int newBucket(long count, int higher) {
    int bucket = spareBuckets[--spares];
    counts[bucket] = count;
    members.makeRing(keys + bucket);
    chain.insertBefore(higher, bucket);
    return bucket;
  }
}
