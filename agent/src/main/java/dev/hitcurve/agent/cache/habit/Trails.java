package dev.hitcurve.agent.cache.habit;

import dev.hitcurve.agent.support.Threads;
import org.jspecify.annotations.Nullable;

/**
 * What the threads of one recording have lately done with caches. Its size does not depend on their
 * number: a thread that has lost its place to another starts afresh.
 */
public final class Trails {
  private static final int PLACES = 4096;

  private final @Nullable Trail[] byThread = new Trail[PLACES];
  final Recent recent = new Recent();

  /** Threads race for this, and two that get one number are merely taken for one group. */
  private int groups;

  /** Loads the classes that a hook might be the first to use near the end of the stack. */
  public static void rehearse() {
    new Trail(Threads.id()).sweep.end();
    new Guards().present();
    new Prefetching().hit();
  }

  /** The cache whose entries the thread is going through, if any. */
  public @Nullable HabitStream beingBrowsed() {
    return current().sweep.stream;
  }

  Trail current() {
    long thread = Threads.id();
    Trail trail = byThread[(int) thread & (PLACES - 1)];
    if (trail == null || trail.thread != thread) {
      trail = new Trail(thread);
      byThread[(int) thread & (PLACES - 1)] = trail;
    }
    return trail;
  }

  /** From 1 to 255. */
  int nextGroup() {
    int group = groups % 255 + 1;
    groups = group;
    return group;
  }
}
