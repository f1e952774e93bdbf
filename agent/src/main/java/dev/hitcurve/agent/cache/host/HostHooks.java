package dev.hitcurve.agent.cache.host;

import static dev.hitcurve.agent.weave.Value.local;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The hook methods that hosts share. A probe's own class extends this one. */
public abstract class HostHooks {
  protected HostHooks() {}

  /** For methods whose hook on entry returns the stream that it has hushed, or null. */
  public static List<Hook> hushing(String methods, String hook, Value... values) {
    Hook.Methods in = Hook.in(methods);
    Value stream = local(Object.class);
    return List.of(
        in.onEntry(hook, values).into(stream),
        in.onReturn("resume", stream),
        in.onThrow("resume", stream));
  }

  public static void resume(@Nullable Object hushed) {
    if (hushed instanceof CacheStream stream) {
      stream.resume();
    }
  }

  /** Gets a value into a variable. */
  public static @Nullable Object keep(@Nullable Object value) {
    return value;
  }
}
