package dev.hitcurve.agent.probe.jcache;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.cache.Call;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.inspect.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Follows JCache's {@code invoke} through the fields of the entry that the processor gets. Its
 * methods are the processor's to call: {@code exists} may run a loader, or renew the entry.
 */
final class EntryProcessors {
  /** Where Caffeine, Ehcache and the reference implementation keep what was there before. */
  private static final String[] EARLIER_STATE = {"hasEntry", "initialValue", "cachedValue"};

  private EntryProcessors() {}

  static @Nullable Call before(Object entry) {
    Call call = Call.within(JCacheLibrary.INSTANCE);
    if (call == null || call.isLoading()) {
      return null;
    }
    Object key = Fields.find(entry, "key");
    Boolean existed = existed(entry);
    if (key == null || existed == null || actionOf(entry).isEmpty()) {
      call.stream().unmodelled("entry processors");
      return null;
    } else if (!call.note(key)) {
      return null;
    }
    call.setPresent(existed);
    call.stream().lookup(key, existed);
    call.setLoading(true);
    return call;
  }

  static void after(Call call, Object entry) {
    call.setLoading(false);
    String action = actionOf(entry);
    if (action.startsWith("CREATE") || action.startsWith("UPDATE") || action.startsWith("LOAD")) {
      call.stream().put(Fields.find(entry, "key"), null, CacheStream.NONE);
    } else if (action.startsWith("REMOVE") || action.startsWith("DELETE")) {
      call.stream().remove(Fields.find(entry, "key"));
    }
  }

  /** A distributed cache runs its processors elsewhere. */
  static void finished(Call call, @Nullable Object key) {
    if (!call.hasNoted(key)) {
      call.stream().lookupOrLoad(key);
    }
  }

  /** Null for the entry of another provider. */
  private static @Nullable Boolean existed(Object entry) {
    for (String name : EARLIER_STATE) {
      Layout.Field field = Fields.named(entry.getClass(), name);
      if (field != null) {
        Object state = field.get(entry);
        return field.isReference()
            ? state != null && !hasExpired(entry, state)
            : Boolean.TRUE.equals(state);
      }
    }
    return null;
  }

  /** Only the reference implementation hands over a value that has. */
  private static boolean hasExpired(Object entry, Object value) {
    return Fields.find(entry, "now") instanceof Long now
        && Fields.find(value, "expiryTime") instanceof Long expiry
        && expiry >= 0
        && expiry <= now;
  }

  private static String actionOf(Object entry) {
    Object action = Fields.find(entry, "action");
    return (action == null ? Fields.find(entry, "operation") : action) instanceof Enum<?> known
        ? known.name()
        : "";
  }
}
