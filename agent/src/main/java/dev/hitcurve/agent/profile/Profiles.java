package dev.hitcurve.agent.profile;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.context.Slot;
import dev.hitcurve.agent.profile.heap.Allowance;
import dev.hitcurve.agent.profile.owner.Frames;
import dev.hitcurve.agent.profile.owner.Owner;
import dev.hitcurve.agent.profile.owner.Owners;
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
  private @Nullable Owners owners;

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
    StackTraceElement[] trace = stack.getStackTrace();
    int site = innermost(trace, internalClasses);
    if (site == trace.length) {
      return CallSite.UNKNOWN;
    }
    Frames frames = new Frames(stack, owners());
    String dependency = frames.ownerOf(trace[site]).dependency();
    StackTraceElement userFrame = null;
    if (dependency != null || Frames.isGenerated(trace[site])) {
      for (int i = trace.length - 1; i >= 0; i--) {
        if (frames.ownerOf(trace[i]).isUser()) {
          userFrame = i > site ? trace[i] : userFrame;
          // Inside the site it is the cache's own class, which a dependency only instantiates.
          dependency = i < site ? null : dependency;
        }
      }
    }
    return shared(CallSite.of(trace[site], dependency, userFrame));
  }

  /** As {@link #siteOf}, without asking whose it is. */
  CallSite innermostSiteOf(Throwable stack, String[] internalClasses) {
    StackTraceElement[] trace = stack.getStackTrace();
    int site = innermost(trace, internalClasses);
    return site == trace.length ? CallSite.UNKNOWN : CallSite.of(trace[site], null, null);
  }

  /** Whose a class is; null between recordings. */
  public static @Nullable Owner ownerOf(Class<?> type) {
    Profiles profiles = SLOT.get();
    return profiles == null ? null : profiles.owners().of(type);
  }

  private int innermost(StackTraceElement[] trace, String[] internalClasses) {
    int at = 0;
    while (at < trace.length
        && (startsWithAny(trace[at].getClassName(), layers)
            || startsWithAny(
                trace[at].getClassName() + "." + trace[at].getMethodName() + ".",
                internalClasses))) {
      at++;
    }
    return at;
  }

  private Owners owners() {
    if (owners == null) {
      owners = new Owners();
    }
    return owners;
  }

  public Allowance allowance() {
    if (allowance == null) {
      allowance = new Allowance();
    }
    return allowance;
  }

  /** Thousands of caches may come from one line. */
  private CallSite shared(CallSite site) {
    String key = site.frame() + site.dependency() + site.userFrame();
    if (sites.size() < MOST_SITES) {
      sites.putIfAbsent(key, site);
    }
    return sites.getOrDefault(key, site);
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
