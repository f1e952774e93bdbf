package dev.hitcurve.model;

/** The 64-bit key of a page: a file's id above the page's number in that file. */
public final class PageKey {
  private static final int PAGE_BITS = 40;
  public static final long MAX_PAGES = 1L << PAGE_BITS;
  public static final long MAX_FILES = 1L << (Long.SIZE - PAGE_BITS);

  private PageKey() {}

  public static long of(long file, long page) {
    return file << PAGE_BITS | page;
  }

  public static int file(long key) {
    return (int) (key >>> PAGE_BITS);
  }

  public static long page(long key) {
    return key & (MAX_PAGES - 1);
  }
}
