package dev.hitcurve.agent.cache;

import dev.hitcurve.agent.inspect.PlainCollections;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys and entries of a bulk call, as far as a hook may go through them. */
public final class Batches {
  private static final String UNSEEN = "bulk calls with the application's own collections";

  private Batches() {}

  /** A copy, or null if the collection is not plain, which the stream's description then says. */
  public static Object @Nullable [] keys(CacheStream stream, @Nullable Object collection) {
    return collection instanceof Collection<?> keys && isReadable(stream, keys)
        ? copy(stream, keys)
        : null;
  }

  /** A copy, which is empty if the map is not plain. */
  public static List<Map.Entry<?, ?>> entries(CacheStream stream, @Nullable Object map) {
    List<Map.Entry<?, ?>> entries = new ArrayList<>();
    if (map instanceof Map<?, ?> plain && isReadable(stream, plain)) {
      for (Object entry : copy(stream, plain.entrySet())) {
        entries.add((Map.Entry<?, ?>) entry);
      }
    }
    return entries;
  }

  public static boolean isReadable(CacheStream stream, @Nullable Object collection) {
    boolean plain = PlainCollections.isPlain(collection);
    if (!plain) {
      stream.unmodelled(UNSEEN);
    }
    return plain;
  }

  private static Object[] copy(CacheStream stream, Collection<?> elements) {
    try {
      return elements.toArray();
    } catch (RuntimeException e) {
      // Another thread is changing it, and the cache is about to meet the same.
      stream.unmodelled(UNSEEN);
      return new Object[0];
    }
  }
}
