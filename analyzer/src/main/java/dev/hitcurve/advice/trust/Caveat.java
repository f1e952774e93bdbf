package dev.hitcurve.advice.trust;

/**
 * Something that a reader of a stream's results must know.
 *
 * @param allows the most confidence that is left with it
 * @param amount the count or time that {@link Kind} names; else 0
 */
public record Caveat(Kind kind, Confidence.Level allows, long amount) {
  /** What the caveat is about. */
  public enum Kind {
    MISMATCH,
    /** The amount counts events. */
    LOST_EVENTS,
    DEVICE_MISMATCH,
    NATIVE_UNSEEN,
    MAPPED_UNSEEN,
    NATIVE_MAPPINGS,
    /** The amount counts caches. */
    SEVERAL_INSTANCES,
    THIN_SAMPLE,
    SAMPLED_PAGES,
    FEW_REFERENCES,
    /** The amount is the distance to the band's farther end, in thousandths. */
    WIDE_BAND,
    STILL_GROWING,
    /** The amount is how long a recording would know twice as far, in nanoseconds or lookups. */
    STILL_RISING,
    COLLECTED_VALUES,
    /** The amount is the part of today's hit rate that is owed to that, in thousandths. */
    REVIVED_ENTRIES,
    /** The amount is the shortest lifetime, in nanoseconds. */
    SHORTER_THAN_EXPIRY,

    WARM_START,
    /** The amount is the time of the last change, in nanoseconds. */
    RESIZED,
    HASH_CODE_KEYS,
    UNMODELLED_SETTINGS,
    UNKNOWN_POLICY,
    UNKNOWN_KERNEL,
    UNMEASURED_KERNEL,
    UNTYPICAL_REST,
    VIEW_SWEEPS,
    BEHIND
  }
}
