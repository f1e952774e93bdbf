package dev.hitcurve.agent.write;

import dev.hitcurve.agent.record.Description;
import dev.hitcurve.agent.support.KernelFiles;
import dev.hitcurve.trace.Attributes;

/** How much of a memory limit is left for the page cache, and what other processes take of it. */
final class GroupFigures {
  private final ControlGroup group;
  private final long firstAt;
  private long lastAt;
  private double byteNanos;
  private long peakHeld = KernelFiles.ABSENT;
  private long neighbours;

  GroupFigures(ControlGroup group, long now) {
    this.group = group;
    firstAt = now;
    lastAt = now;
  }

  /** Takes the process's own memory, as the group counts it. */
  void describe(Description recording, long ownBytes, long now) {
    recording.set(Attributes.MEMORY_LIMIT_BYTES, group.limit());
    long held = group.heldBytes();
    if (held < 0) {
      return;
    }
    byteNanos += (double) held * (double) (now - lastAt);
    lastAt = now;
    peakHeld = Math.max(peakHeld, held);
    recording.set(
        Attributes.GROUP_HELD_BYTES,
        now == firstAt ? held : Math.round(byteNanos / (double) (now - firstAt)));
    recording.set(Attributes.GROUP_PEAK_HELD_BYTES, peakHeld);
    if (group.isOwn() && ownBytes >= 0) {
      neighbours = Math.max(neighbours, group.processBytes() - ownBytes);
      recording.set(Attributes.NEIGHBOUR_BYTES, neighbours);
    }
  }
}
