package dev.hitcurve.agent.probe.spring;

import dev.hitcurve.agent.cache.Call;
import dev.hitcurve.agent.facade.FacadeHooks;
import dev.hitcurve.agent.inspect.Futures;
import org.jspecify.annotations.Nullable;

/** What the code woven into Spring's caches calls. */
final class SpringHooks extends FacadeHooks {
  private static final SpringLibrary SPRING = SpringLibrary.INSTANCE;

  private SpringHooks() {}

  static void built(Object cache) {
    SPRING.builtIfOwn(cache);
  }

  static @Nullable Object begin(@Nullable Object cache, @Nullable Object key, int kind) {
    return SPRING.begin(cache, key, kind);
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

  static void retrieved(@Nullable Object token, @Nullable Object future) {
    if (Futures.isPending(future)) {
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
}
