package dev.hitcurve.replay.live;

import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.play.Player;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Marks;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.LongSummaryStatistics;

/**
 * Replays a cache at each of the {@link Factors}, after the miniature simulations of Waldspurger
 * and others (ATC 2017).
 */
final class Miniatures {
  private static final int KEYS_FOR_A_MEAN = 500;
  private static final BitSet NO_EXCUSES = new BitSet();

  private final List<Miniature> caches = new ArrayList<>();
  private final List<Settling> settling = new ArrayList<>();
  private Blueprint blueprint;
  private Slots slots;

  /** That of the caches, which are built anew before the next step if it has changed. */
  private double rate;

  private boolean outdated = true;
  private boolean takesBatches;
  private boolean expires;
  private long now;

  /** The time, but for a nanosecond between any two steps, so that it gives their order too. */
  private long moment;

  /** Steps over slots, with the positions at which the real cache hit a key that is new here. */
  private record Played(Steps steps, LongArrayList moments, BitSet residents) {}

  Miniatures(Blueprint blueprint, int slotCount) {
    this.blueprint = blueprint;
    slots = new Slots().resized(slotCount);
    unsettle();
  }

  Slots slots() {
    return slots;
  }

  Settling settling(int factor) {
    return settling.get(factor);
  }

  void follow(Blueprint latest) {
    if (!blueprint.isLike(latest)) {
      blueprint = latest;
      outdated = true;
      unsettle();
    }
  }

  /** Plays the loader's steps, which are those of a sample at this rate. */
  void play(Steps batch, double sampleRate, int slotCount, Drawn drawn) {
    boolean needsBatches = !takesBatches && batch.marked(Marks.BATCH) > 0;
    if (outdated || needsBatches || sampleRate != rate || slotCount != slots.count()) {
      rebuild(batch, sampleRate, slotCount);
    }
    var played = new Played(emptyLike(batch), new LongArrayList(), new BitSet());
    long before = drawn.lookups;
    for (Steps.Block block = batch.blocks(); block.next(); ) {
      for (int i = 0, length = block.length(); i < length; i++) {
        translate(block, i, played, drawn);
      }
    }
    for (int factor = 0; factor < Factors.COUNT; factor++) {
      // What the real cache held before the replay began, one of at least its size would have held.
      boolean excuses = factor >= Factors.TODAY && !settling(factor).isSettled();
      long misses =
          caches
              .get(factor)
              .play(
                  played.steps, played.moments.elements(), excuses ? played.residents : NO_EXCUSES);
      drawn.misses[factor] += (double) misses / rate;
    }
    lookAtSettling(drawn.lookups - before);
  }

  boolean anyRemembers(int slot) {
    for (int factor = caches.size() - 1; factor >= 0; factor--) {
      if (caches.get(factor).remembers(slot)) {
        return true;
      }
    }
    return false;
  }

  void renumber(int[] renumbered) {
    slots.renumber(renumbered, slot -> caches.forEach(cache -> cache.remove(slot)));
  }

  double meanWeight() {
    return Math.max(
        1,
        slots
            .keys()
            .limit(KEYS_FOR_A_MEAN)
            .mapToLong(key -> slots.weight(slots.of(key)))
            .average()
            .orElse(1));
  }

  Capacity capacity(int factor, double sampleRate) {
    double limit = (double) blueprint.size().limit() * Factors.ALL.get(factor) * sampleRate;
    return blueprint.size().withLimit(Math.min(Capacity.MAX_LIMIT, Math.round(limit)));
  }

  private void translate(Steps.Block block, int index, Played into, Drawn drawn) {
    int action = Step.action(block.steps()[index]);
    int key = Step.key(block.steps()[index]);
    int slot = slots.of(key);
    now = block.time(index);
    if (slot == Slots.NONE) {
      slot = slots.assign(key);
      boolean resident = drawn.knowsOutcomes && action == Step.LOOKUP;
      into.residents.set(into.moments.size(), resident);
      slots.setOfUnknownAge(slot, resident && expires);
    } else if (action != Step.LOOKUP && slots.isOfUnknownAge(slot)) {
      slots.setOfUnknownAge(slot, false);
      // The real cache has lost an entry for which it had room, so its time was up at every size.
      if (action != Step.PUT && caches.get(Factors.TODAY).holds(slot)) {
        into.moments.add(moment);
        into.steps.add(Step.of(Step.REMOVE, slot), now, 0);
      }
    }
    moment = Math.max(moment + 1, now);
    slots.used(slot, moment, block.weight(index), block.note(index));
    into.moments.add(moment);
    into.steps.add(Step.of(action, slot), now, block.weight(index), block.note(index));
    if (action < Step.PUT) {
      drawn.lookups++;
      drawn.realMisses += action == Step.LOOKUP ? 0 : 1 / rate;
    }
  }

  private void rebuild(Steps first, double sampleRate, int slotCount) {
    boolean onlyGrows = !outdated && sampleRate == rate && slotCount > slots.count();
    if (sampleRate != rate && learns()) {
      unsettle();
    }
    slots = slots.resized(slotCount);
    rate = sampleRate;
    outdated = false;
    expires = blueprint.expiry().applies();
    takesBatches = first.marked(Marks.BATCH) > 0;
    References stream = blueprint.stream(first, slotCount, rate);
    var player = new Player(stream, Conditions.AS_RECORDED, blueprint.expiry());
    for (int factor = 0; factor < Factors.COUNT; factor++) {
      Miniature old = factor < caches.size() ? caches.get(factor) : null;
      if (old != null && onlyGrows && old.growTo(slots, stream)) {
        continue;
      }
      var cache = new Miniature(player, blueprint.policy(), capacity(factor, rate), slots);
      if (old == null) {
        caches.add(cache);
      } else {
        cache.succeed(old, emptyLike(first), now);
        caches.set(factor, cache);
      }
    }
  }

  private void lookAtSettling(long lookups) {
    for (int factor = 0; factor < Factors.COUNT; factor++) {
      if (settling(factor).isDueAfter(lookups, slots.count())) {
        LongSummaryStatistics held =
            slots
                .keys()
                .map(slots::of)
                .filter(caches.get(factor)::holds)
                .mapToLong(slots::weight)
                .summaryStatistics();
        settling(factor).observe(held, capacity(factor, rate).limit(), rate, learns());
      }
    }
  }

  private boolean learns() {
    return !blueprint.policy().equals(PolicySpec.LRU);
  }

  private void unsettle() {
    settling.clear();
    Factors.ALL.forEach(factor -> settling.add(new Settling()));
  }

  private static Steps emptyLike(Steps steps) {
    return new Steps(steps.spill(), true, steps.weighted());
  }
}
