package dev.hitcurve.trace;

/**
 * One cache call or file operation. A producer reuses one instance for all its events, so a {@link
 * TraceSink} must copy what it wants to keep.
 */
public final class Event {
  /** The value of an optional field that the event does not have. */
  public static final long NONE = -1;

  public Op op = Op.GET;
  public int stream;

  /** Nanoseconds since the recording began. */
  public long timeNanos;

  /** A cache key's hash, or a file's id. */
  public long key;

  /** A byte position in the file, or the key of the miss that a nested lookup serves, halved. */
  public long offset = NONE;

  /** Bytes of a file operation, the weight of a cache entry, or the entries before a sweep. */
  public long length = NONE;

  /** Tells apart the descriptors that are open on one file, or holds a call's {@link Marks}. */
  public long handle = NONE;

  /** How long a cache entry may live from now, where that differs from entry to entry. */
  public long ttlNanos = NONE;

  public Outcome outcome = Outcome.UNKNOWN;

  /** Starts the next event, with every optional field absent. */
  public Event set(Op op, int stream, long timeNanos, long key) {
    this.op = op;
    this.stream = stream;
    this.timeNanos = timeNanos;
    this.key = key;
    offset = NONE;
    length = NONE;
    handle = NONE;
    ttlNanos = NONE;
    outcome = Outcome.UNKNOWN;
    return this;
  }

  public Event range(long offset, long length) {
    this.offset = offset;
    this.length = length;
    return this;
  }

  public Event weight(long weight) {
    this.length = weight;
    return this;
  }

  public Event outcome(Outcome outcome) {
    this.outcome = outcome;
    return this;
  }

  @Override
  public String toString() {
    return op.label()
        + " stream="
        + stream
        + " time="
        + timeNanos
        + " key="
        + key
        + " offset="
        + offset
        + " length="
        + length
        + " handle="
        + handle
        + " ttl="
        + ttlNanos
        + " "
        + outcome;
  }
}
