package dev.hitcurve.agent.cache;

import dev.hitcurve.agent.cache.habit.HabitStream;
import dev.hitcurve.agent.record.Profiler;
import dev.hitcurve.agent.record.RecordedStream;
import dev.hitcurve.agent.support.Threads;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What hooks find out about a cache as it is used, on its way to the stream's description. */
final class Remarks {
  private static final int MOST_ITEMS = 20;

  private final CacheStream stream;
  private final Profiler profiler;

  /** Pairs of an attribute that is a list, and an item of it. */
  private volatile String[] items = {};

  private volatile long bound = CacheStream.NONE;
  private volatile boolean queued;

  Remarks(CacheStream stream, Profiler profiler) {
    this.stream = stream;
    this.profiler = profiler;
  }

  /** This may come with every event, so the item is compared by identity. */
  @SuppressWarnings("ReferenceEquality")
  void include(String attribute, String item) {
    String[] known = items;
    for (int i = 1; i < known.length; i += 2) {
      if (known[i] == item) {
        return;
      }
    }
    if (known.length < 2 * MOST_ITEMS) {
      String[] longer = Arrays.copyOf(known, known.length + 2);
      longer[known.length] = attribute;
      longer[known.length + 1] = item;
      items = longer;
      changed();
    }
  }

  void setBound(long maximum) {
    bound = maximum;
    changed();
  }

  void write() {
    queued = false;
    RecordedStream target = stream.stream();
    if (target == null) {
      return;
    }
    String[] known = items;
    for (int i = 0; i < known.length; i += 2) {
      target.description().include(known[i], known[i + 1]);
    }
    List<String> outers = new ArrayList<>();
    for (HabitStream outer : stream.outers()) {
      RecordedStream recorded = ((CacheStream) outer).stream();
      outers.add(recorded == null ? "" : recorded.description().get(Attributes.NAME));
    }
    if (!String.join("", outers).isEmpty()) {
      target.description().set(Attributes.BEHIND, String.join("\n", outers));
    }
    if (bound != CacheStream.NONE) {
      target
          .description()
          .set(stream.weighted ? Attributes.MAXIMUM_WEIGHT : Attributes.MAXIMUM_SIZE, bound);
    }
  }

  void changed() {
    if (Threads.isAgents()) {
      write();
    } else if (!queued) {
      profiler.later(
          new Profiler.Task(1) {
            @Override
            protected void run() {
              write();
            }
          });
      queued = true;
    }
  }
}
