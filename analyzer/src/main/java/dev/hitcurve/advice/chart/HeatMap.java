package dev.hitcurve.advice.chart;

import com.google.common.math.LongMath;
import dev.hitcurve.model.Descriptions;
import dev.hitcurve.model.PageKey;
import dev.hitcurve.model.References;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The pages that were read, by offset and by the timeline's windows. For a sample the counts are
 * those of the sample.
 *
 * @param path null for all files, laid end to end with the most read first
 * @param rows from offset 0 upwards, each with a count for every window
 */
public record HeatMap(@Nullable String path, long rowBytes, List<List<Long>> rows) {
  private static final int MAX_ROWS = 48;
  private static final int MAX_FILES = 5;

  /** A file's reads, and how far they reach. */
  private static final class Extent {
    final int file;
    long reads;
    long pages;
    long startAmongAll;
    @Nullable Grid grid;

    Extent(int file) {
      this.file = file;
    }
  }

  private static final class Grid {
    final long pagesPerRow;
    final long[][] counts;

    /** A row is a power of two of pages high, so that the axis has round sizes. */
    Grid(long pages, Windows windows) {
      pagesPerRow = LongMath.ceilingPowerOfTwo((pages + MAX_ROWS - 1) / MAX_ROWS);
      counts = new long[(int) ((pages + pagesPerRow - 1) / pagesPerRow)][windows.count()];
    }

    void add(long page, int window) {
      counts[(int) (page / pagesPerRow)][window]++;
    }

    HeatMap toMap(@Nullable String path, long pageBytes) {
      return new HeatMap(
          path,
          LongMath.saturatedMultiply(pagesPerRow, pageBytes),
          Stream.of(counts).map(row -> LongStream.of(row).boxed().toList()).toList());
    }
  }

  private interface ReadVisitor {
    void read(long pageKey, Steps.Block block, int index);
  }

  /** A map of all files if there are several, then one for each of the most read. */
  static List<HeatMap> of(References stream, Descriptions descriptions, Windows windows) {
    Int2ObjectMap<Extent> extents = extents(stream);
    List<Extent> mostRead = new ArrayList<>(extents.values());
    mostRead.sort(
        Comparator.<Extent>comparingLong(extent -> -extent.reads)
            .thenComparingInt(extent -> extent.file));
    long allPages = 0;
    for (Extent extent : mostRead) {
      extent.startAmongAll = allPages;
      allPages += extent.pages;
    }
    var all = new Grid(allPages, windows);
    mostRead.stream()
        .limit(MAX_FILES)
        .forEach(extent -> extent.grid = new Grid(extent.pages, windows));
    forEachRead(
        stream,
        (key, block, index) -> {
          Extent extent = extents.get(PageKey.file(key));
          int window = windows.holding(block, index);
          all.add(extent.startAmongAll + PageKey.page(key), window);
          if (extent.grid != null) {
            extent.grid.add(PageKey.page(key), window);
          }
        });
    List<HeatMap> maps = new ArrayList<>();
    if (mostRead.size() > 1) {
      maps.add(all.toMap(null, stream.pageBytes()));
    }
    for (Extent extent : mostRead) {
      if (extent.grid != null) {
        maps.add(extent.grid.toMap(descriptions.path(extent.file), stream.pageBytes()));
      }
    }
    return maps;
  }

  private static Int2ObjectMap<Extent> extents(References stream) {
    Int2ObjectMap<Extent> extents = new Int2ObjectOpenHashMap<>();
    forEachRead(
        stream,
        (key, block, index) -> {
          Extent extent = extents.computeIfAbsent(PageKey.file(key), Extent::new);
          extent.reads++;
          extent.pages = Math.max(extent.pages, PageKey.page(key) + 1);
        });
    return extents;
  }

  private static void forEachRead(References stream, ReadVisitor visitor) {
    for (Steps.Block block = stream.steps().blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int step = block.steps()[i];
        if (Step.isLookup(step)) {
          visitor.read(stream.keys().original(Step.key(step)), block, i);
        }
      }
    }
  }
}
