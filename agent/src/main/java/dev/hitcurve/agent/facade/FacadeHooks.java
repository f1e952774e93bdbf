package dev.hitcurve.agent.facade;

import dev.hitcurve.agent.cache.Batches;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.cache.Call;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The hook methods that the facades share. A probe's own class extends this one, and adds {@code
 * built}, {@code begin} and those for its loaders. A token is a {@link Call}, or null in a method
 * that is only part of one. Ehcache and JCache count a conditional write as a lookup, and so do
 * these hooks.
 */
public abstract class FacadeHooks {
  protected FacadeHooks() {}

  public static void end(@Nullable Object token) {
    if (token instanceof Call call) {
      call.end();
    }
  }

  public static void got(@Nullable Object token, @Nullable Object value) {
    if (token instanceof Call call) {
      answered(call, call.key(), value, call.hasMissed());
    }
  }

  public static void gotAll(@Nullable Object token, @Nullable Object values) {
    if (token instanceof Call call
        && values instanceof Map<?, ?> found
        && Batches.isReadable(call.stream(), found)) {
      Object[] keys = Batches.keys(call.stream(), call.key());
      for (Object key : keys == null ? found.keySet().toArray() : keys) {
        answered(call, key, found.get(key), call.hasNoted(key));
      }
    }
  }

  public static void loaded(@Nullable Object token) {
    if (token instanceof Call call) {
      call.setLoading(false);
    }
  }

  public static void putting(@Nullable Object token, @Nullable Object value) {
    if (token instanceof Call call) {
      call.stream().put(call.key(), value, CacheStream.NONE);
    }
  }

  public static void puttingAll(@Nullable Object token) {
    if (token instanceof Call call) {
      for (Map.Entry<?, ?> entry : Batches.entries(call.stream(), call.key())) {
        call.stream().put(entry.getKey(), entry.getValue(), CacheStream.NONE);
      }
    }
  }

  /** A conditional write that has looked for the key, and may have stored the value. */
  public static void checked(@Nullable Object token, boolean present, @Nullable Object stored) {
    if (token instanceof Call call) {
      call.stream().untimedLookup(call.key(), present);
      putting(stored == null ? null : token, stored);
    }
  }

  /** A {@code putIfAbsent}, which is no second lookup if it fills a miss. */
  public static void ensured(@Nullable Object token, boolean present, @Nullable Object value) {
    if (token instanceof Call call) {
      call.stream().lookupToWrite(call.key(), present, false);
      putting(present ? null : token, value);
    }
  }

  public static void contained(@Nullable Object token, boolean present) {
    if (token instanceof Call call) {
      call.stream().checked(call.key(), present);
    }
  }

  public static void browsing(@Nullable Object token) {
    if (token instanceof Call call) {
      call.stream().browsed(CacheStream.NONE);
    }
  }

  public static void replaced(@Nullable Object token, Object value, @Nullable Object previous) {
    checked(token, previous != null, previous != null ? value : null);
  }

  public static void replacedIfEqual(@Nullable Object token, Object value, boolean succeeded) {
    checked(succeeded ? token : null, true, value);
  }

  public static void removedIfEqual(@Nullable Object token, boolean succeeded) {
    if (succeeded && token instanceof Call call) {
      // An iterator removes this way, which is no lookup.
      checked(CacheStream.beingBrowsed() == call.stream() ? null : token, true, null);
      call.stream().removedIfEqual(call.key(), true, true);
    }
  }

  public static void removing(@Nullable Object token) {
    if (token instanceof Call call) {
      call.stream().remove(call.key());
    }
  }

  public static void removingAll(@Nullable Object token) {
    if (token instanceof Call call) {
      for (Object key : call.keys()) {
        call.stream().remove(key);
      }
    }
  }

  public static void clearing(@Nullable Object token) {
    if (token instanceof Call call) {
      call.stream().cleared();
    }
  }

  private static void answered(
      Call call, @Nullable Object key, @Nullable Object value, boolean loaded) {
    if (loaded) {
      call.stream().load(key, value, CacheStream.NONE);
    } else if (value != null) {
      call.stream().found(key);
    } else {
      call.stream().lookup(key, false);
    }
  }
}
