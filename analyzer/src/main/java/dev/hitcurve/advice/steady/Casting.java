package dev.hitcurve.advice.steady;

import dev.hitcurve.advice.steady.population.Cohort;
import dev.hitcurve.advice.steady.population.Population;
import dev.hitcurve.advice.steady.population.Presence;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the keys that a continuation follows, and puts each in a pool of keys like it. */
final class Casting {
  /** From here on, a key's own count says more about it than its slices do. */
  private static final int MANY_USES = 16;

  private record Stratum(int slices, int uses, long period) {}

  private record Kind(@Nullable Cohort cohort, long detail) {
    static final Kind APPENDED = new Kind(null, Long.MIN_VALUE);
  }

  private final Sightings sightings;
  private final @Nullable Population population;
  private final SplittableRandom random;
  private final Map<Kind, Pool> pools = new LinkedHashMap<>();
  private final Map<Presence, Lottery> lotteries = new HashMap<>();

  /** By index in the sightings; null for a key that is left out. */
  final @Nullable Role[] roles;

  /**
   * Takes the same share of every kind of key, so that they have about {@code steps} uses. A key
   * that would take much of that alone is left out: it hits in any cache.
   */
  Casting(
      Sightings sightings, @Nullable Population population, long steps, SplittableRandom random) {
    this.sightings = sightings;
    this.population = population;
    this.random = random;
    roles = new Role[sightings.count()];
    long all = usesOfKeysUpTo(Long.MAX_VALUE);
    long mostUses = all <= steps ? all : steps / 8;
    double share = Math.min(1, (double) steps / (double) Math.max(1, usesOfKeysUpTo(mostUses)));
    Map<Stratum, double[]> due = new HashMap<>();
    for (int index = 0; index < roles.length; index++) {
      if (sightings.uses(index) > 0 && sightings.uses(index) <= mostUses) {
        double[] owed =
            due.computeIfAbsent(stratum(index), unused -> new double[] {random.nextDouble()});
        owed[0] += share;
        if (owed[0] >= 1) {
          owed[0]--;
          roles[index] =
              pools
                  .computeIfAbsent(
                      kind(index), kind -> new Pool(kind.cohort, kind.equals(Kind.APPENDED)))
                  .newRole(sightings.uses(index), sightings.first(index), sightings.last(index));
        }
      }
    }
  }

  Collection<Pool> pools() {
    return pools.values();
  }

  private long usesOfKeysUpTo(long mostUses) {
    return IntStream.range(0, roles.length)
        .mapToLong(sightings::uses)
        .filter(uses -> uses <= mostUses)
        .sum();
  }

  private Stratum stratum(int index) {
    return new Stratum(
        sightings.presence(index).slices(),
        Integer.highestOneBit(sightings.uses(index)),
        loop(index));
  }

  private Kind kind(int index) {
    if (sightings.isAppended(index)) {
      return Kind.APPENDED;
    } else if (population == null || sightings.period(index) > 0) {
      return new Kind(null, loop(index));
    }
    int cohort =
        lotteries
            .computeIfAbsent(
                sightings.presence(index), each -> new Lottery(population.chancesOf(each), random))
            .next();
    // The root makes each class about as wide as the noise in a count.
    int uses = sightings.uses(index);
    return new Kind(
        population.cohorts().get(cohort), uses < MANY_USES ? 0 : Math.round(Math.sqrt(uses)));
  }

  private long loop(int index) {
    double period = sightings.period(index);
    return period == 0 ? 1 : Math.round(4 * Math.log(period));
  }

  /** Draws by steps of the golden ratio, so that even a few draws match the chances closely. */
  private static final class Lottery {
    private static final double STEP = (Math.sqrt(5) - 1) / 2;

    private final double[] cumulative;
    private double at;

    Lottery(double[] chances, SplittableRandom random) {
      cumulative = chances;
      for (int i = 1; i < cumulative.length; i++) {
        cumulative[i] += cumulative[i - 1];
      }
      at = random.nextDouble();
    }

    int next() {
      at = (at + STEP) % 1;
      int found = Arrays.binarySearch(cumulative, at);
      return Math.min(cumulative.length - 1, found < 0 ? ~found : found);
    }
  }
}
