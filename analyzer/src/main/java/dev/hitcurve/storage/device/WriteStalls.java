package dev.hitcurve.storage.device;

import java.util.List;

/**
 * What writes do to the reads of a flash drive. The drive writes in spells of one length, and a
 * read that arrives during one waits for the rest of it.
 *
 * @param share of the time that the drive writes, and so of the reads that wait
 * @param nanos the length of a spell
 */
public record WriteStalls(double share, double nanos) {
  /** A byte takes this many times as long to program, and later to erase, as to read. */
  public static final int WRITE_COST = 4;

  private static final int HALVINGS = 60;

  public static WriteStalls of(Device drive, double bytesPerSecond, double nanos) {
    return new WriteStalls(WRITE_COST * bytesPerSecond / drive.bytesPerSecond(), nanos);
  }

  /** From the times of at least one read on a drive that does not write. */
  public AccessTime addedTo(Durations reads) {
    List<Durations.Share> shares = reads.shares();
    return new AccessTime(
        reads.mean() + share * nanos / 2,
        exceededBy(shares, reads.count() / 100.0),
        exceededBy(shares, reads.count() / 1000.0));
  }

  private double exceededBy(List<Durations.Share> reads, double slowest) {
    double low = 0;
    double high = reads.get(reads.size() - 1).nanos() + nanos;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (slowerThan(middle, reads) > slowest) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private double slowerThan(double time, List<Durations.Share> reads) {
    double slower = 0;
    for (Durations.Share read : reads) {
      double spare = time - read.nanos();
      slower += read.requests() * (spare < 0 ? 1 : share * Math.max(0, 1 - spare / nanos));
    }
    return slower;
  }
}
