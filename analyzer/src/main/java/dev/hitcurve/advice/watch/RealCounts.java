package dev.hitcurve.advice.watch;

import dev.hitcurve.advice.live.LookupCounts;
import dev.hitcurve.model.Description;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.Sampling;

/**
 * What the application saw of a stream. The agent's totals cover the keys outside its sample too; a
 * trace without them is counted from its events.
 */
final class RealCounts {
  private boolean hasTotals;
  private boolean knowsMisses;
  private double lookups;
  private double misses;
  private long takenLookups;
  private long takenMisses;

  /** {@code rate} is the fraction of the keys that have events. */
  void count(Event event, double rate) {
    knowsMisses |= event.outcome != Outcome.UNKNOWN && !event.op.isFileOp();
    if (hasTotals) {
      return;
    }
    if (event.op == Op.GET) {
      lookups += 1 / rate;
      misses += event.outcome == Outcome.MISS ? 1 / rate : 0;
    } else if ((event.op == Op.READ || event.op == Op.MAPPED_READ) && event.length > 0) {
      long pages =
          (event.offset + event.length - 1) / Sampling.BLOCK_BYTES
              - event.offset / Sampling.BLOCK_BYTES
              + 1;
      lookups += (double) pages;
    }
  }

  void takeTotals(Description stream) {
    Long total = stream.number(Attributes.TOTAL_REFERENCES);
    if (total != null) {
      hasTotals = true;
      long hits = stream.number(Attributes.TOTAL_HITS, 0);
      knowsMisses |= hits > 0;
      lookups = (double) total;
      misses = (double) (total - hits);
    }
  }

  boolean hasTotals() {
    return hasTotals;
  }

  /** Whether there are totals that have not been taken. */
  boolean isDue() {
    return hasTotals && lookups > (double) takenLookups;
  }

  boolean knowsMisses() {
    return knowsMisses;
  }

  /**
   * What was counted since the last call. Totals of several threads may be a little out of step.
   */
  LookupCounts take() {
    long newLookups = Math.max(0, Math.round(lookups) - takenLookups);
    long newMisses = Math.max(0, Math.round(misses) - takenMisses);
    takenLookups += newLookups;
    takenMisses += newMisses;
    return new LookupCounts(newLookups, newMisses, factor -> (double) newMisses);
  }
}
