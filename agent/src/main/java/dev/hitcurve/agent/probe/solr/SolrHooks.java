package dev.hitcurve.agent.probe.solr;

import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.cache.host.HostHooks;
import org.jspecify.annotations.Nullable;

/** What the code woven into Solr calls. */
final class SolrHooks extends HostHooks {
  private static final SolrHost SOLR = SolrHost.INSTANCE;

  private SolrHooks() {}

  static void opened(Object core, @Nullable Object caches) {
    if (caches instanceof Object[] all) {
      for (Object cache : all) {
        SOLR.belongsTo(cache, core);
      }
    }
  }

  static void using(Object cache, @Nullable Object store) {
    SOLR.claim(cache, store);
  }

  static void asked(Object cache, Object store, Object key, @Nullable Object present) {
    SOLR.claim(cache, store).hostLookup(key, present != null, 0);
  }

  /** What warming looks up is stored, but it is no request. */
  static Object warming(Object cache, @Nullable Object store) {
    CacheStream stream = SOLR.claim(cache, store);
    stream.hush(false);
    return stream;
  }

  static void closing(Object cache, @Nullable Object store) {
    SOLR.close(cache, store);
  }
}
