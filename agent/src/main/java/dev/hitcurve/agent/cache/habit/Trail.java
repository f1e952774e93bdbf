package dev.hitcurve.agent.cache.habit;

import org.jspecify.annotations.Nullable;

/** What one thread has been doing with caches. */
final class Trail {
  final long thread;
  final Visit[] visits = {new Visit(), new Visit(), new Visit(), new Visit()};
  final ViewSweep sweep = new ViewSweep();

  /** The clock of {@link Recent}. */
  int calls;

  /** The key of a hit whose put is to come. */
  long rewriting;

  /** The cache whose next remapping is the application's own, and the one that is reloading. */
  @Nullable HabitStream computing;

  @Nullable HabitStream reloading;

  /** The cache whose host does not want this thread's lookups counted, or its changes either. */
  @Nullable HabitStream hushed;

  boolean changesHushed;
  private long clock;

  Trail(long thread) {
    this.thread = thread;
  }

  /** The thread's visit to the cache. A new one displaces the oldest, an open miss last. */
  Visit to(HabitStream stream) {
    for (Visit visit : visits) {
      if (visit.stream == stream) {
        return visit;
      }
    }
    Visit oldest = visits[0];
    for (Visit visit : visits) {
      if (visit.isOpen() == oldest.isOpen() ? visit.began < oldest.began : oldest.isOpen()) {
        oldest = visit;
      }
    }
    oldest.stream = stream;
    begin(oldest, 0, Visit.OTHER);
    return oldest;
  }

  void begin(Visit visit, long key, int state) {
    visit.began = ++clock;
    visit.key = key;
    visit.state = state;
    visit.inner = null;
    visit.group = 0;
    visit.storedMore = false;
    visit.lookedTwice = false;
  }
}
