package dev.hitcurve.cli.option;

import com.google.common.collect.Maps;
import dev.hitcurve.advice.basis.Costs;
import dev.hitcurve.support.Units;
import dev.hitcurve.support.UsageException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The memory to split, and what the streams' misses and entries cost. */
final class BudgetOptions {
  @Option(
      names = "--budget",
      paramLabel = "BYTES",
      converter = Converters.ByteCount.class,
      description = "Split this much memory, such as 2GiB, among the caches and the page cache.")
  private @Nullable Long bytes;

  @Option(
      names = "--miss-cost",
      paramLabel = "NAME=TIME",
      description = "What a miss in a stream takes, such as users=5ms. Default: as recorded.")
  private Map<String, Duration> missCosts = new LinkedHashMap<>();

  @Option(
      names = "--entry-size",
      paramLabel = "NAME=BYTES",
      description = "The heap for an entry of a cache, such as users=2KiB. Default: as recorded.")
  private Map<String, String> entrySizes = new LinkedHashMap<>();

  @Nullable Long bytes() {
    return bytes;
  }

  Costs.Given costs() {
    Map<String, Long> entryBytes = Map.copyOf(Maps.transformValues(entrySizes, Units::bytes));
    if (entryBytes.containsValue(0L)) {
      throw new UsageException("--entry-size must be more than 0");
    }
    return new Costs.Given(
        Map.copyOf(Maps.transformValues(missCosts, Duration::toNanos)), entryBytes);
  }
}
