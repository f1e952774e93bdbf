package dev.hitcurve.cli.option;

import dev.hitcurve.replay.size.Size;
import dev.hitcurve.storage.device.Dollars;
import dev.hitcurve.storage.tier.TierPlan;
import dev.hitcurve.support.UsageException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The sizes and rules of a hierarchy of RAM and flash. */
public final class TierOptions {
  @Option(
      names = "--ram",
      paramLabel = "SIZE",
      description = "The RAM for caching, such as 2GiB. Default: 10%% of the data.")
  private Size ram = Size.parse("10%");

  @Option(
      names = "--flash",
      paramLabel = "SIZE",
      description = "The flash beneath it. Default: 50%% of the data.")
  private Size flash = Size.parse("50%");

  @Option(
      names = "--flash-device",
      paramLabel = "DEVICE",
      description = "The flash, such as sata-flash:endurance=600TB. Default: nvme.")
  public @Nullable String flashDevice;

  @Option(
      names = "--checkpoint",
      paramLabel = "TIME",
      description = "Tiers make dirty pages durable this often, and on each sync. Default: 30s.")
  private Duration checkpoint = Duration.ofSeconds(30);

  @Option(
      names = "--budget",
      paramLabel = "DOLLARS",
      description =
          "Find the best split of this much money between RAM and flash. Default: the price of --ram and --flash.")
  private @Nullable String budget;

  @Option(
      names = "--transient",
      paramLabel = "SIZE",
      description =
          "The part of --ram that is a transient cache, such as 256MiB or 25%%. Default: 50%%.")
  private @Nullable Size transientSize;

  @Option(
      names = "--promote-after",
      paramLabel = "HITS",
      description =
          "Write an object to flash after this many hits in the transient cache. Default: 1.")
  private int hits = 1;

  @Option(
      names = "--min-life",
      paramLabel = "TIME",
      description = "Do not promote an object that expires sooner than this; see --ttl.")
  private Duration leastLife = Duration.ZERO;

  @Option(names = "--demote", description = "Move what flash evicts back to the transient cache.")
  private boolean demote;

  public TierPlan plan() {
    if (checkpoint.isZero()) {
      throw new UsageException("--checkpoint must be more than 0");
    }
    if (hits < 1) {
      throw new UsageException("--promote-after must be 1 or more");
    }
    return new TierPlan(
        ram,
        flash,
        checkpoint.toNanos(),
        budget == null ? null : (Double) Dollars.parse(budget),
        transientSize,
        new TierPlan.Promotion(hits, leastLife.toNanos(), demote));
  }
}
