package dev.hitcurve.software.hosts;

import dev.hitcurve.software.harness.Statistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.solr.client.solrj.SolrQuery;
import org.apache.solr.client.solrj.embedded.EmbeddedSolrServer;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.core.SolrCore;
import org.apache.solr.metrics.MetricsMap;
import org.apache.solr.metrics.SolrMetricManager;

/** An embedded Solr that commits now and then. Takes its home, its caches' XML, and its cores. */
public final class SolrSearch {
  static final List<String> CACHES = List.of("filterCache", "queryResultCache", "documentCache");
  static final int SEARCHERS = 10;
  private static final int QUERIES_PER_SEARCHER = 400;

  private SolrSearch() {}

  public static void main(String[] args) throws Exception {
    Path home = Files.createDirectories(Path.of(args[0]).toAbsolutePath());
    List<String> cores = List.of(args).subList(2, args.length);
    Files.writeString(home.resolve("solr.xml"), "<solr/>");
    for (String core : cores) {
      configure(home.resolve(core), args[1]);
    }
    try (var solr = new EmbeddedSolrServer(home, cores.get(0))) {
      for (String core : cores) {
        search(
            solr,
            core,
            cores.size() == 1 ? "" : core + "/",
            core.equals(cores.get(0)) ? SEARCHERS : 1);
      }
    }
  }

  private static void search(EmbeddedSolrServer solr, String core, String prefix, int searchers)
      throws Exception {
    var random = new Random(1);
    List<SolrInputDocument> documents = new ArrayList<>();
    for (int i = 0; i < 1200; i++) {
      documents.add(new SolrInputDocument("id", "" + i, "a", "a" + i % 2, "b", "b" + i / 6));
    }
    solr.add(core, documents);
    Map<String, long[]> counts = new HashMap<>();
    for (int searcher = 0; searcher < searchers; searcher++) {
      solr.add(core, new SolrInputDocument("id", "new" + searcher));
      solr.commit(core);
      for (int i = 0; i < QUERIES_PER_SEARCHER; i++) {
        int filter = (int) Math.pow(200, random.nextDouble()) - 1;
        solr.query(
            core,
            new SolrQuery("a:a" + random.nextInt(2)).addFilterQuery("b:b" + filter).setRows(2));
      }
      // The cumulative figures of a cache that is never warmed begin anew with each searcher.
      try (SolrCore open = solr.getCoreContainer().getCore(core)) {
        for (String cache : CACHES) {
          var gauge =
              (SolrMetricManager.GaugeWrapper<?>)
                  open.getCoreMetricManager()
                      .getRegistry()
                      .getGauges()
                      .get("CACHE.searcher." + cache);
          Map<String, Object> figures = ((MetricsMap) gauge.getGauge()).getValue();
          long[] sums = counts.computeIfAbsent(cache, unused -> new long[2]);
          sums[0] += (Long) figures.get("hits");
          sums[1] += (Long) figures.get("lookups");
        }
      }
    }
    counts.forEach((cache, sums) -> Statistics.print(prefix + cache, sums[0], sums[1] - sums[0]));
  }

  private static void configure(Path core, String caches) throws IOException {
    Path conf = Files.createDirectories(core.resolve("conf"));
    Files.writeString(core.resolve("core.properties"), "");
    Files.writeString(
        conf.resolve("solrconfig.xml"),
        """
        <config>
          <luceneMatchVersion>9.0</luceneMatchVersion>
          <directoryFactory class="solr.ByteBuffersDirectoryFactory"/>
          <indexConfig><lockType>single</lockType></indexConfig>
          <schemaFactory class="ClassicIndexSchemaFactory"/>
          <query>%s</query>
          <requestHandler name="/select" class="solr.SearchHandler"/>
        </config>"""
            .formatted(caches));
    Files.writeString(
        conf.resolve("schema.xml"),
        """
        <schema name="test" version="1.6">
          <fieldType name="text" class="solr.StrField"/>
          <field name="id" type="text"/><field name="a" type="text"/><field name="b" type="text"/>
          <uniqueKey>id</uniqueKey>
        </schema>""");
  }
}
