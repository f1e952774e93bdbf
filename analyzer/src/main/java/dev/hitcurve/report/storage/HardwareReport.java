package dev.hitcurve.report.storage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.storage.sheet.NumberStyle;
import dev.hitcurve.report.storage.sheet.Sheet;
import dev.hitcurve.storage.device.Device;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.storage.device.Raid;
import dev.hitcurve.storage.device.Store;
import java.util.List;

/** The figures that results rest on, and where they come from. */
public final class HardwareReport {
  private HardwareReport() {}

  public static void print(Terminal terminal, List<Device> devices, Raid raid) {
    List<Device> distinct = devices.stream().distinct().toList();
    new Sheet<>(distinct, false)
        .text("name", "device", Device::name)
        .exact("latency", "latency", NumberStyle.NANOS, Device::latencyNanos)
        .exact("bandwidth", "bytes a second", NumberStyle.BYTES, Device::bytesPerSecond)
        .exact("iops", "IOPS", NumberStyle.COUNT, Device::iops)
        .exact("price", "price", NumberStyle.DOLLARS, Device::dollars)
        .exact("capacity", "capacity", NumberStyle.BYTES, Device::capacityBytes)
        .exact("endurance", "endurance", NumberStyle.BYTES, Device::enduranceBytes)
        .print(terminal);
    terminal.blank();
    distinct.forEach(device -> terminal.text(device.name() + ". " + device.source() + "."));
    if (!raid.equals(Raid.SINGLE)) {
      terminal.text(
          "Against one device, RAID %s of %s does %s the reads and %s the small writes; each of those takes %s."
              .formatted(
                  raid.level(),
                  raid.devices(),
                  NumberStyle.TIMES.format(raid.readSpeed()),
                  NumberStyle.TIMES.format(raid.writeSpeed()),
                  Numbers.count(raid.writePenalty(), "access", "accesses")));
    }
  }

  public static void json(ObjectNode node, Hardware hardware) {
    json(node.putObject("ram"), hardware.ram());
    json(node.putObject("store"), hardware.store());
  }

  static void json(ObjectNode node, Store store) {
    json(node, store.device());
    node.put("label", store.label());
    Raid raid = store.raid();
    if (raid.equals(Raid.SINGLE)) {
      node.putNull("raid");
    } else {
      node.putObject("raid")
          .put("level", raid.level())
          .put("devices", raid.devices())
          .put("readSpeed", raid.readSpeed())
          .put("writeSpeed", raid.writeSpeed())
          .put("writePenalty", raid.writePenalty());
    }
  }

  static void json(ObjectNode node, Device device) {
    node.put("name", device.name())
        .put("latencyNanos", device.latencyNanos())
        .put("bytesPerSecond", device.bytesPerSecond())
        .put("iops", device.iops())
        .put("dollars", device.dollars())
        .put("capacityBytes", device.capacityBytes())
        .put("enduranceBytes", device.enduranceBytes())
        .put("source", device.source());
  }
}
