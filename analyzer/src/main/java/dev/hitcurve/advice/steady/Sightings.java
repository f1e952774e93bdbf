package dev.hitcurve.advice.steady;

import com.google.common.math.IntMath;
import dev.hitcurve.advice.steady.population.Presence;
import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/** When each key of a stream was looked up or stored. A place runs from 0 to 1 over those uses. */
final class Sightings {
  /** Of more keys than this, every second, third and so on says as much. */
  private static final int MOST_KEYS = 1 << 20;

  /** Uses that are closer than this belong to one visit. */
  private static final float PAUSE = 1f / 256;

  private static final double EVEN = 1.25;

  /**
   * For one, two, and more pauses: the share of keys with even ones that chance does not explain.
   */
  private static final double[] EVEN_BEYOND_CHANCE = {0.6, 0.2, 0.05};

  private final int stride;
  private final short[] slices;
  private final int[] uses;
  private final int[] pauses;
  private final float[] first;
  private final float[] last;
  private final float[] shortestPause;
  private final float[] longestPause;
  private final boolean[] evenMeansLoop = new boolean[EVEN_BEYOND_CHANCE.length];
  private final BitSet appended = new BitSet();
  private long allUses;

  Sightings(References stream) {
    stride = stream.keys().count() / MOST_KEYS + 1;
    int keys = IntMath.divide(stream.keys().count(), stride, RoundingMode.UP);
    slices = new short[keys];
    uses = new int[keys];
    pauses = new int[keys];
    first = new float[keys];
    last = new float[keys];
    shortestPause = new float[keys];
    longestPause = new float[keys];
    for (Steps.Block block = stream.steps().blocks(); block.next(); ) {
      allUses += Arrays.stream(block.steps(), 0, block.length()).filter(Sightings::isUse).count();
    }
    FileLog files = stream.files();
    boolean isLog = files != null && files.isComplete() && new LogReading(files).isLog();
    long used = 0;
    for (Steps.Block block = stream.steps().blocks(); block.next(); ) {
      int[] steps = block.steps();
      for (int i = 0, length = block.length(); i < length; i++) {
        int index = indexOf(Step.key(steps[i]));
        if (isUse(steps[i]) && index >= 0) {
          if (isLog && uses[index] == 0 && Step.action(steps[i]) == Step.PUT) {
            appended.set(index);
          }
          see(index, placeOf(used));
        }
        used += isUse(steps[i]) ? 1 : 0;
      }
    }
    findLoops();
  }

  static boolean isUse(int step) {
    return Step.action(step) != Step.REMOVE;
  }

  /** How many keys were followed. The other methods take an index below this. */
  int count() {
    return slices.length;
  }

  /** Negative for a key that was not followed. */
  int indexOf(int key) {
    return stride == 1 ? key : key % stride == 0 ? key / stride : -1;
  }

  double placeOf(long use) {
    return (double) use / (double) allUses;
  }

  int uses(int index) {
    return uses[index];
  }

  float first(int index) {
    return first[index];
  }

  float last(int index) {
    return last[index];
  }

  Presence presence(int index) {
    return Presence.of(slices[index]);
  }

  /** The length of the loop that the key is part of; 0 if there is none. */
  double period(int index) {
    return isEven(index) && evenMeansLoop[kindOfPauses(index)] ? longestPause[index] : 0;
  }

  /** Whether it is a page that a log grew by. A longer run has more of those, and no return. */
  boolean isAppended(int index) {
    return appended.get(index);
  }

  boolean hasLog() {
    return !appended.isEmpty();
  }

  /** How many keys outside loops and logs have each presence. */
  Map<Presence, Integer> presences() {
    int[] byMask = new int[1 << Presence.SLICES];
    for (int index = 0; index < count(); index++) {
      byMask[slices[index]] += period(index) == 0 && !isAppended(index) ? 1 : 0;
    }
    Map<Presence, Integer> presences = new LinkedHashMap<>();
    for (int mask = 1; mask < byMask.length; mask++) {
      if (byMask[mask] > 0) {
        presences.merge(Presence.of(mask), byMask[mask], Integer::sum);
      }
    }
    return presences;
  }

  private void see(int index, double exactPlace) {
    float place = (float) exactPlace;
    float pause = place - last[index];
    if (uses[index] == 0) {
      first[index] = place;
      shortestPause[index] = 1;
    } else if (pause > PAUSE) {
      pauses[index]++;
      shortestPause[index] = Math.min(shortestPause[index], pause);
      longestPause[index] = Math.max(longestPause[index], pause);
    }
    last[index] = place;
    uses[index] += uses[index] < Integer.MAX_VALUE ? 1 : 0;
    slices[index] |= (short) (1 << (int) (exactPlace * Presence.SLICES));
  }

  private void findLoops() {
    int[] all = new int[evenMeansLoop.length];
    int[] even = new int[evenMeansLoop.length];
    for (int index = 0; index < count(); index++) {
      if (pauses[index] > 0 && !isAppended(index)) {
        all[kindOfPauses(index)]++;
        even[kindOfPauses(index)] += isEven(index) ? 1 : 0;
      }
    }
    for (int kind = 0; kind < all.length; kind++) {
      evenMeansLoop[kind] = even[kind] > EVEN_BEYOND_CHANCE[kind] * all[kind];
    }
  }

  private int kindOfPauses(int index) {
    return Math.min(pauses[index], evenMeansLoop.length) - 1;
  }

  /** Whether the key's visits are evenly spaced from the start of the recording to its end. */
  private boolean isEven(int index) {
    double reach = EVEN * shortestPause[index];
    return pauses[index] > 0
        && longestPause[index] <= reach
        && last[index] - first[index] <= pauses[index] * reach
        && Math.max(first[index], 1 - last[index]) <= 1.05 * longestPause[index];
  }
}
