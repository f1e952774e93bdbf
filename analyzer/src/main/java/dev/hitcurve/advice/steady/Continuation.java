package dev.hitcurve.advice.steady;

import dev.hitcurve.advice.steady.population.Population;
import dev.hitcurve.advice.steady.population.Presence;
import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Note;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.replay.result.MissObserver;
import dev.hitcurve.trace.Event;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A long stream with the traffic of a short one. The recording is played round after round, and in
 * each round the part of every key goes to another key like it, seen or unseen. So bursts, scans,
 * writes, weights and times stay as they were recorded, and only the reuse between rounds is a
 * model.
 */
final class Continuation implements AutoCloseable {
  /** One step of the recording. */
  private record Line(int action, Role role, float place, long nanos, long weight, long note) {}

  private record Removal(double place, int key) {}

  private final List<Line> script = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private final Steps steps;
  private final long[] sliceEnds;
  private final References stream;
  private final long roles;

  /** For each key its pool, and the latest round in which it was used. */
  private final List<Pool> poolOf = new ArrayList<>();

  private final IntArrayList usedIn = new IntArrayList();
  private final BitSet stored = new BitSet();
  private final long[] actions = new long[Step.REMOVE + 1];

  Continuation(
      References recorded,
      Sightings sightings,
      @Nullable Population population,
      int rounds,
      long stepsPerRound) {
    var casting = new Casting(sightings, population, stepsPerRound, random);
    roles = Arrays.stream(casting.roles).filter(Objects::nonNull).count();
    long roundNanos = readScript(recorded, sightings, casting);
    noteRemovals();
    Steps like = recorded.steps();
    steps = new Steps(like.spill(), like.timed(), like.weighted());
    sliceEnds = new long[rounds * Presence.SLICES];
    for (int round = 0; round < rounds; round++) {
      for (Pool pool : casting.pools()) {
        pool.cast(round == 0, () -> newKey(pool), random);
      }
      play(round, round * roundNanos);
    }
    script.clear();
    stream = describe(recorded);
  }

  References stream() {
    return stream;
  }

  /** How many of the recording's keys it follows. */
  long roles() {
    return roles;
  }

  long endOfRound(int round) {
    return round < 0 ? 0 : sliceEnds[(round + 1) * Presence.SLICES - 1];
  }

  /** The misses in each slice of each round. */
  long[] misses(Consumer<MissObserver> replay) {
    long[] misses = new long[sliceEnds.length];
    int[] slice = {0};
    replay.accept(
        (block, lookups, missed) ->
            MissObserver.forEachStep(
                block,
                missed,
                i -> {
                  while (block.start() + i >= sliceEnds[slice[0]]) {
                    slice[0]++;
                  }
                  misses[slice[0]]++;
                }));
    return misses;
  }

  @Override
  public void close() {
    steps.discard();
  }

  /** Returns the time from the start of one round to that of the next. */
  private long readScript(References recorded, Sightings sightings, Casting casting) {
    long uses = 0;
    long start = 0;
    long end = 0;
    int previous = -1;
    for (Steps.Block block = recorded.steps().blocks(); block.next(); ) {
      start = block.number() == 0 ? block.time(0) : start;
      end = block.time(block.length() - 1);
      for (int i = 0, length = block.length(); i < length; i++) {
        int step = block.steps()[i];
        int index = sightings.indexOf(Step.key(step));
        Role role = index < 0 ? null : casting.roles[index];
        // To the kernel, small reads in a row are one use of their page.
        if (role != null && !(step == previous && sightings.isAppended(index))) {
          script.add(
              new Line(
                  Step.action(step),
                  role,
                  (float) sightings.placeOf(uses),
                  block.time(i) - start,
                  block.weight(i),
                  block.note(i)));
        }
        previous = step;
        uses += Sightings.isUse(step) ? 1 : 0;
      }
    }
    return end - start + (end - start) / Math.max(1, uses - 1);
  }

  private void noteRemovals() {
    Map<Role, Float> heldSince = new LinkedHashMap<>();
    for (Line line : script) {
      if (line.action == Step.REMOVE) {
        Float since = heldSince.remove(line.role);
        if (since != null) {
          line.role.pool.held(line.place - since, true);
        }
      } else {
        heldSince.putIfAbsent(line.role, line.place);
      }
    }
    heldSince.forEach((role, since) -> role.pool.held(1 - since, false));
  }

  private void play(int round, long startNanos) {
    Iterator<Removal> removals = unseenRemovals().iterator();
    Removal removal = removals.next();
    int slice = 0;
    for (Line line : script) {
      for (; removal.place <= line.place; removal = removals.next()) {
        if (usedIn.getInt(removal.key) < round) {
          add(Step.REMOVE, removal.key, startNanos + line.nanos, 0, Note.NONE);
        }
      }
      for (; slice + 1 < Presence.SLICES && slice + 1 <= line.place * Presence.SLICES; slice++) {
        sliceEnds[round * Presence.SLICES + slice] = steps.count();
      }
      usedIn.set(line.role.key, round);
      add(line.action, line.role.key, startNanos + line.nanos, line.weight, line.note);
    }
    Arrays.fill(
        sliceEnds, round * Presence.SLICES + slice, (round + 1) * Presence.SLICES, steps.count());
  }

  /**
   * The recording shows a key's removals only from its first use on. Before that, and in rounds
   * that it sits out, a key is removed as often as the others of its pool are. The last one is
   * never reached.
   */
  private List<Removal> unseenRemovals() {
    List<Removal> removals = new ArrayList<>(List.of(new Removal(Double.POSITIVE_INFINITY, 0)));
    stored.stream()
        .filter(key -> poolOf.get(key).removalRate() > 0)
        .mapToObj(key -> new Removal(random.nextExponential() / poolOf.get(key).removalRate(), key))
        .filter(removal -> removal.place < 1)
        .forEach(removals::add);
    removals.sort(Comparator.comparingDouble(Removal::place));
    return removals;
  }

  private void add(int action, int key, long nanos, long weight, long note) {
    stored.set(key, action != Step.REMOVE);
    actions[action]++;
    steps.add(Step.of(action, key), nanos, weight, note);
  }

  private int newKey(Pool pool) {
    poolOf.add(pool);
    usedIn.add(-1);
    return poolOf.size() - 1;
  }

  private References describe(References recorded) {
    long unfilled = actions[Step.UNFILLED_MISS];
    long lookups = actions[Step.LOOKUP] + actions[Step.FILLED_MISS] + unfilled;
    return new References(
        recorded.name(),
        recorded.kind(),
        recorded.description(),
        steps,
        new References.Keys(LongStream.range(0, poolOf.size()).toArray()),
        new References.Counts(
            lookups, actions[Step.PUT], actions[Step.REMOVE], unfilled, 0, Event.NONE),
        new References.Sample(1, lookups, null),
        recorded.pageBytes(),
        null);
  }
}
