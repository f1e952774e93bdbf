package dev.hitcurve.advice.trust;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How far a stream's results can be believed, and on what grounds.
 *
 * @param caveats the gravest first
 * @param asRecorded whether the replays ran with the cache's own bound and settings throughout
 */
public record Confidence(
    @Nullable SelfCheck check,
    KernelCheck kernel,
    Growth growth,
    List<Caveat> caveats,
    boolean asRecorded) {
  /** From least to most. */
  public enum Level {
    LOW,
    MEDIUM,
    HIGH
  }

  /** Whether no size can be given. */
  public boolean isRefuted() {
    return (check != null && check.refutes()) || kernel.refutes();
  }

  /** High only if the replay was checked against the real cache. */
  public Level level() {
    Level most =
        check == null && !kernel.finds(DeviceCheck.Finding.AGREES) ? Level.MEDIUM : Level.HIGH;
    return Stream.concat(Stream.of(most), caveats.stream().map(Caveat::allows))
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }
}
