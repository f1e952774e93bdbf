package dev.hitcurve.agent.cache.naming;

import dev.hitcurve.agent.profile.CallSite;
import dev.hitcurve.agent.record.Description;
import dev.hitcurve.trace.Attributes;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out what earlier releases called each cache, since users' scripts have those names. */
public final class FormerNames {
  private static final int MOST_PER_NAME = 8;

  private final Map<String, Long> counts = new HashMap<>();

  /** Without the number of a namesake. */
  public static String stemOf(@Nullable String given, CallSite site) {
    return given == null ? site.name() : given;
  }

  /** The name of the next cache with this stem. */
  public String next(String stem) {
    long count = counts.getOrDefault(stem, 0L) + 1;
    counts.put(stem, count);
    return numbered(stem, count);
  }

  public static String numbered(String stem, long count) {
    long number = numberOf(stem, count);
    if (number > MOST_PER_NAME) {
      return stem + "#" + (MOST_PER_NAME + 1) + "+";
    }
    return number == 1 ? stem : stem + "#" + number;
  }

  /** How many of so many namesakes share the last name. */
  public static long sharing(String stem, long count) {
    return Math.max(0, numberOf(stem, count) - MOST_PER_NAME);
  }

  /** Lets the stream be found by this name too. */
  public static void add(Description stream, String name) {
    String others = stream.get(Attributes.OTHER_NAMES);
    if (!name.equals(stream.get(Attributes.NAME))
        && (others == null || !("\n" + others + "\n").contains("\n" + name + "\n"))) {
      stream.set(Attributes.OTHER_NAMES, others == null ? name : others + "\n" + name);
    }
  }

  /** The file stream has its name already. */
  private static long numberOf(String stem, long count) {
    return count + (stem.equals("files") ? 1 : 0);
  }
}
