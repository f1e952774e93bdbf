package dev.hitcurve.agent.support;

/**
 * Overflows the stack on purpose if little of it is left. A class that loads near the end of the
 * stack makes the JVM print assertions, and one that initializes there is broken for good. So a
 * hook calls this before a step that may be the first of its kind, and loses one event instead.
 */
public final class Headroom {
  /** 20 KiB once compiled, and 55 before. Loading a class is silent with half, not a quarter. */
  private static final int FRAMES = 256;

  private Headroom() {}

  public static void require() {
    descend(FRAMES, 1, 2, 3, 4, 5, 6, 7);
  }

  /**
   * As {@link #require}, but lets an initializer of the agent finish. Its class has just passed the
   * same test, a few frames further from the end, and an error would break it for good.
   */
  public static void requireOutsideInitializers() {
    try {
      require();
    } catch (StackOverflowError e) {
      if (!isInInitializer(e)) {
        throw e;
      }
    }
  }

  /** Loads what {@link #requireOutsideInitializers} needs when there is no room to load it. */
  public static void prepare() {
    isInInitializer(new StackOverflowError());
  }

  private static boolean isInInitializer(StackOverflowError overflow) {
    for (StackTraceElement frame : overflow.getStackTrace()) {
      if (frame.getMethodName().equals("<clinit>")
          && frame.getClassName().startsWith("dev.hitcurve.agent.")) {
        return true;
      }
    }
    return false;
  }

  /** Values that outlive the call have to be kept in the frame. */
  private static long descend(long depth, long a, long b, long c, long d, long e, long f, long g) {
    return depth == 0
        ? a
        : (((((((descend(depth - 1, b, c, d, e, f, g, a) ^ a) * b) ^ c) * d) ^ e) * f) ^ g) * depth;
  }
}
