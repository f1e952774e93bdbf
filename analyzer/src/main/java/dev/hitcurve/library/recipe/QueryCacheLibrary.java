package dev.hitcurve.library.recipe;

import dev.hitcurve.library.entry.JavaSource;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.util.Optional;

/** Lucene's {@code LRUQueryCache}. A size counts entries, one for each query and segment. */
public final class QueryCacheLibrary extends EngineLibrary {
  /** Other queries have other numbers of matches. */
  private static final double SPARE_BYTES = 1.25;

  @Override
  public String name() {
    return "lucene";
  }

  /** The bound in bytes never falls, since a low one keeps large indexes from being cached. */
  @Override
  public Optional<String> sizeLine(Description stream, Capacity size) {
    double entries = (double) size.limit();
    long queries =
        (long)
            Math.ceil(
                100
                    * entries
                    / (double) Math.max(1, stream.number(Attributes.ENTRIES_PER_100_QUERIES, 100)));
    long needed =
        (long)
            (SPARE_BYTES * entries * (double) stream.number(Attributes.COUNTED_BYTES_PER_ENTRY, 0));
    long bytes = Math.max(needed, stream.number(Attributes.MAXIMUM_BYTES, 0));
    return Optional.of(
        "new LRUQueryCache(%s, %s) // for IndexSearcher.setQueryCache"
            .formatted(
                JavaSource.literal(Math.min(queries, Integer.MAX_VALUE)),
                JavaSource.literal(bytes)));
  }
}
