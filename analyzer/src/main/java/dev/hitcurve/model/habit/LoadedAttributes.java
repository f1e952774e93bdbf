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

  /** The trace is another tool's and gives its objects' sizes, so a cache for it holds bytes. */
  public static final String SIZED = "sized";

  /** The percentage of its keys that never show their size, and are taken to have the mean. */
  public static final String UNKNOWN_SIZES = "unknownSizes";

  private LoadedAttributes() {}
}
