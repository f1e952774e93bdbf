package dev.hitcurve.advice.chain;

import dev.hitcurve.model.PageKey;
import dev.hitcurve.model.References;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.trace.Attributes;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Finds the engines whose caches stand in front of files: each of their misses is a read. */
public final class FileFronts {
  private static final double LEAST_SHARE = 0.05;

  private FileFronts() {}

  /** By the name of each such cache, the share of the page references that its misses make. */
  public static Map<String, Double> of(Trace trace, References pages) {
    Map<String, List<References>> byPlace = new TreeMap<>();
    for (References cache : trace.streams()) {
      String place = cache.description().text(Attributes.STORED_IN);
      if (place != null && misses(cache) > 0) {
        byPlace.computeIfAbsent(place, unused -> new ArrayList<>()).add(cache);
      }
    }
    if (byPlace.isEmpty() || pages.kind() != StreamKind.PAGES) {
      return Map.of();
    }
    Map<String, Double> shares = new TreeMap<>();
    Map<String, Long> reads = readsByPath(trace, pages);
    byPlace.forEach(
        (place, caches) -> {
          double own =
              reads.entrySet().stream()
                  .filter(
                      file -> (file.getKey().replace('\\', '/') + "/").contains("/" + place + "/"))
                  .mapToLong(Map.Entry::getValue)
                  .sum();
          // A database that was opened twice, or two of one name.
          double all = caches.stream().mapToDouble(FileFronts::misses).sum();
          caches.forEach(
              cache ->
                  shares.put(
                      cache.name(), own / (double) pages.counts().lookups() * misses(cache) / all));
        });
    shares.values().removeIf(share -> share < LEAST_SHARE);
    return shares;
  }

  private static double misses(References cache) {
    return (1 - Objects.requireNonNullElse(cache.sample().observedHitRate(), 1.0))
        * (double) cache.sample().lookups();
  }

  private static Map<String, Long> readsByPath(Trace trace, References pages) {
    var byFile = new Int2LongOpenHashMap();
    for (Steps.Block block = pages.steps().blocks(); block.next(); ) {
      for (int i = 0; i < block.length(); i++) {
        int step = block.steps()[i];
        if (Step.isLookup(step)) {
          byFile.addTo(PageKey.file(pages.keys().original(Step.key(step))), 1);
        }
      }
    }
    Map<String, Long> byPath = new HashMap<>();
    byFile.forEach(
        (file, reads) -> byPath.merge(trace.descriptions().path(file), reads, Long::sum));
    return byPath;
  }
}
