package dev.hitcurve.replay.live;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Note;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.cache.Habitual;
import dev.hitcurve.replay.cache.Replay;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.play.Player;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.MissObserver;
import dev.hitcurve.replay.size.Capacity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** One replayed cache, which is to the sample as a multiple of the real cache is to all keys. */
final class Miniature {
  private final Cursor cursor;
  private final Cache cache;
  private final Expiry expiry;
  private Replay replay;
  private Slots slots;

  /** A cache that expires asks for the time, which only a step has. */
  private boolean hasClock;

  /** When each slot was last stored; empty where a successor has no use for that. */
  private long[] stores;

  private record Call(long moment, int action, int slot) {}

  Miniature(Player player, PolicySpec policy, Capacity capacity, Slots slots) {
    this.slots = slots;
    cursor = player.newCursor(capacity.weighted());
    var setup = player.newSetup(policy, capacity, cursor);
    cursor.follow(setup.stream().steps(), this::identity);
    expiry = setup.expiry();
    cache = player.newCache(policy.type(), setup, Conditions.FULLY_ASSOCIATIVE);
    replay = new Habitual(setup.stream(), expiry, cursor, cache);
    stores = new long[cache.takesAnyKey() && !expiry.applies() ? 0 : slots.count()];
  }

  /** Returns false if the cache has no room for more slots, and must be built anew. */
  boolean growTo(Slots more, References stream) {
    if (!cache.takesAnyKey()) {
      return false;
    }
    stores = Arrays.copyOf(stores, expiry.applies() ? more.count() : 0);
    slots = more;
    replay = new Habitual(stream, expiry, cursor, cache);
    return true;
  }

  /** Returns the misses, but for those at the positions that are excused. */
  long play(Steps steps, long[] moments, BitSet excused) {
    long misses = 0;
    cursor.follow(steps, this::identity);
    while (cursor.nextBlock()) {
      hasClock = true;
      Steps.Block block = cursor.block();
      long[] missed = new long[MissObserver.words(block)];
      replay.playBlock(missed);
      for (int i = 0, length = block.length(); i < length; i++) {
        int step = block.steps()[i];
        int position = (int) block.start() + i;
        boolean miss = (missed[i / Long.SIZE] >>> i & 1) != 0;
        misses += miss && !excused.get(position) ? 1 : 0;
        if (stores.length > 0 && (miss || Step.action(step) == Step.PUT)) {
          stores[Step.key(step)] = moments[position];
        }
      }
    }
    return misses;
  }

  boolean holds(int slot) {
    return hasClock && cache.contains(slot);
  }

  boolean remembers(int slot) {
    return hasClock && cache.remembers(slot);
  }

  void remove(int slot) {
    cache.remove(slot);
  }

  /** Stores what the other one holds, when that one did, and uses it as it was last used. */
  void succeed(Miniature old, Steps empty, long now) {
    List<Call> calls = new ArrayList<>();
    for (int key : slots.keys().toArray()) {
      int from = old.slots.of(key);
      if (old.holds(from)) {
        int slot = slots.of(key);
        long used = slots.lastUse(slot);
        long stored = old.stores.length > 0 ? Math.min(used, old.stores[from]) : used;
        calls.add(new Call(stored, Step.PUT, slot));
        boolean usedSince = stored < used || old.stores.length == 0;
        for (int use = 1; usedSince && use < slots.uses(slot); use++) {
          calls.add(new Call(used, Step.UNFILLED_MISS, slot));
        }
      }
    }
    calls.sort(Comparator.comparingLong(Call::moment));
    for (Call call : calls) {
      long note = Note.withLifetimes(0, Note.lifetime(slots.note(call.slot)), Note.NO_LIFETIME);
      empty.add(
          Step.of(call.action, call.slot),
          Math.min(now, call.moment),
          slots.weight(call.slot),
          note);
    }
    play(empty, calls.stream().mapToLong(Call::moment).toArray(), new BitSet());
  }

  private long identity(int slot) {
    return slots.identity(slot);
  }
}
