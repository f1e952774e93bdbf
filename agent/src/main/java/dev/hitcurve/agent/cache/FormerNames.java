package dev.hitcurve.agent.cache;

import dev.hitcurve.agent.profile.CallSite;
import dev.hitcurve.agent.record.Description;
import dev.hitcurve.trace.Attributes;
import java.util.HashMap;
import java.util.Map;

/** Works out what earlier releases called each cache, since users' scripts have those names. */
final class FormerNames {
  static final int MOST_PER_NAME = 8;

  private final Map<String, Long> counts = new HashMap<>();

  /** Without the number of a namesake. */
  static String stemOf(CacheSettings settings, CallSite site) {
    String given = settings.renamed ? settings.formerName : settings.name;
    return given == null ? site.name() : given;
  }

  /** The name of the next cache with this stem. */
  String next(String stem) {
    long count = counts.getOrDefault(stem, 0L) + 1;
    counts.put(stem, count);
    return numbered(stem, count);
  }

  static String numbered(String stem, long count) {
    // The file stream has this name already.
    long number = count + (stem.equals("files") ? 1 : 0);
    if (number > MOST_PER_NAME) {
      return stem + "#" + (MOST_PER_NAME + 1) + "+";
    }
    return number == 1 ? stem : stem + "#" + number;
  }

  /** Lets the stream be found by this name too. */
  static void add(Description stream, String name) {
    String others = stream.get(Attributes.OTHER_NAMES);
    if (!name.equals(stream.get(Attributes.NAME))
        && (others == null || !("\n" + others + "\n").contains("\n" + name + "\n"))) {
      stream.set(Attributes.OTHER_NAMES, others == null ? name : others + "\n" + name);
    }
  }
}
