package dev.hitcurve.replay.twin;

import dev.hitcurve.replay.cache.keys.CountMinSketch;
import dev.hitcurve.testing.Script.Call;
import dev.hitcurve.trace.Op;
import java.util.List;

/** Shares the sketch with the real policy, so it must number the keys the same way. */
final class WindowTinyLfuTwin extends ListsTwin {
  private final List<Long> window = newCachedList();
  private final List<Long> probation = newCachedList();
  private final List<Long> safe = newCachedList();
  private final List<Long> keys;
  private final CountMinSketch sketch;
  private final int windowLimit;

  WindowTinyLfuTwin(int capacity, List<Call> calls) {
    super(capacity);
    keys = calls.stream().filter(call -> call.op() != Op.REMOVE).map(Call::key).distinct().toList();
    sketch = new CountMinSketch(Math.min(capacity, keys.size()));
    windowLimit = Math.max(1, capacity / 100);
  }

  @Override
  void hit(Long key) {
    sketch.add(keys.indexOf(key));
    moveTo(window.contains(key) ? window : safe, key);
    if (safe.size() > (capacity - windowLimit) * 8 / 10) {
      probation.add(safe.remove(0));
    }
  }

  @Override
  void miss(Long key) {
    sketch.add(keys.indexOf(key));
    boolean full = isFull();
    window.add(key);
    Long candidate = window.size() > windowLimit ? window.remove(0) : null;
    if (candidate != null) {
      probation.add(candidate);
    }
    if (full) {
      Long victim = probation.get(0);
      if (candidate == null || popularity(candidate) > popularity(victim)) {
        remove(victim);
      } else {
        moveTo(probation, victim);
        remove(candidate);
      }
    }
  }

  private int popularity(Long key) {
    return sketch.estimate(keys.indexOf(key));
  }
}
