package dev.hitcurve.advice.steady.population;

/**
 * When a key was used, in a recording that is cut into equal slices. Slices count, not uses, so
 * that a burst does not pass for lasting popularity.
 *
 * @param first the first slice with a use, from 0
 * @param slices how many have one
 */
public record Presence(int first, int last, int slices) {
  public static final int SLICES = 12;

  /** From a mask with a bit for each slice. */
  public static Presence of(int mask) {
    return new Presence(
        Integer.numberOfTrailingZeros(mask),
        Integer.SIZE - 1 - Integer.numberOfLeadingZeros(mask),
        Integer.bitCount(mask));
  }

  int span() {
    return last - first;
  }
}
