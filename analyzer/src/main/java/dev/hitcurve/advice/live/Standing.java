package dev.hitcurve.advice.live;

/** How far the prediction at one factor can be relied on. */
public enum Standing {
  SETTLED,
  /**
   * The replay is still filling or learning. A larger size will most likely do better than it says.
   */
  SETTLING,
  /** The sample leaves so few entries that the replay is a coarse model. */
  COARSE,
  /** No figure can be given. */
  UNKNOWN
}
