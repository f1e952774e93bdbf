package dev.hitcurve.agent.key;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.context.Slot;
import dev.hitcurve.agent.inspect.ClassFiles;
import dev.hitcurve.agent.inspect.Layouts;
import dev.hitcurve.agent.record.Profiler;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Probe;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Adds no hooks. It learns the fields of keys, and of whatever else cannot be asked later, and
 * holds what the {@link Question}s of one recording share.
 */
public final class KeyProbe implements Probe {
  static final Slot<KeyProbe> SLOT = new Slot<>();

  final Profiler profiler;
  final AtomicInteger timeouts = new AtomicInteger();
  private @Nullable ClassFiles classFiles;

  private KeyProbe(Profiler profiler) {
    this.profiler = profiler;
  }

  public static KeyProbe open(Context context) {
    KeyProbe probe = new KeyProbe(context.recording().profiler());
    context.fill(SLOT, probe);
    return probe;
  }

  /** Only the profiling thread calls this. */
  ClassFiles classFiles() {
    if (classFiles == null) {
      classFiles = new ClassFiles();
    }
    return classFiles;
  }

  @Override
  public String subject() {
    return "The content of keys";
  }

  @Override
  public Class<?> hookMethods() {
    return KeyProbe.class;
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    if (!type.isJdk()) {
      if ((type.hasClassFile() && type.hasDirectSupertype("java/lang/Record"))
          || type.name().endsWith(KeyType.SIMPLE_KEY)) {
        Layouts.learn(type);
      } else {
        Layouts.learnIfNeeded(type);
      }
    }
    return List.of();
  }
}
