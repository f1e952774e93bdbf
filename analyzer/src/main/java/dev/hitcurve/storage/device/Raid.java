package dev.hitcurve.storage.device;

import dev.hitcurve.support.UsageException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How an array lays data over its devices. Levels 10, 50 and 60 stripe over groups of the level
 * that their first digit names.
 */
public record Raid(int level, int devices, int groups) {
  public static final Raid SINGLE = new Raid(0, 1, 1);
  private static final List<Integer> LEVELS = List.of(0, 1, 4, 5, 6, 10, 50, 60);
  private static final int MOST_DEVICES = 10_000;

  /** Without a number of devices, the fewest that the level allows; without groups, two. */
  public static Raid of(int level, @Nullable Integer devices, @Nullable Integer groups) {
    if (!LEVELS.contains(level)) {
      throw new UsageException("--raid must be 0, 1, 4, 5, 6, 10, 50 or 60");
    }
    if (groups != null && (level < 50 || groups < 2 || groups > MOST_DEVICES)) {
      throw new UsageException("--raid-groups must be 2 or more, and goes with RAID 50 or 60");
    }
    int sets = level < 50 ? 1 : Objects.requireNonNullElse(groups, 2);
    int fewest = level == 10 ? 4 : sets * (2 + new Raid(level, 0, 1).parityDevices());
    int multiple = level == 1 || level == 10 ? 2 : sets;
    int count = Objects.requireNonNullElse(devices, fewest);
    if (count < fewest || count > MOST_DEVICES || count % multiple != 0) {
      throw new UsageException(
          "RAID %s needs from %s to %s devices%s"
              .formatted(
                  level, fewest, MOST_DEVICES, multiple == 1 ? "" : ", a multiple of " + multiple));
    }
    return new Raid(level, count, sets);
  }

  /** How many devices' worth of data it holds, and how many times faster than one it reads. */
  public double readSpeed() {
    return isMirrored() ? devices / 2.0 : devices - parityDevices();
  }

  /** The device accesses behind one small write: old data and parity are read, then written. */
  public int writePenalty() {
    return isMirrored() ? 2 : parityDevices() == 0 ? 1 : 2 + 2 * parityDevices() / groups;
  }

  /**
   * How many times more small writes than one device it takes. RAID 4 waits for its parity disk.
   */
  public double writeSpeed() {
    return level == 4 ? 0.5 : (double) devices / writePenalty();
  }

  private boolean isMirrored() {
    return level == 1 || level == 10;
  }

  private int parityDevices() {
    return switch (level) {
      case 4, 5, 50 -> groups;
      case 6, 60 -> 2 * groups;
      default -> 0;
    };
  }
}
