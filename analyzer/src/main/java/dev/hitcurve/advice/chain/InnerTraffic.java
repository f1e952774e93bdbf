package dev.hitcurve.advice.chain;

import dev.hitcurve.advice.steady.Playback;
import dev.hitcurve.model.References;
import dev.hitcurve.model.habit.Link;
import dev.hitcurve.model.step.Note;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Marks;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.SplittableRandom;

/** The stream that an inner cache would get from a replay of the outer one. */
final class InnerTraffic {
  /** Fewer writes than one for this many lookups are left out of a mirror. */
  private static final int RARE = 100;

  private final References inner;
  private final Steps steps;
  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
  private final LongArrayList originals = new LongArrayList();
  private final long[] actions = new long[Step.REMOVE + 1];

  /** The position of the first step that counts. */
  long settledFrom;

  private InnerTraffic(References inner) {
    this.inner = inner;
    steps = new Steps(inner.steps().spill(), inner.steps().timed(), inner.steps().weighted());
  }

  /** Each miss is a lookup of a key of its own. Writes that reach both caches today still do. */
  static InnerTraffic mirroring(Playback outer, References inner) {
    var traffic = new InnerTraffic(inner);
    boolean puts = inner.counts().puts() * RARE > inner.counts().lookups();
    boolean removals = inner.counts().removals() * RARE > inner.counts().lookups();
    outer
        .replay()
        .accept(
            (block, lookups, misses) -> {
              for (int i = 0; i < block.length(); i++) {
                int step = block.steps()[i];
                int action = Step.action(step);
                if (Step.isLookup(step) ? isSet(misses, i) : action == Step.PUT ? puts : removals) {
                  long key = outer.stream().keys().original(Step.key(step));
                  traffic.add(
                      action == Step.FILLED_MISS ? Step.LOOKUP : action,
                      key,
                      block.time(i),
                      1,
                      Note.NONE);
                  traffic.settledFrom += block.start() + i < outer.settledFrom() ? 1 : 0;
                }
              }
            });
    return traffic;
  }

  /**
   * The inner cache's other steps stay, and each miss looks up what the loads of its key did.
   *
   * @param kept the share of the misses to take
   * @param always whether every load looks the inner cache up, so that unseen ones would too
   */
  static InnerTraffic following(
      Playback outer, References inner, Link link, double kept, boolean always) {
    var traffic = new InnerTraffic(inner);
    var own = traffic.new OwnSteps(link.number());
    var random = new SplittableRandom(1);
    outer
        .replay()
        .accept(
            (block, lookups, misses) -> {
              for (int i = 0; i < block.length(); i++) {
                if (isSet(misses, i) && random.nextDouble() < kept) {
                  own.passOn(block.time(i));
                  long key = outer.stream().keys().original(Step.key(block.steps()[i]));
                  LongSet others = link.otherKeys().getOrDefault(key >>> 1, LongSet.of());
                  if (link.sameKeyShare() > 0.05 && (always || own.nested.containsKey(key))) {
                    own.lookUp(key, block.time(i));
                  }
                  for (long other : others.toLongArray()) {
                    own.lookUp(other, block.time(i));
                  }
                }
              }
            });
    own.passOn(Long.MAX_VALUE);
    return traffic;
  }

  /** The caller discards its steps. */
  References stream() {
    long unfilled = actions[Step.UNFILLED_MISS];
    long lookups = actions[Step.LOOKUP] + actions[Step.FILLED_MISS] + unfilled;
    return new References(
        inner.name(),
        inner.kind(),
        inner.description(),
        steps,
        new References.Keys(originals.toLongArray()),
        new References.Counts(
            lookups, actions[Step.PUT], actions[Step.REMOVE], unfilled, 0, Event.NONE),
        new References.Sample(1, lookups, null),
        inner.pageBytes(),
        null);
  }

  private void add(int action, long key, long nanos, long weight, long note) {
    if (!numbers.containsKey(key)) {
      numbers.put(key, originals.size());
      originals.add(key);
    }
    actions[action]++;
    steps.add(Step.of(action, numbers.get(key)), nanos, weight, note);
  }

  private static boolean isSet(long[] mask, int index) {
    return (mask[index / Long.SIZE] >>> index & 1) != 0;
  }

  /** Goes through the inner cache's recorded steps. */
  private final class OwnSteps {
    /** The number in the recording of each key that the link looked up. */
    final Long2IntOpenHashMap nested = new Long2IntOpenHashMap();

    private final int link;
    private final Steps.Block block = inner.steps().blocks();
    private final boolean[] unfilled = new boolean[inner.keys().count()];
    private final long[] weights = new long[unfilled.length];
    private final long[] notes = new long[unfilled.length];
    private int index;
    private int latest;

    OwnSteps(int link) {
      this.link = link;
      for (Steps.Block all = inner.steps().blocks(); all.next(); ) {
        for (int i = 0; i < all.length(); i++) {
          int key = Step.key(all.steps()[i]);
          if (isOfLink(all.note(i))) {
            nested.put(inner.keys().original(key), key);
            unfilled[key] = Step.action(all.steps()[i]) == Step.UNFILLED_MISS;
            weights[key] = all.weight(i);
            notes[key] = all.note(i);
          }
        }
      }
      block.next();
    }

    /** A key that was never looked up here is taken to be like the last that was. */
    void lookUp(long key, long nanos) {
      latest = nested.getOrDefault(key, latest);
      add(
          unfilled[latest] ? Step.UNFILLED_MISS : Step.LOOKUP,
          key,
          nanos,
          weights[latest],
          notes[latest]);
    }

    /** Passes on the steps up to this time that are not the link's. */
    void passOn(long nanos) {
      while (hasNext() && block.time(index) <= nanos) {
        int step = block.steps()[index];
        if (!isOfLink(block.note(index))) {
          add(
              Step.action(step),
              inner.keys().original(Step.key(step)),
              block.time(index),
              block.weight(index),
              block.note(index));
        }
        index++;
      }
    }

    private boolean hasNext() {
      if (index == block.length() && block.next()) {
        index = 0;
      }
      return index < block.length();
    }

    private boolean isOfLink(long note) {
      return Note.has(note, Marks.NESTED) && Marks.number(Note.marks(note)) == link;
    }
  }
}
