package dev.hitcurve.agent.probe.solr;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.cache.Host;
import dev.hitcurve.agent.cache.host.HostHooks;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.inspect.PlainCollections;
import dev.hitcurve.agent.support.NamedType;
import dev.hitcurve.agent.support.WeakIdentityMap;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Marks;
import java.lang.ref.WeakReference;
import java.util.Collection;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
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
