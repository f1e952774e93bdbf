package dev.hitcurve.agent.probe.solr;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheProbe;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.List;

/** Hooks Solr's one kind of cache, and the searcher that has a set of them. */
public final class SolrProbe implements CacheProbe {
  @Override
  public String subject() {
    return "Solr's cache";
  }

  @Override
  public Class<?> hookMethods() {
    return SolrHooks.class;
  }

  @Override
  public CacheLibrary library() {
    return SolrHost.INSTANCE;
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    return switch (type.name()) {
      case "org/apache/solr/search/CaffeineCache" -> SolrPlaces.cache();
      case "org/apache/solr/search/SolrIndexSearcher" -> SolrPlaces.searcher();
      default -> List.of();
    };
  }
}
