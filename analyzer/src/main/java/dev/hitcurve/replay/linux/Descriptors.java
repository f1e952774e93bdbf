package dev.hitcurve.replay.linux;

import dev.hitcurve.model.FileLog;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import java.util.function.Supplier;

/** State for each open file. A trace does not say when one is closed, so the oldest is dropped. */
public final class Descriptors<T> {
  private static final int MOST_OPEN = 1 << 16;

  private final Long2ObjectLinkedOpenHashMap<T> states = new Long2ObjectLinkedOpenHashMap<>();
  private final Supplier<T> opened;

  public Descriptors(Supplier<T> opened) {
    this.opened = opened;
  }

  public T of(FileLog.Entry event) {
    T state = states.get(event.descriptor());
    if (state == null) {
      if (states.size() == MOST_OPEN) {
        states.removeFirst();
      }
      state = opened.get();
      states.put(event.descriptor(), state);
    }
    return state;
  }
}
