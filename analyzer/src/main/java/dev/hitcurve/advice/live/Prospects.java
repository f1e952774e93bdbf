package dev.hitcurve.advice.live;

import dev.hitcurve.advice.live.LiveAdvice.Kind;
import dev.hitcurve.replay.size.Capacity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one cache at other sizes.
 *
 * @param standings by the index in {@link Factors}; empty if the cache is not replayed
 * @param sampleRate the fraction of its keys that is replayed
 */
public record Prospects(
    @Nullable Capacity size, List<Standing> standings, double sampleRate, LiveAdvice advice) {
  public static Prospects none(@Nullable Capacity size, Kind why) {
    return new Prospects(size, List.of(), 0, LiveAdvice.of(why));
  }

  public boolean isReplayed() {
    return !standings.isEmpty();
  }
}
