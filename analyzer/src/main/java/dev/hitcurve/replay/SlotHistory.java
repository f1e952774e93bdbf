package dev.hitcurve.replay;

import dev.hitcurve.model.step.Step;
import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.play.Player;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Which key each slot of a small cache held after every reference, for drawing. */
public record SlotHistory(PolicySpec policy, List<Moment> moments, Result result) {
  /**
   * One reference.
   *
   * @param victims the keys that it pushed out
   * @param slots the key in each slot afterwards, or {@link Cache#NO_KEY}
   */
  public record Moment(int key, boolean hit, List<Integer> victims, List<Integer> slots) {}

  /** The stream must be of lookups alone. */
  public static SlotHistory of(Simulator simulator, PolicySpec policy, int size) {
    Player player = simulator.player();
    Cursor cursor = player.newCursor(false);
    Setup setup = player.newSetup(policy, Capacity.entries(size), cursor);
    Cache cache = player.newCache(policy.type(), setup, Conditions.FULLY_ASSOCIATIVE);
    List<Integer> slots = new ArrayList<>(Collections.nCopies(size, Cache.NO_KEY));
    List<Moment> moments = new ArrayList<>();
    while (cursor.nextBlock()) {
      for (int i = 0; i < cursor.block().length(); i++) {
        cursor.moveTo(i);
        moments.add(play(cache, Step.key(cursor.block().steps()[i]), slots));
      }
    }
    return new SlotHistory(
        policy, List.copyOf(moments), simulator.replay(policy, Capacity.entries(size)));
  }

  private static Moment play(Cache cache, int key, List<Integer> slots) {
    boolean hit = cache.lookup(key);
    if (!hit) {
      cache.load(key);
    }
    List<Integer> victims =
        slots.stream().filter(held -> held != Cache.NO_KEY && !cache.contains(held)).toList();
    slots.replaceAll(held -> victims.contains(held) ? Cache.NO_KEY : held);
    if (!hit && cache.contains(key)) {
      slots.set(slots.indexOf(Cache.NO_KEY), key);
    }
    return new Moment(key, hit, victims, List.copyOf(slots));
  }
}
