package dev.hitcurve.replay.linux.lists;

import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Weights;
import dev.hitcurve.replay.cache.keys.KeyLists;
import java.util.function.IntConsumer;

/**
 * An order of eviction over numbered pages.
 *
 * <p>The kernel sees each read by a system call. It does not see a read of a mapped page: the
 * processor only sets a bit, which the kernel finds when it looks for a page to evict.
 */
public abstract sealed class PageLists permits ActiveInactive, Generations {
  /** An evicted page leaves a number, by which its return is judged. None is this one. */
  public static final long NO_SHADOW = 0;

  /** Where the pages in memory lie in their files. */
  public interface Neighbours {
    /** For pages that are never mapped. */
    Neighbours NONE = new Neighbours() {};

    default void forEachWithin(int page, int distance, IntConsumer action) {}

    /** A number that is consecutive for the pages of one file. */
    default long placeOf(int page) {
      return 0;
    }
  }

  final KeyLists lists;
  final Weights weights;

  /** How often system calls have read each page, as far as the lists count. */
  final byte[] reads;

  final boolean[] accessed;

  PageLists(Setup setup, int pages, int listCount) {
    weights = setup.weights();
    lists = new KeyLists(pages, weights, listCount);
    reads = new byte[pages];
    accessed = new boolean[pages];
  }

  public static PageLists of(Setup setup, boolean mglru, int pages, Neighbours neighbours) {
    return mglru ? new Generations(setup, pages, neighbours) : new ActiveInactive(setup, pages);
  }

  /** Adds a page, which is no use of it. {@code inFault} if a mapping without advice brought it. */
  public final void insert(int page, long shadow, boolean inFault) {
    reads[page] = 0;
    accessed[page] = false;
    place(page, shadow, inFault);
  }

  public final void accessMapped(int page) {
    accessed[page] = true;
  }

  public final void remove(int page) {
    lists.remove(page);
  }

  public abstract void read(int page);

  /** Asking again without a change in between gives the same page. */
  public abstract int victim();

  /** Returns its shadow. */
  public abstract long evict(int victim);

  abstract void place(int page, long shadow, boolean inFault);
}
