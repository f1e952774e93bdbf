package dev.hitcurve.replay;

import dev.hitcurve.model.StreamKind;
import dev.hitcurve.replay.size.Capacity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Round sizes that span a stream's curve: 1, 2, 5, 10 and so on, or powers of two for pages. */
public final class SizeGrid {
  /** The smallest size is about this many times smaller than one that holds everything. */
  private static final long SPAN = 500;

  private SizeGrid() {}

  public static List<Capacity> of(Simulator simulator, boolean weighted) {
    return upTo(simulator.everything(weighted), simulator.stream().kind() == StreamKind.PAGES);
  }

  public static List<Capacity> upTo(Capacity largest, boolean pages) {
    long everything = Math.max(1, largest.limit());
    boolean weighted = largest.weighted();
    List<Capacity> sizes = new ArrayList<>();
    long size = 1;
    for (int step = 0; size < everything; step++) {
      if (size >= everything / SPAN) {
        sizes.add(new Capacity(size, weighted));
      }
      size = !pages && step % 3 == 1 ? size / 2 * 5 : size * 2;
    }
    sizes.add(new Capacity(everything, weighted));
    return sizes;
  }

  /** Each once: counts before weights, and the smallest first. */
  public static List<Capacity> inOrder(List<Capacity> sizes) {
    return sizes.stream()
        .distinct()
        .sorted(Comparator.comparing(Capacity::weighted).thenComparing(Capacity::limit))
        .toList();
  }
}
