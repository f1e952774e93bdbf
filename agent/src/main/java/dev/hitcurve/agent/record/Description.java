package dev.hitcurve.agent.record;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The attributes of a recording or a stream. Any thread sets them; the writer takes the news. */
public final class Description {
  private final Map<String, String> all = new HashMap<>();
  private final Map<String, String> changed = new LinkedHashMap<>();

  /** Returns whether the value is new. */
  public synchronized boolean set(String name, String value) {
    if (value.equals(all.put(name, value))) {
      return false;
    }
    changed.put(name, value);
    return true;
  }

  public void set(String name, long value) {
    set(name, Long.toString(value));
  }

  public synchronized @Nullable String get(String name) {
    return all.get(name);
  }

  /** Adds to an attribute that is a list separated by commas. */
  public synchronized void include(String name, String item) {
    String items = all.get(name);
    if (items == null) {
      set(name, item);
    } else if (!("," + items + ",").contains("," + item + ",")) {
      set(name, items + "," + item);
    }
  }

  public synchronized Map<String, String> takeChanges() {
    Map<String, String> changes = new LinkedHashMap<>(changed);
    changed.clear();
    return changes;
  }
}
