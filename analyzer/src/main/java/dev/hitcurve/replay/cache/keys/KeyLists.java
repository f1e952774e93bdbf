package dev.hitcurve.replay.cache.keys;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Weights;

/** Lists numbered from 1, each from oldest to newest. A key is in at most one of them. */
public final class KeyLists {
  public static final int NOWHERE = 0;

  private final Links links;
  private final byte[] listOf;
  private final long[] listWeights;
  private final Weights weights;
  private final int keys;

  public KeyLists(Setup setup, int lists) {
    this(setup.keys(), setup.weights(), lists);
  }

  public KeyLists(int keys, Weights weights, int lists) {
    this.keys = keys;
    this.weights = weights;
    links = new Links(keys + lists + 1);
    listOf = new byte[keys];
    listWeights = new long[lists + 1];
    for (int list = 1; list <= lists; list++) {
      links.makeRing(head(list));
    }
  }

  public int listOf(int key) {
    return listOf[key];
  }

  /** See {@link Cache#prefetch}. */
  public int prefetch(int key) {
    return listOf[key] + links.next(key);
  }

  public boolean contains(int key) {
    return listOf[key] != NOWHERE;
  }

  public long weight(int list) {
    return listWeights[list];
  }

  public boolean isEmpty(int list) {
    return links.next(head(list)) >= keys;
  }

  /** The list must not be empty. */
  public int oldest(int list) {
    return links.next(head(list));
  }

  /** The list must not be empty. */
  public int newest(int list) {
    return links.previous(head(list));
  }

  /** The next key towards the newest, or {@link Cache#NO_KEY}. */
  public int newerThan(int key) {
    int next = links.next(key);
    return next < keys ? next : Cache.NO_KEY;
  }

  /** Adds a key that is in no list, as the newest. */
  public void add(int list, int key) {
    link(head(list), list, key);
  }

  public void addOldest(int list, int key) {
    link(links.next(head(list)), list, key);
  }

  public void remove(int key) {
    links.unlink(key);
    listWeights[listOf[key]] -= weights.of(key);
    listOf[key] = NOWHERE;
  }

  public void removeIfPresent(int key) {
    if (contains(key)) {
      remove(key);
    }
  }

  /** Makes a key the newest of its own list. */
  public void renew(int key) {
    links.unlink(key);
    links.insertBefore(head(listOf[key]), key);
  }

  /** Makes a key the newest of the given list. */
  public void move(int list, int key) {
    remove(key);
    add(list, key);
  }

  /** Drops the oldest keys until the list weighs at most {@code limit}. */
  public void trim(int list, long limit) {
    while (listWeights[list] > limit && !isEmpty(list)) {
      remove(oldest(list));
    }
  }

  /** Moves the oldest keys on to another list until this one weighs at most {@code limit}. */
  public void overflow(int list, long limit, int into) {
    while (listWeights[list] > limit) {
      move(into, oldest(list));
    }
  }

  private void link(int anchor, int list, int key) {
    links.insertBefore(anchor, key);
    listWeights[list] += weights.of(key);
    listOf[key] = (byte) list;
  }

  private int head(int list) {
    return keys + list;
  }
}
