package dev.hitcurve.agent.profile.heap;

import dev.hitcurve.agent.inspect.Contents;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Goes through a cache's entries in a scattered order, so that any first part is a fair sample. */
final class Draw {
  private final Contents contents;
  private final List<Contents.Entry> chain = new ArrayList<>();
  private final long steps;
  private long step;

  Draw(Contents contents) {
    this.contents = contents;
    long longest = 0;
    for (Object[] table : contents.tables()) {
      longest = Math.max(longest, table.length);
    }
    steps = longest * contents.tables().size();
  }

  /** Null after the last. */
  Contents.@Nullable Entry next() {
    List<Object[]> tables = contents.tables();
    for (; chain.isEmpty() && step < steps; step++) {
      Object[] table = tables.get((int) (step % tables.size()));
      long turn = step / tables.size();
      if (turn < table.length) {
        // The length is a power of two, so an odd stride meets each slot once.
        long stride = (long) (table.length * 0.6180339887) | 1;
        contents.read(table[(int) (turn * stride % table.length)], chain);
      }
    }
    return chain.isEmpty() ? null : chain.remove(chain.size() - 1);
  }

  /** Returns false if the entry holds more objects than that. */
  static boolean walk(Contents.Entry entry, ObjectWalk walk, int mostObjects) {
    walk.begin(mostObjects);
    walk.skip(entry.node());
    walk.skip(entry.wrapper());
    walk.root(entry.key(), 1);
    walk.root(entry.value(), 2);
    return walk.walk();
  }
}
