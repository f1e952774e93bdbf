package dev.hitcurve.library.recipe;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.hitcurve.library.Libraries;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.size.Capacity;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineLinesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "library=h2 storedIn=shop.mv.db | 5000000 | ;CACHE_SIZE=5120",
        "library=h2 storedIn=shop.mv.db | 1 | ;CACHE_SIZE=1024",
        "library=h2 storedIn=blobs | 2097152 | cacheSize(2) // in MVStore.Builder",
        "library=derby | 14000 | derby.storage.pageCacheSize=14000",
        "library=derby | 7 | derby.storage.pageCacheSize=40",
        "library=lucene entriesPer100Queries=300 countedBytesPerEntry=100 maximumBytes=999999 | 1000 | new LRUQueryCache(334, 999_999)",
        "library=lucene entriesPer100Queries=100 countedBytesPerEntry=8000 maximumBytes=999999 | 1000 | new LRUQueryCache(1_000, 10_000_000)"
      })
  void aSizeIsGivenInTheSettingsOwnUnit(String attributes, long size, String line) {
    var stream = new Description(Splitter.on(' ').withKeyValueSeparator('=').split(attributes));
    String given =
        Libraries.of(stream).orElseThrow().sizeLine(stream, Capacity.entries(size)).orElseThrow();
    assertThat(given.replace(" // for IndexSearcher.setQueryCache", "")).isEqualTo(line);
  }
}
