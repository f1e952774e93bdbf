package dev.hitcurve.agent.probe.spring;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.cache.Call;
import dev.hitcurve.agent.facade.FacadeHooks;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What the code woven into {@code RedisCache} calls. Keys are the bytes that it sends, so they are
 * equal just when Redis finds them equal.
 */
abstract class RedisHooks extends FacadeHooks {
  static final SpringLibrary SPRING = SpringLibrary.INSTANCE;

  public static long now() {
    return System.nanoTime();
  }

  public static void fetched(Object cache, byte[] key, @Nullable Object value, long startNanos) {
    CacheStream stream = streamOf(cache);
    StoreWatch watch = StoreWatch.of(stream);
    Call call = Call.within(SPRING);
    if (watch != null && (call == null || !call.isOn(cache) || call.isLoading())) {
      stream.lookup(ByteBuffer.wrap(key), value != null);
      watch.answered(startNanos);
    }
  }

  /** Older versions look again under a lock before they load, which is no second lookup. */
  public static @Nullable Object rechecking(Object cache) {
    return Call.begin(SPRING, cache, null, Call.Kind.OTHER);
  }

  public static @Nullable Object fetchingOrLoading(Object cache, byte[] key) {
    streamOf(cache);
    return Call.begin(SPRING, cache, ByteBuffer.wrap(key), Call.Kind.LOAD);
  }

  public static void fetchedOrLoaded(
      @Nullable Object token, @Nullable Object value, @Nullable Object ttl, long startNanos) {
    got(token, value);
    if (token instanceof Call call) {
      StoreWatch watch = StoreWatch.of(call.stream());
      if (call.hasMissed()) {
        lives(call.stream(), call.key(), ttl);
      } else if (watch != null) {
        watch.answered(startNanos);
      }
    }
  }

  public static void requested(Object cache, byte[] key, @Nullable Object future, long startNanos) {
    StoreWatch watch = StoreWatch.of(streamOf(cache));
    if (watch != null && future instanceof CompletableFuture<?> answer) {
      watch.await(ByteBuffer.wrap(key), answer, startNanos);
    }
  }

  /** An answer has arrived on the thread that goes on to use it. */
  public static void arrived(@Nullable Object cache) {
    StoreWatch watch = cache == null ? null : StoreWatch.of(SPRING.streamIfUsed(cache));
    if (watch != null) {
      watch.catchUp(true);
    }
  }

  public static void sending(
      Object cache, byte[] key, @Nullable Object value, @Nullable Object ttl) {
    CacheStream stream = streamOf(cache);
    stream.put(ByteBuffer.wrap(key), value, CacheStream.NONE);
    lives(stream, ByteBuffer.wrap(key), ttl);
  }

  public static void sentIfAbsent(
      Object cache,
      byte[] key,
      @Nullable Object value,
      @Nullable Object ttl,
      @Nullable Object old) {
    streamOf(cache).lookupToWrite(ByteBuffer.wrap(key), old != null, false);
    if (old == null) {
      sending(cache, key, value, ttl);
    }
  }

  public static void deleting(Object cache, byte[] key) {
    streamOf(cache).remove(ByteBuffer.wrap(key));
  }

  /** Only the server knows which keys a pattern matches. */
  public static void deletingAll(Object cache, @Nullable String pattern) {
    if ("*".equals(pattern)) {
      streamOf(cache).cleared();
    } else {
      streamOf(cache).unmodelled("removals by pattern");
    }
  }

  private static void lives(CacheStream stream, @Nullable Object key, @Nullable Object ttl) {
    long nanos = ttl instanceof Duration given ? TimeUnit.NANOSECONDS.convert(given) : 0;
    stream.lifetime(key, nanos > 0 ? nanos : Long.MAX_VALUE, 0);
  }

  private static CacheStream streamOf(@Nullable Object cache) {
    CacheStream stream = cache == null ? CacheStream.IGNORED : SPRING.streamOf(cache);
    StoreWatch watch = StoreWatch.of(stream);
    if (watch != null) {
      watch.catchUp(false);
    }
    return stream;
  }
}
