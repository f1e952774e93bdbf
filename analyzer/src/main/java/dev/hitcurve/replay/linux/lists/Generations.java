package dev.hitcurve.replay.linux.lists;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Setup;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The multi-generation LRU: two to four queues, of which the oldest is evicted first in, first out.
 *
 * <p>Pages from system calls join it near the old end, and a read moves none of them. It only
 * raises the page's count, which {@link Tiers} may reward with one more generation. So the old end
 * can turn over for long while the younger generations keep what is no longer used.
 *
 * <p>Pages from faults join the youngest generation, and return there whenever they are found
 * accessed: as they come up for eviction, beside a neighbour that does, or when a generation opens.
 */
final class Generations extends PageLists {
  private static final int FEWEST = 2;
  private static final int MOST = 4;

  /** The list of the pages that were picked, since the kernel evicts a batch at a time. */
  private static final int PICKED = MOST + 1;

  private static final int BATCH_PAGES = 64;
  private static final int FEWEST_BATCHES = 16;
  private static final int NEIGHBOURHOOD = 32;
  private static final int READ_BITS = 3;
  private static final int PAGES_PER_TABLE = 512;

  /** A page table is busy if one in this many of its pages was accessed. */
  private static final int BUSY_SHARE = 8;

  private final Neighbours neighbours;
  private final IntConsumer renewIfAccessed = this::renewIfAccessed;
  private final int batch;
  private final Tiers tiers;
  private long oldest = 1;
  private long youngest = MOST;
  private long renewed;
  private @Nullable LongSet busyTables;

  Generations(Setup setup, int pages, Neighbours neighbours) {
    super(setup, pages, PICKED);
    this.neighbours = neighbours;
    double sampled = BATCH_PAGES * setup.stream().sample().rate();
    batch = (int) Math.max(1, Math.min(sampled, (double) setup.expectedEntries() / FEWEST_BATCHES));
    tiers = new Tiers(batch);
  }

  @Override
  public void read(int page) {
    reads[page] = (byte) Math.min(Tiers.MOST_READS, reads[page] + 1);
  }

  @Override
  public int victim() {
    while (lists.isEmpty(PICKED)) {
      if (count() == FEWEST) {
        openGeneration();
        openIfUneven();
      }
      int picked = pickBatch();
      while (count() > FEWEST && lists.isEmpty(listOf(oldest))) {
        oldest++;
        tiers.fade();
      }
      if (2 * picked < batch) {
        openIfUneven();
      }
    }
    return lists.oldest(PICKED);
  }

  @Override
  public long evict(int victim) {
    lists.remove(victim);
    tiers.left(reads[victim]);
    return oldest << READ_BITS | reads[victim];
  }

  @Override
  void place(int page, long shadow, boolean inFault) {
    if (shadow >>> READ_BITS == oldest) {
      int earlierReads = (int) shadow & ((1 << READ_BITS) - 1);
      tiers.returned(earlierReads);
      if (!inFault && earlierReads >= Tiers.MOST_READS - 1) {
        reads[page] = Tiers.MOST_READS;
      }
    }
    lists.add(listOf(inFault ? youngest : count() == MOST ? oldest + 1 : oldest), page);
  }

  /** Returns how many pages it picked. */
  private int pickBatch() {
    int from = listOf(oldest);
    int spared = tiers.fewestReadsSpared();
    int picked = 0;
    for (int tried = 0; tried < batch && !lists.isEmpty(from); ) {
      int page = lists.oldest(from);
      if (reads[page] >= spared) {
        tiers.left(reads[page]);
        reads[page] = 0;
        lists.remove(page);
        lists.addOldest(listOf(oldest + 1), page);
      } else if (accessed[page]) {
        tried++;
        lookAround(page);
      } else {
        tried++;
        picked++;
        lists.move(PICKED, page);
      }
    }
    return picked;
  }

  /** The kernel asks this only when eviction makes poor progress. */
  private void openIfUneven() {
    long total = 0;
    for (int list = 1; list <= MOST; list++) {
      total += lists.weight(list);
    }
    if (count() == MOST - 1
        && (2 * lists.weight(listOf(youngest)) > total
            || 4 * lists.weight(listOf(oldest)) < total)) {
      openGeneration();
    }
  }

  private void lookAround(int page) {
    long before = renewed;
    renewIfAccessed(page);
    neighbours.forEachWithin(page, NEIGHBOURHOOD, renewIfAccessed);
    if (busyTables != null && (renewed - before) * BUSY_SHARE >= 2 * NEIGHBOURHOOD) {
      busyTables.add(tableOf(page));
    }
  }

  /** Goes through the page tables that were busy when last seen, and the first time through all. */
  private void openGeneration() {
    var found = new Long2IntOpenHashMap();
    for (long generation = oldest; generation <= youngest; generation++) {
      int list = listOf(generation);
      int page = lists.isEmpty(list) ? Cache.NO_KEY : lists.oldest(list);
      while (page != Cache.NO_KEY) {
        int next = lists.newerThan(page);
        if (accessed[page] && (busyTables == null || busyTables.contains(tableOf(page)))) {
          found.addTo(tableOf(page), 1);
          renewIfAccessed(page);
        }
        page = next;
      }
    }
    found.values().removeIf((int pages) -> pages * BUSY_SHARE < PAGES_PER_TABLE);
    busyTables = new LongOpenHashSet(found.keySet());
    youngest++;
  }

  private void renewIfAccessed(int page) {
    if (accessed[page]) {
      renewed++;
      accessed[page] = false;
      reads[page] = 0;
      if (lists.listOf(page) != listOf(youngest)) {
        lists.move(listOf(youngest), page);
      }
    }
  }

  private long tableOf(int page) {
    return neighbours.placeOf(page) / PAGES_PER_TABLE;
  }

  private long count() {
    return youngest - oldest + 1;
  }

  private static int listOf(long generation) {
    return 1 + (int) (generation % MOST);
  }
}
