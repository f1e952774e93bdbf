package dev.hitcurve.replay.live;

import dev.hitcurve.input.EndlessLoader;
import dev.hitcurve.model.Description;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.Sampling;
import java.util.BitSet;
import java.util.stream.Stream;

/**
 * Replays one cache's events as they come. Its memory follows the keys that the replayed caches
 * hold: others are forgotten, and if there are still too many the sample is thinned.
 */
public final class EndlessReplay {
  /** About what a slot takes, with its share of the loader and of all the replayed caches. */
  public static final int BYTES_PER_SLOT = 300;

  public static final int FEWEST_SLOTS = 1 << 10;

  /** With these a cache of 8,000 entries is replayed whole. More would gain little accuracy. */
  private static final int MOST_SLOTS = 1 << 17;

  private static final int MOST_FIRST_SLOTS = 1 << 12;
  private static final int MOST_IN_BATCH = 1 << 12;

  private final EndlessLoader loader;
  private final Miniatures caches;
  private Blueprint recorded;
  private Drawn drawn = new Drawn();
  private int slots;
  private int roomInBatch = FEWEST_SLOTS;

  public EndlessReplay(Blueprint blueprint, boolean keysAreHashes) {
    recorded = blueprint;
    loader = new EndlessLoader(blueprint.description(), keysAreHashes);
    // Most policies are built anew when the slots grow, and lose some of what they have learned.
    slots =
        (int)
            Math.max(
                FEWEST_SLOTS, Math.min(MOST_FIRST_SLOTS, 14.0 * (double) blueprint.size().limit()));
    caches = new Miniatures(blueprint, slots);
  }

  /** Returns false if the change is one that only a new replay can follow. */
  public boolean follow(Blueprint latest) {
    boolean loadsAlike =
        Stream.of(
                Attributes.MAXIMUM_WEIGHT,
                Attributes.EXPIRES_BY_ENTRY,
                Attributes.REFRESH_AFTER_WRITE_NANOS)
            .allMatch(
                name ->
                    (recorded.description().text(name) == null)
                        == (latest.description().text(name) == null));
    if (loadsAlike) {
      recorded = latest;
    }
    return loadsAlike;
  }

  public void add(Event event, long timeNanos) {
    drawn.knowsOutcomes |= event.outcome != Outcome.UNKNOWN;
    loader.add(event, timeNanos);
    // An event brings at most one new key.
    if (--roomInBatch == 0) {
      playBatch();
    }
  }

  /** What the events since the last call have shown. */
  public Drawn draw() {
    playBatch();
    Drawn done = drawn;
    drawn = new Drawn();
    drawn.knowsOutcomes = done.knowsOutcomes;
    return done;
  }

  public int threshold() {
    return loader.threshold();
  }

  /** The fraction of the keys that is replayed. */
  public double rate() {
    return Sampling.rate(threshold());
  }

  public int slots() {
    return slots;
  }

  /** Keeps only the keys below a {@link Sampling} threshold from now on. */
  public void thinTo(int threshold) {
    if (threshold < threshold()) {
      playBatch();
      thin(threshold);
    }
  }

  public boolean isSettled(int factor) {
    return caches.settling(factor).isSettled();
  }

  /** How many entries a replayed cache has room for, which is how fine a model it is. */
  public double entries(int factor) {
    Capacity capacity = caches.capacity(factor, rate());
    return (double) capacity.limit() / (capacity.weighted() ? caches.meanWeight() : 1);
  }

  /** About the most entries or weight that a cache of this factor would have held. */
  public long mostHeld(int factor) {
    return caches.settling(factor).mostHeld();
  }

  public boolean hasStoppedGrowing(int factor) {
    return caches.settling(factor).hasStoppedGrowing();
  }

  private void playBatch() {
    Steps batch = loader.nextBatch();
    if (batch.count() > 0) {
      Description complete = loader.complete(recorded.description());
      caches.follow(new Blueprint(complete, recorded.policy(), recorded.size()));
      caches.play(batch, rate(), slots, drawn);
    }
    if (loader.keys() > slots / 8 * 7) {
      makeRoom();
    }
    roomInBatch = Math.min(MOST_IN_BATCH, slots - loader.keys());
  }

  /** Forgets the keys that no cache holds, but for the latest, which a sketch may have counted. */
  private void makeRoom() {
    Slots known = caches.slots();
    var wanted = new BitSet();
    known.keys().filter(key -> caches.anyRemembers(known.of(key))).forEach(wanted::set);
    int held = wanted.cardinality();
    boolean crowded = held > slots / 8 * 5;
    long[] lastUses =
        known
            .keys()
            .filter(key -> !wanted.get(key))
            .mapToLong(key -> known.lastUse(known.of(key)))
            .sorted()
            .toArray();
    int spared = crowded ? lastUses.length : Math.min(lastUses.length, slots / 4 * 3 - held);
    long since = spared == 0 ? Long.MAX_VALUE : lastUses[lastUses.length - spared];
    known.keys().filter(key -> known.lastUse(known.of(key)) >= since).forEach(wanted::set);
    caches.renumber(loader.retain(threshold(), wanted::get));
    if (crowded && slots < MOST_SLOTS) {
      slots = Math.min(MOST_SLOTS, slots / 2 * 3);
    } else if (crowded) {
      thin(threshold() / 2);
    }
  }

  private void thin(int threshold) {
    if (threshold == 0) {
      throw new InputException("even the smallest sample has more keys than fit in memory");
    }
    double kept = (double) threshold / threshold();
    caches.renumber(loader.retain(threshold, key -> true));
    slots = Math.max(FEWEST_SLOTS, Math.max((int) (slots * kept), loader.keys() / 7 * 8 + 64));
    roomInBatch = Math.min(MOST_IN_BATCH, slots - loader.keys());
  }
}
