package dev.hitcurve.agent.probe.spring;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.inspect.Futures;
import java.util.Iterator;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Follows the lookups in a store that may be on another machine: how long they take, and what those
 * find that answer later.
 *
 * <p>The application keeps its own future. A callback on it would come too late by itself, after
 * those that the application adds have loaded and stored the value. So every call on the cache
 * first records the answers that have arrived, and the callback is for one that no call follows.
 */
final class StoreWatch {
  private static final int MOST_WAITING = 1 << 14;

  /** Answers come about in order, so a call need not look further for them. */
  private static final int MOST_LOOKED_AT = 32;

  private static final long PATIENCE_NANOS = 60_000_000_000L;
  private static final int TIMES = 64;
  private static final int LOOKUPS_BETWEEN_REPORTS = 4096;

  private final CacheStream stream;
  private final Queue<Lookup> waiting = new ConcurrentLinkedQueue<>();
  private final AtomicInteger waitingCount = new AtomicInteger();

  // Threads race for these, which loses a time at worst.
  private final long[] latestTimes = new long[TIMES];
  private long timed;

  StoreWatch(CacheStream stream) {
    this.stream = stream;
  }

  /** Null unless the cache is being recorded, and its store is not a map. */
  static @Nullable StoreWatch of(CacheStream stream) {
    return stream.companion instanceof StoreWatch watch && stream.isLive() ? watch : null;
  }

  /** Takes a lookup whose answer is a future of the value, or of null. */
  @SuppressWarnings("FutureReturnValueIgnored")
  void await(@Nullable Object key, CompletableFuture<?> answer, long startNanos) {
    if (waitingCount.get() >= MOST_WAITING) {
      stream.lookupOrLoad(key);
      return;
    }
    // The methods of a subclass are the application's code.
    boolean plain = answer.getClass() == CompletableFuture.class;
    Lookup lookup = new Lookup(stream.hashOf(key), answer, startNanos, plain);
    waitingCount.incrementAndGet();
    waiting.add(lookup);
    if (!Futures.isPending(answer)) {
      catchUp(true);
    } else if (plain) {
      answer.handle(lookup);
    }
  }

  /** Records the answers so far. Their misses are timed if the thread is about to load them. */
  void catchUp(boolean loadsFollow) {
    if (waiting.isEmpty()) {
      return;
    }
    Iterator<Lookup> lookups = waiting.iterator();
    long now = System.nanoTime();
    for (int pending = 0; pending < MOST_LOOKED_AT && lookups.hasNext(); ) {
      Lookup lookup = lookups.next();
      if (Futures.isPending(lookup.answer) && now - lookup.startNanos < PATIENCE_NANOS) {
        pending++;
      } else {
        lookup.record(loadsFollow);
        lookups.remove();
      }
    }
  }

  /** A lookup that began then has its answer. */
  void answered(long startNanos) {
    long count = ++timed;
    latestTimes[(int) (count % TIMES)] = System.nanoTime() - startNanos;
    if (count >= TIMES && (Long.bitCount(count) == 1 || count % LOOKUPS_BETWEEN_REPORTS == 0)) {
      SpringLibrary.INSTANCE.reportTimes(stream, latestTimes.clone());
    }
  }

  private final class Lookup implements BiFunction<Object, Throwable, @Nullable Object> {
    final Object answer;
    final long startNanos;
    private final long hash;
    private final boolean prompt;
    private final AtomicBoolean taken = new AtomicBoolean();

    Lookup(long hash, Object answer, long startNanos, boolean prompt) {
      this.hash = hash;
      this.answer = answer;
      this.startNanos = startNanos;
      this.prompt = prompt;
    }

    @Override
    public @Nullable Object apply(@Nullable Object value, @Nullable Throwable failure) {
      record(false);
      catchUp(false);
      return null;
    }

    /** One that fails is no lookup, as with a call that throws. */
    void record(boolean loadFollows) {
      if (taken.getAndSet(true)) {
        return;
      }
      waitingCount.decrementAndGet();
      if (!Futures.isPending(answer) && !Futures.hasFailed(answer)) {
        boolean hit = !Futures.isEmpty(answer);
        stream.lateLookup(hash, hit, loadFollows);
        if (hit && prompt) {
          answered(startNanos);
        }
      }
    }
  }
}
