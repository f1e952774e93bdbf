package dev.hitcurve.library.entry;

import dev.hitcurve.model.Description;
import dev.hitcurve.replay.size.Capacity;
import java.util.Optional;

/** The JDK's map, used as a cache. */
public final class LinkedHashMapLibrary implements CacheLibrary {

  @Override
  public String name() {
    return "linkedhashmap";
  }

  @Override
  public Optional<String> sizeLine(Description stream, Capacity size) {
    return Optional.of(
        "return size() > " + JavaSource.literal(size.limit()) + "; // in removeEldestEntry");
  }

  /** The agent can only infer the bound from evictions. */
  @Override
  public boolean declaresBound() {
    return false;
  }
}
