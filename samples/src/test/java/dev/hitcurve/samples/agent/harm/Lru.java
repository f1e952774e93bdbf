package dev.hitcurve.samples.agent.harm;

import java.util.LinkedHashMap;
import java.util.Map;

/** The home-made cache of these tests' applications. */
@SuppressWarnings("serial")
public class Lru extends LinkedHashMap<Object, Object> {
  public Lru() {
    super(4, 0.75f, true);
  }

  @Override
  protected boolean removeEldestEntry(Map.Entry<Object, Object> eldest) {
    return size() > 100;
  }
}
