package dev.hitcurve.agent.key;

import dev.hitcurve.agent.inspect.ClassFiles;
import dev.hitcurve.agent.record.Profiler;
import dev.hitcurve.agent.support.Headroom;
import dev.hitcurve.agent.support.Threads;
import org.jspecify.annotations.Nullable;

/**
 * Something about a class that only its bytecode can tell. A key's hash must never change, so the
 * first hook that needs the answer waits for the profiling thread. If that takes too long, as when
 * it needs a lock that the hook's thread holds, the fallback is the answer for good.
 */
abstract class Question<T> extends Profiler.Task {
  private static final long PATIENCE_NANOS = 2_000_000_000L;
  private static final int MOST_TIMEOUTS = 2;

  private final T fallback;
  private volatile @Nullable T answer;
  private boolean asked;

  Question(T fallback) {
    super(1);
    this.fallback = fallback;
  }

  /** On the profiling thread. Null stands for the fallback. */
  abstract @Nullable T study(ClassFiles files);

  final @Nullable T answerIfKnown() {
    return answer;
  }

  final T answer() {
    T known = answer;
    return known != null ? known : await();
  }

  /** Returns the answer that stands, which is the first. */
  final synchronized T settle(@Nullable T found) {
    if (answer == null) {
      answer = found == null ? fallback : found;
    }
    return answer;
  }

  @Override
  protected final void run() {
    KeyProbe probe = KeyProbe.SLOT.get();
    try {
      settle(probe == null || answer != null ? null : study(probe.classFiles()));
    } catch (RuntimeException | LinkageError | InternalError | StackOverflowError e) {
      settle(null); // The class file is missing, or is not one that a compiler would write.
    }
  }

  private T await() {
    KeyProbe probe = KeyProbe.SLOT.get();
    if (probe == null) {
      return fallback;
    }
    Headroom.require();
    if (!Threads.isAgents() && probe.timeouts.get() < MOST_TIMEOUTS) {
      ask(probe.profiler);
      if (!probe.profiler.catchUp(PATIENCE_NANOS)) {
        probe.timeouts.incrementAndGet();
      }
    }
    return settle(null);
  }

  private synchronized void ask(Profiler profiler) {
    if (!asked) {
      asked = true;
      profiler.later(this);
    }
  }
}
