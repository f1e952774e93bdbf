package dev.hitcurve.agent.profile.heap;

import dev.hitcurve.agent.inspect.Contents;
import java.util.function.BooleanSupplier;

/**
 * Measures the entries that a cache holds: all of them if the work allows, since a few large values
 * may outweigh the rest.
 */
final class Survey extends ObjectWalk {
  private static final int STANDARD_ERRORS = 3;
  private static final double CLOSE_ENOUGH = 0.05;

  /** How much more work a mean that is not close enough may take. */
  private static final int OVERTIME = 4;

  /** A table that is larger than this for its entries does not grow with them. */
  private static final int MOST_SLOTS_PER_ENTRY = 3;

  private final Contents contents;
  private final Sharing sharing;

  /** The bytes of the entry at hand, by whose they are. */
  private final long[] owned = new long[Sharing.POOLED + 1];

  private final Mean nodes = new Mean();
  private final Mean least = new Mean();
  private final Mean likely = new Mean();
  private final Mean most = new Mean();
  private boolean cut;

  private static final class Mean {
    long count;
    double sum;
    double squares;

    void add(long bytes) {
      count++;
      sum += (double) bytes;
      squares += (double) bytes * bytes;
    }

    double value() {
      return sum / count;
    }

    /** Also of a cache that was measured whole: at another size or time it holds other entries. */
    double error() {
      return Math.sqrt(Math.max(0, squares / count - value() * value()) / Math.max(1, count - 1));
    }
  }

  /** Asks before each entry whether to go on. */
  Survey(Contents contents, long allowedWork, BooleanSupplier goOn) {
    super(contents.owners());
    this.contents = contents;
    sharing = new Sharing(contents, goOn);
    Draw draw = new Draw(contents);
    for (Contents.Entry entry = draw.next();
        entry != null && !isDone(allowedWork) && goOn.getAsBoolean();
        entry = draw.next()) {
      measure(entry);
    }
    work += sharing.work;
  }

  long measured() {
    return likely.count;
  }

  /** Takes an entry's share of all the heap in use. */
  EntrySize result(long share) {
    double table = contents.bytesElsewhere() + slotBytes();
    // One entry alone cannot show what is shared, and one without an end in sight may all be.
    double low = measured() < 2 || cut ? 0 : least.value() - STANDARD_ERRORS * least.error();
    double high = most.value() + STANDARD_ERRORS * most.error() + sharing.poolBytesPerEntry();
    return EntrySize.within(
        table + Math.max(nodes.value(), low),
        table + (cut ? least : likely).value(),
        cut ? Double.POSITIVE_INFINITY : table + high,
        share);
  }

  @Override
  int visit(Object object, int place, int mark) {
    int owner = sharing.claim(object, place, mark);
    if (owner != STOP) {
      owned[owner] += Footprint.of(object);
    }
    return owner;
  }

  private boolean isDone(long allowedWork) {
    return work >= allowedWork
        && (work >= OVERTIME * allowedWork || likely.error() <= CLOSE_ENOUGH * likely.value());
  }

  private void measure(Contents.Entry entry) {
    owned[Sharing.OWN] = owned[Sharing.DOUBTFUL] = owned[Sharing.POOLED] = 0;
    cut |= !Draw.walk(entry, this, Sharing.MOST_OBJECTS / 2);
    long own = Footprint.of(entry.node()) + Footprint.of(entry.wrapper());
    nodes.add(own);
    least.add(
        own + owned[Sharing.OWN] + (contents.areValuesRecycled() ? owned[Sharing.DOUBTFUL] : 0));
    own += owned[Sharing.OWN] + owned[Sharing.DOUBTFUL];
    likely.add(own);
    most.add(own + owned[Sharing.POOLED]);
  }

  private double slotBytes() {
    double bytes = 0;
    long slots = 0;
    for (Object[] table : contents.tables()) {
      bytes += Footprint.of(table);
      slots += table.length;
    }
    return bytes / slots * Math.min(MOST_SLOTS_PER_ENTRY, (double) slots / contents.entries());
  }
}
