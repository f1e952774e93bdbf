package dev.hitcurve.library.host;

import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** A cache's element in solrconfig.xml. */
public final class Solr extends Host {
  /** These have an element of their own, and Solr's own way to warm them. */
  private static final Set<String> BUILT_IN =
      Set.of("filterCache", "queryResultCache", "documentCache", "fieldValueCache");

  @Override
  public String name() {
    return "solr";
  }

  @Override
  Optional<String> sizeLine(Description stream, CacheLibrary store, Capacity size) {
    return line(stream, size, Expiry.recordedIn(stream));
  }

  @Override
  Optional<String> expiryLine(Description stream, CacheLibrary store, Expiry expiry) {
    Long weight = stream.number(Attributes.MAXIMUM_WEIGHT);
    Long limit = weight != null ? weight : stream.number(Attributes.MAXIMUM_SIZE);
    return limit == null
        ? Optional.empty()
        : line(stream, new Capacity(limit, weight != null), expiry);
  }

  private static Optional<String> line(Description stream, Capacity size, Expiry expiry) {
    Map<String, Object> others = new LinkedHashMap<>();
    Objects.toString(stream.text(Attributes.HOST_SETTINGS), "")
        .lines()
        .map(setting -> setting.split("=", 2))
        .filter(parts -> parts.length == 2 && parts[0].matches("\\w+"))
        .forEach(parts -> others.put(parts[0], parts[1]));
    if (!(others.remove("name") instanceof String name)) {
      return Optional.empty();
    }
    Map<String, Object> attributes = new LinkedHashMap<>();
    if (BUILT_IN.contains(name)) {
      others.computeIfPresent(
          "regenerator",
          (unused, type) -> type.toString().contains("SolrIndexSearcher$") ? null : type);
    } else {
      attributes.put("name", name);
    }
    if (size.weighted()) {
      attributes.put("maxRamMB", roundedUp(size.limit(), 1 << 20));
    } else {
      attributes.put("size", size.limit());
    }
    if (expiry.afterAccess() != Expiry.NEVER) {
      attributes.put("maxIdleTime", roundedUp(expiry.afterAccess(), TimeUnit.SECONDS.toNanos(1)));
    }
    attributes.putAll(others);
    return Optional.of(
        element(BUILT_IN.contains(name) ? name : "cache", attributes)
            + " <!-- in solrconfig.xml -->");
  }
}
