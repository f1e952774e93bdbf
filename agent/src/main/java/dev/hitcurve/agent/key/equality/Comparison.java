package dev.hitcurve.agent.key.equality;

/** The ways in which {@code equals} compares a part of one object with that of the other. */
public enum Comparison {
  /** The same object, or a primitive with the same bits. */
  IDENTICAL,
  EQUALS,
  /** As {@code Arrays.equals} for an array, and {@link #EQUALS} for all else. */
  ELEMENTS,
  /** As {@code Objects.deepEquals}. */
  DEEP,
  /** As {@code equalsIgnoreCase}. */
  CASELESS,
  /** The same number, whatever its scale or the sign of its zero. */
  NUMERIC;

  /** Whether values that pass this comparison pass the other too. */
  boolean implies(Comparison other) {
    return switch (this) {
      case IDENTICAL -> true;
      case EQUALS -> other != IDENTICAL;
      case ELEMENTS -> other == ELEMENTS || other == DEEP;
      default -> other == this;
    };
  }
}
