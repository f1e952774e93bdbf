package dev.hitcurve.library.entry;

import dev.hitcurve.replay.size.Capacity;

/** The JDK's map, used as a cache. */
public final class LinkedHashMapLibrary implements CacheLibrary {

  @Override
  public String name() {
    return "linkedhashmap";
  }

  @Override
  public String sizeLine(Capacity size) {
    return "return size() > " + JavaSource.literal(size.limit()) + "; // in removeEldestEntry";
  }

  /** The agent can only infer the bound from evictions. */
  @Override
  public boolean declaresBound() {
    return false;
  }
}
