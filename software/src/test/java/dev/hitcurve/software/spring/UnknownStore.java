package dev.hitcurve.software.spring;

import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.springframework.cache.support.AbstractValueAdaptingCache;

/** A store that no probe knows, whose answers come a little later and on another thread. */
final class UnknownStore extends AbstractValueAdaptingCache {
  private final Map<Object, Object> entries = new ConcurrentSkipListMap<>();

  UnknownStore() {
    super(true);
  }

  @Override
  public String getName() {
    return "unknown";
  }

  @Override
  public Object getNativeCache() {
    return entries;
  }

  @Override
  protected Object lookup(Object key) {
    return entries.get(key);
  }

  @Override
  public CompletableFuture<?> retrieve(Object key) {
    return CompletableFuture.supplyAsync(
        () -> toValueWrapper(lookup(key)),
        CompletableFuture.delayedExecutor(200, TimeUnit.MICROSECONDS, Runnable::run));
  }

  @Override
  public void put(Object key, Object value) {
    entries.put(key, toStoreValue(value));
  }

  @Override
  public void evict(Object key) {
    entries.remove(key);
  }

  @Override
  public void clear() {
    entries.clear();
  }

  @Override
  public <T> T get(Object key, Callable<T> loader) {
    throw new UnsupportedOperationException();
  }

  @Override
  public <T> CompletableFuture<T> retrieve(Object key, Supplier<CompletableFuture<T>> loader) {
    throw new UnsupportedOperationException();
  }
}
