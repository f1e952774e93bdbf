package dev.hitcurve.agent.weave;

import dev.hitcurve.agent.weave.bridge.Outlined;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Hook methods that note what they are given, or throw what a test wants. */
final class NotingHooks {
  static final List<Object> NOTED = new ArrayList<>();
  static Throwable failure;

  private NotingHooks() {}

  static void note(Object value) {
    NOTED.add(value instanceof Object[] values ? Arrays.asList(values) : value);
  }

  static void noteLong(long value) {
    NOTED.add(value);
  }

  static long twice(long value) {
    return 2 * value;
  }

  static boolean isPositive(int value) {
    return value > 0;
  }

  @Outlined(when = "isPositive")
  static long rarely(int value, Object more) {
    NOTED.add(more);
    return value;
  }

  @Outlined
  static long fail() throws Throwable {
    throw failure;
  }

  @SuppressWarnings("InfiniteRecursion")
  static void overflow() {
    overflow();
    NOTED.add("returned");
  }
}
