package dev.hitcurve.storage.cost;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.step.Blocks;
import dev.hitcurve.model.step.Steps;
import org.jspecify.annotations.Nullable;

/**
 * Where each request begins among a stream's steps, and when it came. A request is a call with all
 * its pages, or one object. Those that share a tick of a coarse clock are spread over it, or they
 * would look like a burst.
 */
final class Arrivals {
  private final Steps steps;
  private final Steps.Block ahead;
  private final long tickNanos;
  private final FileLog.@Nullable Entry call;
  private boolean moreCalls;
  private long tickTime;
  private long tickStart;
  private long tickEnd;

  Arrivals(Workload workload) {
    steps = workload.stream().steps();
    ahead = steps.blocks();
    tickNanos = workload.tickNanos();
    FileLog log = workload.stream().files();
    call = log == null || workload.stream().sample().isPartial() ? null : log.entries();
    moreCalls = call != null && call.next();
  }

  /** Positions must rise, here and in {@link #nanosAt}. */
  boolean beginsAt(long position) {
    boolean begins = call == null;
    for (; call != null && moreCalls && call.position() <= position; moreCalls = call.next()) {
      begins = true;
    }
    return begins;
  }

  double nanosAt(long position) {
    if (position >= tickEnd) {
      tickTime = timeAt(position);
      tickStart = position;
      tickEnd = position + 1;
      while (tickEnd < steps.count() && timeAt(tickEnd) == tickTime) {
        tickEnd++;
      }
    }
    return tickTime + (double) tickNanos * (position - tickStart) / (tickEnd - tickStart);
  }

  private long timeAt(long position) {
    int block = (int) (position / Blocks.LENGTH);
    if (block != ahead.number()) {
      ahead.moveTo(block);
    }
    return ahead.time((int) (position % Blocks.LENGTH));
  }
}
