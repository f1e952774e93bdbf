package dev.hitcurve.storage.tier;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.References;
import dev.hitcurve.trace.Op;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Tells when dirty pages must become durable: at a fixed interval, and when a file is synced. */
final class Checkpoints {
  private final long interval;
  private final boolean sampled;
  private final FileLog.@Nullable Entry event;
  private boolean more;
  private long period = -1;

  Checkpoints(References stream, long intervalNanos) {
    interval = stream.steps().timed() ? intervalNanos : Long.MAX_VALUE;
    sampled = stream.sample().isPartial();
    FileLog log = stream.files();
    event = log == null ? null : log.entries();
    more = event != null && event.next();
  }

  /** Whether an interval has ended since the last call. */
  boolean isDue(long time) {
    long before = period;
    period = time / interval;
    return period != before;
  }

  /** Reports the files that were synced before the step at this position and time. */
  void syncsBefore(long position, long time, IntConsumer synced) {
    for (; event != null && more; more = event.next()) {
      if (event.op() == Op.SYNC) {
        if (sampled ? event.time() >= time : event.position() > position) {
          return;
        }
        synced.accept(event.file());
      }
    }
  }
}
