package dev.hitcurve.agent.probe.spring;

import dev.hitcurve.agent.cache.Call;
import dev.hitcurve.agent.inspect.Futures;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What the code woven into Spring's caches calls. */
final class SpringHooks extends RedisHooks {

  private SpringHooks() {}

  static void built(Object cache) {
    SPRING.builtIfOwn(cache);
  }

  static @Nullable Object begin(@Nullable Object cache, @Nullable Object key, int kind) {
    Call call = SpringLibrary.REDIS.isInstance(cache) ? null : SPRING.begin(cache, key, kind);
    StoreWatch watch = watchOf(call);
    if (watch != null) {
      watch.catchUp(false);
    }
    return call;
  }

  /** Reading the clock would cost as much as a lookup in a map. */
  static long asking(@Nullable Object token) {
    return watchOf(token) == null ? 0 : System.nanoTime();
  }

  static void asked(@Nullable Object token, long startNanos) {
    StoreWatch watch = watchOf(token);
    if (watch != null && startNanos != 0 && token instanceof Call call && !call.hasMissed()) {
      watch.answered(startNanos);
    }
  }

  static void servingFuture() {
    if (!SPRING.servesFutures) {
      SPRING.servesFutures = true;
    }
  }

  static @Nullable Object beginLoad(@Nullable Object cache, @Nullable Object key) {
    return cache == null ? null : Call.begin(SPRING, cache, key, Call.Kind.LOAD);
  }

  static @Nullable Object calling() {
    return SPRING.loading(null, false);
  }

  static void peeked(@Nullable Object token, @Nullable Object stored) {
    if (token instanceof Call call) {
      call.setPresent(stored != null);
    }
  }

  static void gotStored(@Nullable Object token, @Nullable Object value) {
    if (token instanceof Call call) {
      call.stream().lookup(call.key(), value != null || call.isPresent());
    }
  }

  /** Spring caches a loader's null too. */
  static void gotOrLoaded(@Nullable Object token, @Nullable Object value) {
    got(token, value == null ? false : value);
  }

  static void retrieved(@Nullable Object token, @Nullable Object future, long startNanos) {
    StoreWatch watch = watchOf(token);
    if (watch != null
        && token instanceof Call call
        && future instanceof CompletableFuture<?> answer) {
      watch.await(call.key(), answer, startNanos);
    } else if (Futures.isPending(future)) {
      retrievedOrLoaded(token);
    } else {
      gotStored(token, Futures.isEmpty(future) ? null : future);
    }
  }

  static void retrievedOrLoaded(@Nullable Object token) {
    if (token instanceof Call call) {
      call.stream().lookupOrLoad(call.key());
    }
  }

  static void putIfNull(@Nullable Object token, @Nullable Object value, @Nullable Object present) {
    ensured(token, present != null, value);
  }

  private static @Nullable StoreWatch watchOf(@Nullable Object token) {
    return token instanceof Call call ? StoreWatch.of(call.stream()) : null;
  }
}
