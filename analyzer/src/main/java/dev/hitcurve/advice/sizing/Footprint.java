package dev.hitcurve.advice.sizing;

import dev.hitcurve.advice.basis.CacheModel;
import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.replay.size.Capacity;
import org.jspecify.annotations.Nullable;

/** What a cache really holds at a size, which expiry and the keys may keep below its limit. */
final class Footprint {

  private final long most;

  /** What it held when the heap's live size was taken. */
  private final long recorded;

  private final double worstBytesPerUnit;

  Footprint(CacheModel model, Costs costs, long most) {

    Long held = model.isRemote() ? (Long) 0L : model.held();
    this.most = most;
    long limit = model.configured == null ? Long.MAX_VALUE : model.configured.limit();
    recorded = held != null ? held : Math.min(limit, model.simulator.mostHeld(model.weighted));
    Double bytes = model.isPages() ? null : costs.bytesPerUnit();
    worstBytesPerUnit = bytes == null ? 0 : bytes * costs.mostFactor();
  }

  /** In the unit of the size; a null one has no limit. */
  long heldAt(@Nullable Capacity size) {
    return size == null ? most : Math.min(most, size.limit());
  }

  /** The largest size that the room is enough for. */
  long largestIn(HeapRoom room) {
    double fits = (double) recorded + room.bytes() / worstBytesPerUnit;
    return worstBytesPerUnit == 0 || fits >= (double) most ? Capacity.MAX_LIMIT : (long) fits;
  }

  void claim(HeapRoom room, @Nullable Capacity size) {
    room.take(worstBytesPerUnit * (double) (heldAt(size) - recorded));
  }
}
