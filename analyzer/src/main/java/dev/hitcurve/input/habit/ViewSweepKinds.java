package dev.hitcurve.input.habit;

import dev.hitcurve.model.step.Note;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.trace.Marks;
import dev.hitcurve.trace.Sampling;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Takes sweeps that remove the same keys for one kind, as those of one tenant are, and gives each
 * key at most one kind. The keys that no sweep found are shared out by lot.
 */
final class ViewSweepKinds {
  private static final int NONE = -1;
  private static final double MOST_EXCEPTIONS = 0.05;

  private final int[] kindOf;
  private final List<IntArrayList> sweepsOfKind = new ArrayList<>();
  private long removals;
  private long exceptions;

  /** Takes the share of the entries that each sweep removed. */
  ViewSweepKinds(Steps steps, int keys, double[] shares) {
    kindOf = new int[keys];
    Arrays.fill(kindOf, NONE);
    var found = new IntArrayList();
    int sweep = 0;
    for (Steps.Block block = steps.blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        if (Note.has(block.note(i), Marks.SWEPT)) {
          if (Note.sweep(block.note(i)) != sweep) {
            classify(sweep, found);
            sweep = Note.sweep(block.note(i));
          }
          found.add(Step.key(block.steps()[i]));
        }
      }
    }
    classify(sweep, found);
    countSurvivors(steps);
    shareOut(shares);
  }

  /** Whether the trace bears the kinds out. */
  boolean hold() {
    return (double) exceptions <= MOST_EXCEPTIONS * (double) removals;
  }

  /** The first sweep from this one on that takes the key. */
  int nextFor(int key, int from) {
    if (kindOf[key] == NONE) {
      return Integer.MAX_VALUE;
    }
    IntArrayList sweeps = sweepsOfKind.get(kindOf[key]);
    int found = Collections.binarySearch(sweeps, from);
    int index = found < 0 ? ~found : found;
    return index < sweeps.size() ? sweeps.getInt(index) : Integer.MAX_VALUE;
  }

  /** Above 0, and at most 1. */
  static double uniform(long seed) {
    return (double) ((Sampling.mix(seed) >>> 11) + 1) * 0x1p-53;
  }

  private void classify(int sweep, IntArrayList found) {
    int kind =
        found
            .intStream()
            .map(key -> kindOf[key])
            .filter(known -> known != NONE)
            .findFirst()
            .orElse(sweepsOfKind.size());
    if (kind == sweepsOfKind.size()) {
      sweepsOfKind.add(new IntArrayList());
    }
    sweepsOfKind.get(kind).add(sweep);
    for (int key : found.toIntArray()) {
      exceptions += kindOf[key] != NONE && kindOf[key] != kind ? 1 : 0;
      kindOf[key] = kind;
    }
    removals += found.size();
    found.clear();
  }

  private void countSurvivors(Steps steps) {
    int[] since = new int[kindOf.length];
    Arrays.fill(since, Integer.MAX_VALUE);
    int begun = 0;
    for (Steps.Block block = steps.blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int key = Step.key(block.steps()[i]);
        begun = Note.has(block.note(i), Marks.SWEPT) ? Note.sweep(block.note(i)) + 1 : begun;
        if (Step.action(block.steps()[i]) == Step.LOOKUP
            && since[key] < begun
            && nextFor(key, since[key]) < begun) {
          exceptions++;
        }
        since[key] = begun;
      }
    }
  }

  private void shareOut(double[] shares) {
    int[] members = new int[sweepsOfKind.size()];
    Arrays.stream(kindOf).filter(kind -> kind != NONE).forEach(kind -> members[kind]++);
    double[] owed = new double[members.length];
    double sum = 0;
    for (int kind = 0; kind < owed.length; kind++) {
      double share =
          sweepsOfKind
              .get(kind)
              .intStream()
              .mapToDouble(sweep -> shares[sweep])
              .average()
              .orElse(0);
      sum += Math.max(0, share * kindOf.length - members[kind]);
      owed[kind] = sum;
    }
    double lots = Math.max(sum, kindOf.length - Arrays.stream(members).sum());
    for (int key = 0; key < kindOf.length; key++) {
      if (kindOf[key] == NONE) {
        int found = Arrays.binarySearch(owed, uniform(key + 1L) * lots);
        int kind = found < 0 ? ~found : found;
        kindOf[key] = kind < owed.length ? kind : NONE;
      }
    }
  }
}
