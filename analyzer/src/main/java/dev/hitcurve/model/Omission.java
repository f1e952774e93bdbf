package dev.hitcurve.model;

/**
 * The stretches of a stream that were left out, because the agent kept fewer keys in them.
 *
 * @param nanos how much of the loaded time they cover
 * @param lookups how many lookups they held, recorded or not
 * @param counted whether that number is the agent's count, and not an estimate
 * @param restIsTypical whether what was loaded can stand for the whole
 */
public record Omission(
    Stretches stretches, long nanos, long lookups, boolean counted, boolean restIsTypical) {
  public static final Omission NONE = new Omission(Stretches.NONE, 0, 0, true, true);

  public boolean isEmpty() {
    return stretches.isEmpty();
  }
}
