package dev.hitcurve.software.harness;

/** For the applications, which have only the JDK and their software on the class path. */
public final class Statistics {
  private Statistics() {}

  /** Prints the software's own counts, for {@code Run.printed("NAME.hits")} and its like. */
  public static void print(String name, long hits, long misses) {
    System.out.printf("%1$s.hits=%2$d %1$s.misses=%3$d%n", name, hits, misses);
  }
}
