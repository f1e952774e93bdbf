package dev.hitcurve.agent.record;

import dev.hitcurve.agent.support.Memory;

/** A stream's references and hits, as one party has counted them. */
@SuppressWarnings("unused")
final class Tally {
  private static final long REFERENCES = Memory.offset(Tally.class, "references");
  private static final long HITS = Memory.offset(Tally.class, "hits");

  // Padding keeps the counts off the cache lines that other threads read.
  private long before1, before2, before3, before4, before5, before6, before7;
  long references;
  long hits;
  private long after1, after2, after3, after4, after5, after6, after7;

  void add(long moreReferences, long moreHits) {
    references += moreReferences;
    hits += moreHits;
  }

  void addAtomically(long moreReferences, long moreHits) {
    Memory.getAndAdd(this, REFERENCES, moreReferences);
    if (moreHits != 0) {
      Memory.getAndAdd(this, HITS, moreHits);
    }
  }
}
