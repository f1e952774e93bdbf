package dev.hitcurve.agent.profile;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.context.Slot;
import dev.hitcurve.agent.profile.heap.Allowance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the profiles of one recording share. Only the profiling thread uses it. */
public final class Profiles {
  static final Slot<Profiles> SLOT = new Slot<>();

  private static final int MOST_SITES = 4096;

  private final String[] layers;
  private final Map<String, CallSite> sites = new HashMap<>();

  private @Nullable Allowance allowance;

  private Profiles(List<String> libraries) {
    List<String> all =
        new ArrayList<>(List.of("dev.hitcurve.agent.", "java.", "jdk.", "sun.", "com.sun.proxy."));
    all.addAll(libraries);
    layers = all.toArray(new String[0]);
  }

  /** Takes the packages that may lie between an application and any of its caches or files. */
  public static Profiles open(Context context, List<String> libraries) {
    Profiles profiles = new Profiles(libraries);
    context.fill(SLOT, profiles);
    return profiles;
  }

  /**
   * The innermost frame outside the JDK, the cache libraries, and these packages, classes or
   * methods, whose names end in a dot.
   */
  public CallSite siteOf(Throwable stack, String[] internalClasses) {
    for (StackTraceElement frame : stack.getStackTrace()) {
      if (!startsWithAny(frame.getClassName(), layers)
          && !startsWithAny(
              frame.getClassName() + "." + frame.getMethodName() + ".", internalClasses)) {
        return shared(CallSite.of(frame));
      }
    }
    return CallSite.UNKNOWN;
  }

  public Allowance allowance() {
    if (allowance == null) {
      allowance = new Allowance();
    }
    return allowance;
  }

  /** Thousands of caches may come from one line. */
  private CallSite shared(CallSite site) {
    if (sites.size() < MOST_SITES) {
      sites.putIfAbsent(site.frame(), site);
    }
    return sites.getOrDefault(site.frame(), site);
  }

  private static boolean startsWithAny(String type, String[] prefixes) {
    for (String prefix : prefixes) {
      if (type.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }
}
