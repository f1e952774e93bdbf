package dev.hitcurve.replay.cache;

/**
 * Keeps a policy within its capacity. An entry keeps the weight it was stored with until a put
 * gives another, which replaces it. One that is heavier than the whole cache is not stored.
 */
final class BoundedCache implements Cache {
  private final Policy policy;
  private final Cursor cursor;
  private final Weights weights;
  private final long capacity;
  private final int keys;
  private long used;

  BoundedCache(Setup setup, Policy policy) {
    this.policy = policy;
    cursor = setup.cursor();
    weights = setup.weights();
    capacity = setup.capacity();
    keys = setup.keys();
  }

  @Override
  public boolean lookup(int key) {
    if (!policy.contains(key)) {
      return false;
    }
    policy.touch(key);
    return true;
  }

  @Override
  public void load(int key) {
    long weight = cursor.weight();
    if (weight > capacity) {
      return;
    }
    policy.prepare(key);
    weights.set(key, weight);
    while (used + weight > capacity) {
      int victim = policy.victim();
      policy.evict(victim);
      used -= weights.of(victim);
    }
    policy.insert(key);
    used += weight;
  }

  @Override
  public void put(int key) {
    if (policy.contains(key) && weights.of(key) == cursor.weight()) {
      policy.touch(key);
    } else {
      remove(key);
      load(key);
    }
  }

  @Override
  public void remove(int key) {
    if (policy.contains(key)) {
      policy.remove(key);
      used -= weights.of(key);
    }
  }

  @Override
  public boolean contains(int key) {
    return policy.contains(key);
  }

  @Override
  public boolean remembers(int key) {
    return policy.remembers(key);
  }

  @Override
  public int prefetch(int key) {
    return policy.prefetch(key);
  }

  @Override
  public int victimFor(int key) {
    long weight = cursor.weight();
    return used + weight > capacity && weight <= capacity ? policy.victim() : NO_KEY;
  }

  @Override
  public void finish() {
    long held = 0;
    for (int key = 0; key < keys; key++) {
      held += policy.contains(key) ? weights.of(key) : 0;
    }
    if (held != used) {
      throw new IllegalStateException(
          policy.getClass().getName() + " holds " + held + " but was given " + used);
    }
  }
}
