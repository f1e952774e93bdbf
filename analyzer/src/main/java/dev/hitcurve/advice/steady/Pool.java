package dev.hitcurve.advice.steady;

import dev.hitcurve.advice.steady.population.Cohort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Keys that can stand in for each other, and the roles that they share. */
final class Pool {
  private final List<Role> roles = new ArrayList<>();

  /** Null for the keys of a loop or a log. */
  private final @Nullable Cohort cohort;

  private final boolean newEachRound;

  /** The keys that have had a role, of a cohort that lasts. */
  private final IntArrayList known = new IntArrayList();

  private long size;
  private long removals;
  private double exposure;

  Pool(@Nullable Cohort cohort, boolean newEachRound) {
    this.newEachRound = newEachRound;
    this.cohort = cohort;
  }

  /** Roles must come in the order of their first uses. */
  Role newRole(int uses, float first, float last) {
    var role = new Role(uses, first, last, this);
    roles.add(role);
    return role;
  }

  /** Notes that one of its keys was in an unlimited cache for this part of the recording. */
  void held(double length, boolean thenRemoved) {
    exposure += length;
    removals += thenRemoved ? 1 : 0;
  }

  /** How often the application removes one of its cached keys, in the length of the recording. */
  double removalRate() {
    return removals == 0 ? 0 : (double) removals / exposure;
  }

  /** Gives each role a key for the next round. */
  void cast(boolean firstRound, IntSupplier newKey, SplittableRandom random) {
    if (cohort != null && cohort.lasts()) {
      if (firstRound) {
        size =
            Math.max(roles.size(), (long) (roles.size() / cohort.seenIn(1) + random.nextDouble()));
      }
      draw(newKey, random);
    } else {
      double staying = cohort == null ? 1 : 2 - cohort.seenIn(2) / cohort.seenIn(1);
      handOver(
          firstRound || newEachRound ? 0 : (int) (roles.size() * staying + random.nextDouble()),
          newKey);
    }
  }

  /** The start of a shuffle of the whole pool, whose keys are made as they are first drawn. */
  private void draw(IntSupplier newKey, SplittableRandom random) {
    for (int i = 0; i < roles.size(); i++) {
      long drawn = random.nextLong(i, size);
      if (drawn >= known.size()) {
        drawn = known.size();
        known.add(newKey.getAsInt());
      }
      known.set(i, known.set((int) drawn, known.getInt(i)));
      roles.get(i).key = known.getInt(i);
    }
  }

  /** The keys that were used last go on in the roles that begin first, in the same order. */
  private void handOver(int staying, IntSupplier newKey) {
    int[] keys =
        roles.stream()
            .sorted(Comparator.comparingDouble(role -> role.last))
            .skip(Math.max(0, roles.size() - staying))
            .mapToInt(role -> role.key)
            .toArray();
    for (int i = 0; i < roles.size(); i++) {
      roles.get(i).key = i < keys.length ? keys[i] : newKey.getAsInt();
    }
  }
}
