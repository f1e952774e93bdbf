package dev.hitcurve.model.habit;

/** The attributes that loading adds to the description of a stream. */
public final class LoadedAttributes {
  /** Where each entry has a lifetime of its own. */
  public static final String TYPICAL_LIFETIME_NANOS = "typicalLifetimeNanos";

  public static final String UPDATES_KEEP_EXPIRY = "updatesKeepExpiry";

  /** How sweeps through a view seem to choose their entries: one of the next four. */
  public static final String SWEEPS_BY = "sweepsBy";

  public static final String KEY = "key";
  public static final String AGE = "age";
  public static final String CHANCE = "chance";

  /** Older entries go more often, but by no rule that was found. */
  public static final String UNCLEAR = "unclear";

  /** Of the extra keys that misses fetched, the percentage whose miss is not known for sure. */
  public static final String UNSURE_PREFETCHES = "unsurePrefetches";

  private LoadedAttributes() {}
}
