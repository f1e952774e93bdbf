package dev.hitcurve.agent.probe.method.field;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.weave.bridge.Faults;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Goes around the function of a {@code computeIfAbsent}, which has missed if that runs. */
final class Loader implements Function<@Nullable Object, @Nullable Object> {
  final CacheStream stream;
  boolean ran;
  private final OwnLimit limit;
  private final Function<@Nullable Object, @Nullable Object> function;

  Loader(Memo memo, Function<@Nullable Object, @Nullable Object> function) {
    stream = memo.stream();
    limit = memo.limit;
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
        limit.stored();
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
