package dev.hitcurve.agent.probe.mapped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Mappings by address, in a tree of two levels that is never changed in place. Any thread may
 * search it. A change, by one thread at a time, copies the root and a leaf or two.
 */
final class MappingIndex {
  private static final int LARGEST_LEAF = 256;
  private static final int SMALLEST_LEAF = LARGEST_LEAF / 4;

  private volatile Root root =
      new Root(new long[] {Long.MAX_VALUE}, new Leaf[] {Leaf.of(List.of())});

  /** Each leaf has the addresses up to its end. The last end is infinite. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Root(long[] ends, Leaf[] leaves) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Leaf(long[] ends, Mapping[] mappings) {
    static Leaf of(List<Mapping> sorted) {
      Mapping[] mappings = sorted.toArray(new Mapping[0]);
      long[] ends = new long[mappings.length];
      for (int i = 0; i < ends.length; i++) {
        ends[i] = mappings[i].end();
      }
      return new Leaf(ends, mappings);
    }
  }

  @Nullable Mapping at(long address) {
    Root now = root;
    Leaf leaf = now.leaves()[leafFor(now, address)];
    int index = firstAbove(leaf.ends(), leaf.ends().length, address);
    return index < leaf.mappings().length && leaf.mappings()[index].start() <= address
        ? leaf.mappings()[index]
        : null;
  }

  /**
   * Empties these addresses, or gives them to a mapping, and returns the parts that had them. The
   * kernel lists neighbours as one mapping, which may therefore split.
   */
  List<Mapping> replace(long start, long end, @Nullable Mapping replacement) {
    Leaf[] leaves = root.leaves();
    int first = leafFor(root, start);
    int last = leafFor(root, end - 1);
    List<Mapping> kept = new ArrayList<>(LARGEST_LEAF + 2);
    List<Mapping> removed = new ArrayList<>();
    int place = 0;
    for (int leaf = first; leaf <= last; leaf++) {
      for (Mapping old : leaves[leaf].mappings()) {
        if (old.start() < start) {
          kept.add(old.end() <= start ? old : old.part(old.start(), start));
          place++;
        }
        if (old.start() < end && old.end() > start) {
          removed.add(old.part(Math.max(start, old.start()), Math.min(end, old.end())));
        }
        if (old.end() > end) {
          kept.add(old.start() >= end ? old : old.part(end, old.end()));
        }
      }
    }
    if (replacement != null) {
      kept.add(place, replacement);
    } else if (removed.isEmpty()) {
      return removed;
    }
    if (kept.size() < SMALLEST_LEAF && first > 0) {
      kept.addAll(0, Arrays.asList(leaves[--first].mappings()));
    } else if (kept.size() < SMALLEST_LEAF && last + 1 < leaves.length) {
      kept.addAll(Arrays.asList(leaves[++last].mappings()));
    }
    root = withLeaves(first, last + 1, kept);
    return removed;
  }

  /** The root with these mappings, spread evenly, in place of some leaves. */
  private Root withLeaves(int from, int to, List<Mapping> mappings) {
    Root old = root;
    int made = Math.max(1, (mappings.size() + LARGEST_LEAF - 1) / LARGEST_LEAF);
    int after = old.leaves().length - to;
    long[] ends = Arrays.copyOf(old.ends(), from + made + after);
    Leaf[] leaves = Arrays.copyOf(old.leaves(), ends.length);
    System.arraycopy(old.ends(), to, ends, from + made, after);
    System.arraycopy(old.leaves(), to, leaves, from + made, after);
    for (int i = 0; i < made; i++) {
      int upTo = (i + 1) * mappings.size() / made;
      leaves[from + i] = Leaf.of(mappings.subList(i * mappings.size() / made, upTo));
      ends[from + i] = from + i == ends.length - 1 ? Long.MAX_VALUE : mappings.get(upTo - 1).end();
    }
    return new Root(ends, leaves);
  }

  private static int leafFor(Root root, long address) {
    return firstAbove(root.ends(), root.ends().length - 1, address);
  }

  private static int firstAbove(long[] sorted, int count, long address) {
    int low = 0;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] > address) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
