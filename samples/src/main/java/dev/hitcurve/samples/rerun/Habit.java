package dev.hitcurve.samples.rerun;

import com.github.benmanes.caffeine.cache.CacheLoader;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.hitcurve.samples.workload.Library;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A way to use a cache. */
public enum Habit {
  /** A get, and after a miss a put. */
  PLAIN(Library.values()),
  /** Keys of a class whose hash codes collide. */
  OWN_KEYS(Library.values()),
  /** A {@code containsKey} decides between a get and a put. */
  CONTAINS_GUARD(Library.values()),
  /** {@code putIfAbsent} is the only call. */
  PUT_IF_ABSENT(Library.values()),
  /** A fifth of the keys are dropped through a view, every 3,000 lookups. */
  SWEEP(Library.CAFFEINE, Library.GUAVA, Library.LINKEDHASHMAP),
  /** Entries have weights from 1 to 3. */
  WEIGHTS(Library.CAFFEINE),
  /** A bulk loader returns ten keys for each that is asked for. */
  PREFETCH(Library.CAFFEINE),
  /** Entries expire 2 seconds after they were written. */
  EXPIRY(Library.CAFFEINE, Library.GUAVA),
  /** A quarter of the keys live 3 seconds, and the others half of one. */
  ENTRY_EXPIRY(Library.CAFFEINE),
  /** Entries are refreshed after 0.3 seconds, and expire after one. */
  REFRESH(Library.CAFFEINE);

  private static final int SWEEP_PERIOD = 3000;
  private static final int TENANTS = 5;
  private static final int PAGE = 10;

  @SuppressWarnings("ImmutableEnumChecker") // List.of makes an immutable list.
  public final List<Library> libraries;

  Habit(Library... libraries) {
    this.libraries = List.of(libraries);
  }

  /** Whether its hits depend on the pace of the requests. */
  public boolean isTimed() {
    return compareTo(EXPIRY) >= 0;
  }

  /** Looks a key up in a new cache, and says whether it hit. */
  IntPredicate newCache(Library library, int size, LongSupplier clock) {
    Caffeine<Object, Object> caffeine = Stores.caffeine(clock);
    return switch (this) {
      case WEIGHTS ->
          plain(
              caffeine
                  .maximumWeight(size)
                  .weigher((key, value) -> 1 + key.hashCode() % 3)
                  .build()
                  .asMap());
      case ENTRY_EXPIRY ->
          plain(
              caffeine
                  .maximumSize(size)
                  .expireAfter(
                      Expiry.creating(
                          (key, value) -> Duration.ofMillis(key.hashCode() % 4 == 0 ? 3000 : 500)))
                  .build()
                  .asMap());
      case PREFETCH -> {
        LoadingCache<Integer, Integer> cache =
            caffeine
                .maximumSize(size)
                .recordStats()
                .build(CacheLoader.<Integer, Integer>bulk(Habit::pageOf));
        yield counted(cache, key -> cache.getAll(List.of(key)));
      }
      case REFRESH -> {
        LoadingCache<Integer, Integer> cache =
            caffeine
                .maximumSize(size)
                .recordStats()
                .refreshAfterWrite(Duration.ofMillis(300))
                .expireAfterWrite(Duration.ofSeconds(1))
                .build(key -> key);
        yield counted(cache, cache::get);
      }
      default -> on(Stores.of(library, size, this == EXPIRY ? Duration.ofSeconds(2) : null, clock));
    };
  }

  private IntPredicate on(Map<Object, Object> cache) {
    return switch (this) {
      case OWN_KEYS -> key -> getOrPut(cache, new Cell(key / 1000, key % 1000));
      case CONTAINS_GUARD ->
          key -> cache.containsKey(key) ? cache.get(key) != null : missed(cache, key);
      case PUT_IF_ABSENT -> key -> cache.putIfAbsent(key, key) != null;
      case SWEEP -> {
        var lookups = new AtomicInteger();
        yield key -> {
          int count = lookups.incrementAndGet();
          if (count % SWEEP_PERIOD == 0) {
            cache
                .keySet()
                .removeIf(each -> each.hashCode() % TENANTS == count / SWEEP_PERIOD % TENANTS);
          }
          return getOrPut(cache, key);
        };
      }
      default -> plain(cache);
    };
  }

  private static IntPredicate plain(Map<Object, Object> cache) {
    return key -> getOrPut(cache, key);
  }

  private static boolean getOrPut(Map<Object, Object> cache, Object key) {
    return cache.get(key) != null || missed(cache, key);
  }

  private static boolean missed(Map<Object, Object> cache, Object key) {
    cache.put(key, key);
    return false;
  }

  private static IntPredicate counted(
      LoadingCache<Integer, Integer> cache, IntFunction<Object> lookup) {
    return key -> {
      long before = cache.stats().hitCount();
      return lookup.apply(key) != null && cache.stats().hitCount() > before;
    };
  }

  private static Map<Integer, Integer> pageOf(Set<? extends Integer> keys) {
    int first = keys.iterator().next() / PAGE * PAGE;
    return IntStream.range(first, first + PAGE)
        .boxed()
        .collect(Collectors.toMap(key -> key, key -> key));
  }

  /** About three of the keys in use share each hash code. */
  private static final class Cell {
    private final int row;
    private final int column;

    Cell(int row, int column) {
      this.row = row;
      this.column = column;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Cell cell && row == cell.row && column == cell.column;
    }

    @Override
    public int hashCode() {
      return 331 * row + column;
    }
  }
}
