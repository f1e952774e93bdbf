package dev.hitcurve.library.recipe;

import dev.hitcurve.library.entry.JavaSource;
import dev.hitcurve.library.policy.RevivingLirs;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.cache.Choice;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.policy.PolicyType;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.util.Objects;
import java.util.Optional;

/** The cache of pages in H2's MVStore, whose size is in whole mebibytes. */
public final class H2Library extends EngineLibrary {
  private static final PolicyType POLICY =
      PolicyType.of(
          "h2",
          PolicyType.Kind.PLAIN,
          RevivingLirs::new,
          Choice.Parameter.fraction(PolicySpec.REVIVED, 0),
          Choice.Parameter.fraction("hir", 1 / 32.0),
          new Choice.Parameter("ghost", 3, 0, 1e9, false));

  @Override
  public String name() {
    return "h2";
  }

  @Override
  public Optional<PolicyType> policy() {
    return Optional.of(POLICY);
  }

  @Override
  public long settable(long size) {
    return Math.max(1, Math.min(Integer.MAX_VALUE >> 10, (size + (1 << 20) - 1) >> 20)) << 20;
  }

  /** A database takes kibibytes, and rounds them down to mebibytes. */
  @Override
  public Optional<String> sizeLine(Description stream, Capacity size) {
    long mebibytes = settable(size.limit()) >> 20;
    return Optional.of(
        Objects.toString(stream.text(Attributes.STORED_IN), "").endsWith(".mv.db")
            ? ";CACHE_SIZE=" + (mebibytes << 10)
            : "cacheSize(" + JavaSource.literal(mebibytes) + ") // in MVStore.Builder");
  }
}
