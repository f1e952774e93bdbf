package dev.hitcurve.input.roll;

import dev.hitcurve.model.Description;
import dev.hitcurve.model.Stretches;
import dev.hitcurve.trace.Attributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The attributes of a recording or a stream that add up, less what fell into files not read. */
final class Totals {
  private static final List<String> COUNTERS =
      List.of(
          Attributes.TOTAL_REFERENCES,
          Attributes.TOTAL_HITS,
          Attributes.LOST_EVENTS,
          Attributes.DISK_READ_BYTES,
          Attributes.MAJOR_FAULTS,
          Attributes.RECORDED_READ_BYTES,
          Attributes.LEFT_OUT_READ_BYTES,
          Attributes.UNSEEN_READ_BYTES);

  private final Map<String, Long> latest = new HashMap<>();
  private final Map<String, Long> unread = new HashMap<>();
  private Stretches thinned = Stretches.NONE;
  private @Nullable String lowestRate;

  /** {@code resumed} says that the attributes tell how things stood after files not read. */
  void restate(Map<String, String> attributes, boolean resumed, long origin) {
    var given = new Description(attributes);
    for (String name : COUNTERS) {
      Long count = given.number(name);
      if (count != null) {
        unread.merge(name, resumed ? count - latest.getOrDefault(name, 0L) : 0, Long::sum);
        latest.put(name, count);
        attributes.put(name, Long.toString(Math.max(0, count - unread.getOrDefault(name, 0L))));
      }
    }
    String stretches = attributes.remove(Attributes.THINNED);
    if (stretches != null) {
      thinned = thinned.followedBy(Stretches.parse(stretches).since(origin));
      lowestRate = attributes.getOrDefault(Attributes.SAMPLE_RATE, lowestRate);
      attributes.remove(Attributes.SAMPLE_RATE);
      // A lower rate without a stretch would pass for one that lasts.
      if (!thinned.isEmpty()) {
        attributes.put(Attributes.THINNED, thinned.toString());
        attributes.compute(Attributes.SAMPLE_RATE, (name, none) -> lowestRate);
      }
    }
  }

  void endStretchAt(long time) {
    thinned = thinned.before(time);
  }
}
