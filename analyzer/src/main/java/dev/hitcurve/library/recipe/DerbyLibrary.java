package dev.hitcurve.library.recipe;

import dev.hitcurve.model.Description;
import dev.hitcurve.replay.size.Capacity;
import java.util.Optional;

/** Derby's page cache. */
public final class DerbyLibrary extends EngineLibrary {
  /** Derby ignores a lower setting, and takes its default of 1,000. */
  private static final long FEWEST_PAGES = 40;

  @Override
  public String name() {
    return "derby";
  }

  @Override
  public Optional<String> sizeLine(Description stream, Capacity size) {
    return Optional.of("derby.storage.pageCacheSize=" + settable(size.limit()));
  }

  @Override
  public long settable(long size) {
    return Math.max(FEWEST_PAGES, Math.min(size, Integer.MAX_VALUE));
  }
}
