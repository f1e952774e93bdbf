package dev.hitcurve.agent.buffer;

import org.jspecify.annotations.Nullable;

/**
 * Reads a buffer's stripes in the order of their events, one pass at a time. A pass takes what came
 * before it began. It need not wait for an event that is still being added, since nothing that
 * happens after that one can be in the pass.
 */
public final class Merger {
  private final EventBuffer buffer;
  private final Cursor[] cursors;
  private final Cursor[] active;
  private int activeCount;
  private long horizon;

  /** To be made before the first event. */
  public Merger(EventBuffer buffer) {
    this.buffer = buffer;
    cursors = new Cursor[buffer.stripes.length];
    active = new Cursor[cursors.length];
    for (int i = 0; i < cursors.length; i++) {
      cursors[i] = new Cursor(buffer.pool, buffer.stripes[i].tail);
    }
  }

  public void beginPass() {
    horizon = buffer.sequence.advance();
    System.arraycopy(cursors, 0, active, 0, cursors.length);
    activeCount = cursors.length;
  }

  /** The stripe to read from while {@link Cursor#isNext}, or null at the end of the pass. */
  public @Nullable Cursor next() {
    Cursor first = null;
    long firstPlace = horizon;
    long limit = horizon;
    for (int i = activeCount - 1; i >= 0; i--) {
      Cursor cursor = active[i];
      if (!cursor.advance() || cursor.place() - horizon > 0) {
        active[i] = active[--activeCount];
      } else if (cursor.place() - firstPlace <= 0) {
        limit = firstPlace;
        first = cursor;
        firstPlace = cursor.place();
      } else if (cursor.place() - limit < 0) {
        limit = cursor.place();
      }
    }
    if (first != null) {
      first.limit = limit;
    }
    return first;
  }
}
