package dev.hitcurve.cli.option;

import dev.hitcurve.replay.size.Size;
import dev.hitcurve.storage.StorageTopic;
import dev.hitcurve.storage.device.Dollars;
import dev.hitcurve.storage.tier.TierPlan;
import dev.hitcurve.support.UsageException;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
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
      description = "Show what this much flash beneath it would do. Default: 50%% of the data.")
  private @Nullable Size flash;

  @Option(
      names = "--flash-device",
      paramLabel = "DEVICE",
      description = "The flash, such as sata-flash:endurance=600TB. Default: nvme.")
  public @Nullable String flashDevice;

  @Option(
      names = "--checkpoint",
      paramLabel = "TIME",
      description =
          "Tiers hold writes, and make them durable this often and on each sync. Default: 30s for an extended disk, else as without flash.")
  private @Nullable Duration checkpoint;

  @Option(
      names = "--budget",
      paramLabel = "DOLLARS",
      description =
          "Find the best split of this much money between RAM and flash. Default: the price of --ram and --flash.")
  private @Nullable String budget;

  @Option(
      names = "--designs",
      description = "Compare designs of a flash cache by their writes, wear and read times.")
  private boolean designs;

  @Option(
      names = "--transient",
      paramLabel = "SIZE",
      description =
          "The part of --ram that is a transient cache, such as 256MiB or 25%%. Default: 50%%.")
  private @Nullable Size transientSize;

  @Option(
      names = "--transient-keys",
      paramLabel = "SHARE",
      converter = Converters.Fraction.class,
      description =
          "The share of the keys that use the transient cache, such as 25%%; the rest go straight to flash. Default: 100%%.")
  private @Nullable Double keyShare;

  @Option(
      names = "--promote-after",
      paramLabel = "HITS",
      description =
          "Write an object to flash after this many hits in the transient cache. Default: 1.")
  private @Nullable Integer hits;

  @Option(
      names = "--min-life",
      paramLabel = "TIME",
      description = "Do not promote an object that expires sooner than this; see --ttl.")
  private @Nullable Duration leastLife;

  @Option(names = "--demote", description = "Move what flash evicts back to the transient cache.")
  private boolean demote;

  @Option(
      names = "--write-stall",
      paramLabel = "TIME",
      description = "How long flash writes at a stretch, while reads wait. Default: 5ms.")
  private @Nullable Duration writeStall;

  /** An option of a topic asks for it. */
  public Set<StorageTopic> topics() {
    Set<StorageTopic> topics = EnumSet.noneOf(StorageTopic.class);
    if (designs || demote || anyGiven(transientSize, keyShare, hits, leastLife, writeStall)) {
      topics.add(StorageTopic.DESIGNS);
    }
    if (anyGiven(checkpoint, budget) || (topics.isEmpty() && anyGiven(flash, flashDevice))) {
      topics.add(StorageTopic.TIERS);
    }
    if (budget != null) {
      topics.add(StorageTopic.BUDGET);
    }
    return topics;
  }

  public TierPlan plan() {
    if (Duration.ZERO.equals(writeStall)) {
      throw new UsageException("--write-stall must be more than 0");
    }
    if (Duration.ZERO.equals(checkpoint)) {
      throw new UsageException("--checkpoint must be more than 0");
    }
    if (hits != null && hits < 1) {
      throw new UsageException("--promote-after must be 1 or more");
    }
    return new TierPlan(
        ram,
        Objects.requireNonNullElse(flash, Size.parse("50%")),
        checkpoint == null ? null : (Long) checkpoint.toNanos(),
        budget == null ? null : (Double) Dollars.parse(budget),
        transientSize,
        new TierPlan.Promotion(
            Objects.requireNonNullElse(hits, 1),
            leastLife == null ? 0 : leastLife.toNanos(),
            demote,
            Objects.requireNonNullElse(keyShare, 1.0)),
        Objects.requireNonNullElse(writeStall, Duration.ofMillis(5)).toNanos());
  }

  private static boolean anyGiven(@Nullable Object... options) {
    return Arrays.stream(options).anyMatch(Objects::nonNull);
  }
}
