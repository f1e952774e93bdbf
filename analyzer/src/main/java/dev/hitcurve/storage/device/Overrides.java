package dev.hitcurve.storage.device;

import dev.hitcurve.support.Units;
import dev.hitcurve.support.UsageException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Replaces some of a device's figures with those that a user typed. */
final class Overrides {
  static final List<String> REQUIRED = List.of("latency", "bandwidth", "price", "capacity");
  private static final List<String> NAMES =
      List.of("latency", "bandwidth", "iops", "price", "capacity", "endurance");

  private final Map<String, String> figures;

  private Overrides(Map<String, String> figures) {
    this.figures = figures;
  }

  static Device apply(String name, Device base, Map<String, String> figures) {
    for (String figure : figures.keySet()) {
      if (!NAMES.contains(figure)) {
        throw new UsageException(
            "a device has no figure '%s'; it has %s".formatted(figure, String.join(", ", NAMES)));
      }
    }
    var given = new Overrides(figures);
    String changed = "Given by the user: " + String.join(", ", figures.keySet());
    return new Device(
        name,
        Objects.requireNonNullElse(given.read("latency", Units::nanos), base.latencyNanos()),
        Objects.requireNonNullElse(
            given.read("bandwidth", text -> Units.bytes(text.replaceFirst("/s$", ""))),
            base.bytesPerSecond()),
        figures.containsKey("iops") ? given.read("iops", Overrides::iops) : base.iops(),
        Objects.requireNonNullElse(given.read("price", Dollars::parse), base.dollars()),
        Objects.requireNonNullElse(given.read("capacity", Units::bytes), base.capacityBytes()),
        figures.containsKey("endurance")
            ? given.read("endurance", Units::bytes)
            : base.enduranceBytes(),
        figures.isEmpty()
            ? base.source()
            : changed + (base.source().isEmpty() ? "" : ". Otherwise: " + base.source()));
  }

  private @Nullable Double read(String figure, ToDoubleFunction<String> parser) {
    String text = figures.get(figure);
    if (text == null) {
      return null;
    }
    double value;
    try {
      value = parser.applyAsDouble(text);
    } catch (UsageException e) {
      throw new UsageException(figure + ": " + e.getMessage());
    }
    if (value <= 0) {
      throw new UsageException(figure + " must be more than 0");
    }
    return value;
  }

  private static double iops(String text) {
    Units.Amount amount = Units.Amount.parse(text, "a number of accesses a second");
    if (!amount.unit().isEmpty()) {
      throw new UsageException("'" + text + "' is not a number of accesses a second");
    }
    return (double) amount.count();
  }
}
