package dev.hitcurve.replay.admission;

import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Choice;
import dev.hitcurve.replay.cache.Choice.Parameter;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.keys.CountMinSketch;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The choice of a filter to put in front of a cache. Puts are always admitted. */
public record Admission(Choice choice) {
  private static final List<Parameter> SIGHTINGS =
      List.of(Parameter.whole("n", 2, 1, CountMinSketch.MAX_COUNT));
  private static final Map<String, List<Parameter>> CHOICES =
      new TreeMap<>(Map.of("bloom", SIGHTINGS, "count-min", SIGHTINGS, "tinylfu", List.of()));

  public static Admission parse(String text) {
    return new Admission(Choice.parse(text, "admission filter", CHOICES));
  }

  public Cache inFrontOf(Cache cache, Setup setup) {
    int entries = setup.expectedEntries();
    Filter filter =
        switch (choice.name()) {
          case "bloom" -> new BloomSightings(entries, (int) choice.parameter("n"));
          case "count-min" -> SketchFilter.onSighting(entries, (int) choice.parameter("n"));
          default -> SketchFilter.tinyLfu(entries);
        };
    return new Admitting(filter, cache);
  }
}
