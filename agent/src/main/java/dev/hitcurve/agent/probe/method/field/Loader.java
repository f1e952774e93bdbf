package dev.hitcurve.agent.probe.method.field;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.weave.bridge.Faults;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Goes around the function of a {@code computeIfAbsent}, which has missed if that runs. */
final class Loader implements Function<@Nullable Object, @Nullable Object> {
  final CacheStream stream;
  boolean ran;
  private final Function<@Nullable Object, @Nullable Object> function;

  Loader(CacheStream stream, Function<@Nullable Object, @Nullable Object> function) {
    this.stream = stream;
    this.function = function;
  }

  @Override
  public @Nullable Object apply(@Nullable Object key) {
    // A map without locks may try again.
    boolean first = !ran;
    ran = true;
    if (first) {
      report(key, null, false);
    }
    Object value = function.apply(key);
    report(key, value, true);
    return value;
  }

  /** No bridge stands between the map and this, to keep a failure from the application. */
  private void report(@Nullable Object key, @Nullable Object value, boolean loaded) {
    try {
      if (loaded) {
        stream.load(key, value, CacheStream.NONE);
      } else {
        stream.lookup(key, false);
      }
    } catch (StackOverflowError e) {
      // The event is lost, and the function may still fit.
    } catch (Throwable e) {
      Faults.handle(e);
    }
  }
}
