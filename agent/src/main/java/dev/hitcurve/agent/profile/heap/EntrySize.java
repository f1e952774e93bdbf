package dev.hitcurve.agent.profile.heap;

/** The heap that a cache takes for each entry, in bytes, and the range in which the truth lies. */
public record EntrySize(long bytes, long low, long high) {
  /** No entry is larger than its share of all the heap in use. */
  static EntrySize within(double low, double bytes, double high, long share) {
    long most = Math.min(Math.round(high), share);
    long likely = Math.min(Math.round(bytes), most);
    return new EntrySize(likely, Math.min(Math.round(low), likely), most);
  }

  /** The same, but its range goes up to that share. */
  EntrySize unbounded(long share) {
    return new EntrySize(bytes, low, Math.max(bytes, share));
  }
}
