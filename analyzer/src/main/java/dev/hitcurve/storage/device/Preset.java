package dev.hitcurve.storage.device;

import dev.hitcurve.support.UsageException;
import java.util.List;
import java.util.stream.Collectors;

/** The memory and the device of a published calculation of the five-minute rule. */
public record Preset(String name, Device ram, Device device) {
  private static final double MIB = 1 << 20;

  /** The published figures take a megabyte a second as 1,000 pages of 1 KiB. */
  private static final double MB_A_SECOND = 1000 * 1024;

  private static final String OF_1987 = "Gray and Putzolu, 1987";
  private static final String OF_2007 = "Graefe, 2007";
  private static final String UNUSED = ". Assumed, and without effect on the interval: ";

  private static final Device RAM_2007 =
      new Device(
          "2007-ram",
          100,
          3e9,
          null,
          3,
          64 * MIB,
          null,
          "Price: " + OF_2007 + UNUSED + "latency and bandwidth");

  private static final List<Preset> ALL =
      List.of(
          of(
              new Device(
                  "1987-ram",
                  500,
                  10e6,
                  null,
                  5000,
                  MIB,
                  null,
                  "Price: " + OF_1987 + UNUSED + "latency and bandwidth"),
              new Device(
                  "1987",
                  30e6,
                  4 * MIB,
                  15.0,
                  15 * 2000,
                  180e6,
                  null,
                  "$2,000 for an access a second: " + OF_1987 + ". The other figures are assumed")),
          of(
              RAM_2007,
              new Device(
                  "2007-sata",
                  12e6,
                  300 * MB_A_SECOND,
                  null,
                  80,
                  250e9,
                  null,
                  OF_2007 + UNUSED + "capacity")),
          of(
              RAM_2007,
              new Device(
                  "2007-flash",
                  0.1e6,
                  66 * MB_A_SECOND,
                  null,
                  999,
                  32e9,
                  null,
                  OF_2007 + UNUSED + "capacity")));

  private static Preset of(Device ram, Device device) {
    return new Preset(device.name(), ram, device);
  }

  public static Preset named(String name) {
    return ALL.stream()
        .filter(preset -> preset.name.equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "unknown preset '%s'; choose from %s"
                        .formatted(
                            name,
                            ALL.stream().map(Preset::name).collect(Collectors.joining(", ")))));
  }
}
