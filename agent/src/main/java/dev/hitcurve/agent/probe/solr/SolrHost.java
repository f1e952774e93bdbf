package dev.hitcurve.agent.probe.solr;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.Host;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.support.WeakIdentityMap;
import dev.hitcurve.trace.Attributes;
import java.lang.ref.WeakReference;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads what solrconfig.xml says of a cache. Each searcher's takes the place of the last one's. */
final class SolrHost extends Host {
  static final SolrHost INSTANCE = new SolrHost();

  private static final String CORE_REGISTRY = "solr.core.";
  private static final int ALL = 100;

  private final WeakIdentityMap<WeakReference<Object>> cores = new WeakIdentityMap<>();

  private SolrHost() {
    super("solr", false);
  }

  /** A cache knows its core only once it has been warmed. */
  void belongsTo(Object cache, Object core) {
    cores.putIfAbsent(cache, new WeakReference<>(core));
  }

  @Override
  protected void describe(Object cache, CacheSettings settings) {
    if (!(Fields.find(cache, "name") instanceof String name)) {
      return;
    }
    settings.rename(name);
    WeakReference<Object> known = cores.get(cache);
    Object metrics = Fields.find(known == null ? cache : known.get(), "solrMetricsContext");
    if (!(Fields.find(metrics, "registryName") instanceof String registry)
        || !registry.startsWith(CORE_REGISTRY)) {
      return;
    }
    settings.set(Attributes.NAMED_BY, "solr");
    settings.scope(registry.substring(CORE_REGISTRY.length()));
    Object warming = Fields.find(cache, "autowarm");
    Object regenerator = Fields.find(cache, "regenerator");
    int percent = regenerator == null ? 0 : number(warming, "autoWarmPercentage");
    int count = regenerator == null ? 0 : number(warming, "autoWarmCount");
    int server = System.identityHashCode(Fields.find(metrics, "metricManager"));
    settings.lineage(server + " " + registry + " " + name, percent >= ALL);
    if ((percent > 0 && percent < ALL) || count > number(cache, "maxSize")) {
      settings.unmodelled("autowarming that grows with the cache");
    }
    settings.set(Attributes.HOST_SETTINGS, attributesOf(cache, name, warming, regenerator));
  }

  /** Those that have to stay in its element, beside the size and the lifetime. */
  private static String attributesOf(
      Object cache, String name, @Nullable Object warming, @Nullable Object regenerator) {
    StringJoiner lines = new StringJoiner("\n").add("name=" + name);
    if (Fields.find(warming, "strVal") instanceof String count && !count.equals("0")) {
      lines.add("autowarmCount=" + count);
    }
    if (regenerator != null) {
      lines.add("regenerator=" + regenerator.getClass().getName());
    }
    if (Boolean.FALSE.equals(Fields.find(cache, "async"))) {
      lines.add("async=false");
    }
    if (Boolean.TRUE.equals(Fields.find(cache, "cleanupThread"))) {
      lines.add("cleanupThread=true");
    }
    return lines.toString();
  }

  private static int number(@Nullable Object owner, String field) {
    return Fields.find(owner, field) instanceof Integer number ? number : 0;
  }
}
