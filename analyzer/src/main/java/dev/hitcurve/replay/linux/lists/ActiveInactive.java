package dev.hitcurve.replay.linux.lists;

import dev.hitcurve.model.References;
import dev.hitcurve.replay.cache.Setup;

/**
 * The kernel's two lists. A page starts on the inactive list, whose oldest page is evicted, and its
 * second read there makes it active. The active list is trimmed to a multiple of the inactive one.
 * A mapped page that was accessed gets another round, and that counts as a read.
 *
 * <p>An evicted page leaves the time on a clock that ticks with each eviction and activation. If it
 * is read again within as many ticks as the active list is long, it would have stayed had that list
 * made room: it is a refault, starts as active, and the oldest active page gives way.
 */
public final class ActiveInactive extends PageLists {
  private static final int INACTIVE = 1;
  private static final int ACTIVE = 2;

  /** For how many ticks a refault keeps the trimming going. It was fitted to measurements. */
  private static final int TRIMMING_TICKS = 8;

  private final long activePerInactive;
  private long clock = 1;
  private int refaults;
  private long trimsUntil;

  ActiveInactive(Setup setup, int pages) {
    super(setup, pages, ACTIVE);
    References stream = setup.stream();
    activePerInactive =
        activePerInactive(
            setup.capacity() / stream.sample().rate() * (weights.vary() ? 1 : stream.pageBytes()));
  }

  /** How many times as long as the inactive list the active one may be, in a cache of this size. */
  public static long activePerInactive(double bytes) {
    return (long) Math.max(1, Math.sqrt(10 * Math.floor(bytes / (1 << 30))));
  }

  @Override
  public void read(int page) {
    if (reads[page] > 0 && lists.listOf(page) == INACTIVE) {
      activate(page);
      reads[page] = 0;
    } else {
      reads[page] = 1;
    }
  }

  @Override
  public int victim() {
    while (true) {
      trimActive();
      int page = lists.oldest(INACTIVE);
      if (!accessed[page]) {
        return page;
      }
      accessed[page] = false;
      // After a refault the kernel trims the active list in step with its search of the other.
      refaults += clock < trimsUntil ? 1 : 0;
      if (reads[page] > 0) {
        activate(page);
      } else {
        reads[page] = 1;
        lists.renew(page);
      }
    }
  }

  @Override
  public long evict(int victim) {
    lists.remove(victim);
    clock += weights.of(victim);
    return clock;
  }

  @Override
  void place(int page, long shadow, boolean inFault) {
    lists.add(INACTIVE, page);
    if (shadow != NO_SHADOW && clock - shadow <= lists.weight(ACTIVE)) {
      activate(page);
      refaults++;
      trimsUntil = clock + TRIMMING_TICKS;
    }
  }

  private void trimActive() {
    while (!lists.isEmpty(ACTIVE)
        && (refaults > 0
            || lists.isEmpty(INACTIVE)
            || lists.weight(INACTIVE) * activePerInactive < lists.weight(ACTIVE))) {
      int page = lists.oldest(ACTIVE);
      lists.move(INACTIVE, page);
      accessed[page] = false;
      refaults = Math.max(0, refaults - 1);
    }
    refaults = 0;
  }

  private void activate(int page) {
    lists.move(ACTIVE, page);
    clock += weights.of(page);
  }
}
