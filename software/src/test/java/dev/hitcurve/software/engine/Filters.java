package dev.hitcurve.software.engine;

import dev.hitcurve.software.harness.Statistics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.store.FSDirectory;

/** Range filters on an index of three segments, under Lucene's default caching policy. */
final class Filters implements Workload {
  static final int SEGMENTS = 3;

  private static final int DOCUMENTS_PER_SEGMENT = 10_500;

  private final String name;
  private final IndexSearcher searcher;
  private final LRUQueryCache cache;

  Filters(String name, long queries, long bytes) throws IOException {
    this.name = name;
    cache = new LRUQueryCache((int) queries, bytes);
    searcher = new IndexSearcher(DirectoryReader.open(FSDirectory.open(Path.of("index"))));
    searcher.setQueryCache(cache);
  }

  static void create() throws IOException {
    var random = new Random(1);
    var config = new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE);
    try (var writer = new IndexWriter(FSDirectory.open(Path.of("index")), config)) {
      for (int i = 1; i <= SEGMENTS * DOCUMENTS_PER_SEGMENT; i++) {
        writer.addDocument(List.of(new IntPoint("price", random.nextInt(100_000))));
        if (i % DOCUMENTS_PER_SEGMENT == 0) {
          writer.commit();
        }
      }
    }
  }

  @Override
  public void serve(int requests, Random random) throws IOException {
    for (int i = 0; i < requests / 8; i++) {
      int from = 100 * Workload.skewed(random, 900);
      searcher.search(
          new ConstantScoreQuery(IntPoint.newRangeQuery("price", from, from + 2000)), 3);
    }
  }

  @Override
  public void report() {
    Statistics.print(name, cache.getHitCount(), cache.getMissCount());
  }
}
