package dev.hitcurve.cli.option;

import dev.hitcurve.storage.device.Device;
import dev.hitcurve.storage.device.DeviceFile;
import dev.hitcurve.storage.device.Devices;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.storage.device.Preset;
import dev.hitcurve.storage.device.Raid;
import dev.hitcurve.storage.device.Store;
import dev.hitcurve.support.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The memory, and the store behind it. */
public final class DeviceOptions {
  @Option(
      names = "--device",
      paramLabel = "DEVICE",
      description =
          "What misses are read from and writes go to: nvme, sata-flash, disk or network. Figures go as disk:latency=8ms:bandwidth=250MB/s:iops=200:price=120:capacity=8TB. Default: nvme.")
  private @Nullable String device;

  @Option(
      names = "--ram-device",
      paramLabel = "DEVICE",
      description = "The memory, such as dram:price=100:capacity=32GiB. Default: dram.")
  private @Nullable String ram;

  @Option(
      names = "--devices",
      paramLabel = "FILE",
      description = "A JSON file that adds devices or changes their figures.")
  private @Nullable Path file;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description =
          "The memory and device of a published calculation: 1987, 2007-sata or 2007-flash.")
  private @Nullable String preset;

  @Option(
      names = "--raid",
      paramLabel = "LEVEL",
      description = "The store is an array of the device: RAID 0, 1, 4, 5, 6, 10, 50 or 60.")
  private @Nullable Integer level;

  @Option(
      names = "--disks",
      paramLabel = "N",
      description = "The devices in the array. Default: the fewest that the level allows.")
  private @Nullable Integer disks;

  @Option(
      names = "--raid-groups",
      paramLabel = "N",
      description = "The groups that RAID 50 or 60 stripes over. Default: 2.")
  private @Nullable Integer groups;

  private @Nullable Devices devices;

  public Hardware hardware() {
    return hardware(null);
  }

  public Hardware hardware(@Nullable String flash) {
    if (devices == null) {
      // The file may be a pipe, which can be read only once.
      devices = file == null ? new Devices() : DeviceFile.read(file);
    }
    if (level == null && (disks != null || groups != null)) {
      throw new UsageException("--disks and --raid-groups need --raid");
    }
    Raid raid = level == null ? Raid.SINGLE : Raid.of(level, disks, groups);
    Preset published = preset == null ? null : Preset.named(preset);
    Device nvme = devices.named("nvme");
    Device store = devices.parse(device, published == null ? nvme : published.device());
    return new Hardware(
        devices.parse(ram, published == null ? devices.named("dram") : published.ram()),
        devices.parse(flash, nvme),
        new Store(store, raid),
        devices.backingDevices());
  }

  /** The files that are read, which no output may replace. */
  public List<String> inputsWith(List<String> traces) {
    return Stream.concat(traces.stream(), Stream.ofNullable(file).map(Path::toString)).toList();
  }
}
