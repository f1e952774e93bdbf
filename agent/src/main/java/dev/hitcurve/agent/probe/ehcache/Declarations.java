package dev.hitcurve.agent.probe.ehcache;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.inspect.PlainCollections;
import dev.hitcurve.agent.support.WeakIdentityMap;
import dev.hitcurve.trace.Attributes;
import java.net.URL;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Knows which caches come from XML, on the profiling thread. Ehcache copies a configuration several
 * times on its way to the cache, but keeps its object for the sizes. Code that sets other sizes
 * replaces that object, and is then the place to change them.
 */
final class Declarations {
  private static final int LONGEST_TEXT = 8192;

  private final WeakIdentityMap<Source> byConfiguration = new WeakIdentityMap<>();
  private final WeakIdentityMap<Declaration> byPools = new WeakIdentityMap<>();

  private record Source(String file, XmlText text) {}

  private record Declaration(String file, @Nullable String text, @Nullable String mapping) {}

  /** Takes an {@code XmlConfiguration}. */
  void parsed(Object configuration) {
    sourceOf(configuration);
  }

  void fromTemplate(Object configuration, String template, Object pools) {
    Source source = sourceOf(configuration);
    if (source != null) {
      String mapping = source.text.isShared(template) ? source.text.mappingElement : null;
      byPools.putIfAbsent(
          pools, new Declaration(source.file, source.text.template(template), mapping));
    }
  }

  /** Returns whether it is known that the cache with these sizes comes from XML. */
  boolean describe(Object pools, CacheSettings settings) {
    Declaration declaration = byPools.get(pools);
    if (declaration == null) {
      return false;
    }
    settings.set(Attributes.CONFIG_FILE, declaration.file);
    if (declaration.text != null && declaration.text.length() <= LONGEST_TEXT) {
      settings.set(Attributes.CONFIG_TEXT, declaration.text);
    }
    if (declaration.mapping != null) {
      settings.set(Attributes.CONFIG_MAPPING, declaration.mapping);
    }
    return true;
  }

  /**
   * For a cache from before an attach. Only JCache's manager keeps the XML, and since 3.10 it
   * listens to Ehcache's. Returns whether there is one.
   */
  boolean recover(Object manager, String alias, Object pools) {
    if (!(Fields.find(manager, "listeners") instanceof List<?> listeners)
        || !PlainCollections.isPlain(listeners)) {
      return false;
    }
    for (Object listener : listeners) {
      Object outer = Fields.find(listener, "this$0");
      Object merger = Fields.find(outer, "configurationMerger");
      Object configuration = Fields.find(merger, "xmlConfiguration");
      Source source = configuration == null ? null : sourceOf(configuration);
      String template = source == null ? null : source.text.templateFor(alias);
      if (configuration != null && template != null && isMerged(outer, alias)) {
        fromTemplate(configuration, template, pools);
      }
      if (merger != null) {
        return true;
      }
    }
    return false;
  }

  /** A cache that was created with a configuration of Ehcache's own gets no template. */
  private static boolean isMerged(@Nullable Object jcacheManager, String alias) {
    Object cache = plainMap(Fields.find(jcacheManager, "caches")).get(alias);
    Object configuration = Fields.find(cache, "config");
    return configuration != null
        && configuration.getClass().getName().endsWith("CompleteConfiguration");
  }

  private @Nullable Source sourceOf(Object configuration) {
    Source known = byConfiguration.get(configuration);
    if (known != null || !(Fields.find(configuration, "renderedDocument") instanceof String text)) {
      return known;
    }
    String path = Fields.find(configuration, "source") instanceof URL url ? url.getPath() : "";
    Source source = new Source(path.substring(path.lastIndexOf('/') + 1), new XmlText(text));
    Object caches = Fields.find(Fields.find(configuration, "configuration"), "caches");
    for (Map.Entry<?, ?> cache : plainMap(caches).entrySet()) {
      Object pools = Fields.find(cache.getValue(), "resourcePools");
      if (pools != null && cache.getKey() instanceof String alias) {
        byPools.putIfAbsent(pools, new Declaration(source.file, source.text.cache(alias), null));
      }
    }
    return byConfiguration.putIfAbsent(configuration, source);
  }

  private static Map<?, ?> plainMap(@Nullable Object held) {
    return held instanceof Map<?, ?> map && PlainCollections.isPlain(map) ? map : Map.of();
  }
}
