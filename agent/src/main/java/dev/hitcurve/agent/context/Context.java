package dev.hitcurve.agent.context;

import dev.hitcurve.agent.record.Recording;
import java.util.ArrayList;
import java.util.List;

/** One recording as probes see it. Closing it is the one step that makes every hook idle. */
public final class Context {
  private final Recording recording;
  private final List<Slot<?>> filled = new ArrayList<>();

  public Context(Recording recording) {
    this.recording = recording;
  }

  public Recording recording() {
    return recording;
  }

  public synchronized <T> void fill(Slot<T> slot, T state) {
    filled.add(slot);
    slot.state = state;
  }

  public synchronized void close() {
    for (Slot<?> slot : filled) {
      slot.state = null;
    }
    filled.clear();
  }
}
