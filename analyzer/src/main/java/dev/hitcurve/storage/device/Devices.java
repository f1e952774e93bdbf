package dev.hitcurve.storage.device;

import dev.hitcurve.support.UsageException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The devices that a user can name: the built-in ones, and those of a file. */
public final class Devices {
  private final Map<String, Device> byName = new LinkedHashMap<>();

  public Devices() {
    Profiles.ALL.forEach(this::define);
  }

  public Device named(String name) {
    Device device = byName.get(normal(name));
    if (device == null) {
      throw new UsageException(
          "unknown device '%s'; choose from %s"
              .formatted(name, String.join(", ", byName.keySet())));
    }
    return device;
  }

  /** Every device that data can be stored on. */
  public List<Device> backingDevices() {
    return byName.values().stream()
        .filter(device -> !device.name().equals(Profiles.DRAM.name()))
        .toList();
  }

  /**
   * Reads {@code disk:latency=8ms:price=120}. Without a name, the figures replace the default's.
   */
  public Device parse(@Nullable String text, Device byDefault) {
    if (text == null) {
      return byDefault;
    }
    String[] parts = text.strip().split(":", -1);
    boolean hasName = !parts[0].contains("=");
    Map<String, String> figures = new LinkedHashMap<>();
    for (int i = hasName ? 1 : 0; i < parts.length; i++) {
      String[] pair = parts[i].split("=", 2);
      figures.put(pair[0], pair.length == 2 ? pair[1] : "");
    }
    Device base = hasName ? named(parts[0]) : byDefault;
    return figures.isEmpty() ? base : Overrides.apply("custom " + base.name(), base, figures);
  }

  boolean has(String name) {
    return byName.containsKey(normal(name));
  }

  void define(Device device) {
    byName.put(normal(device.name()), device);
  }

  private static String normal(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }
}
