package dev.hitcurve.library.recipe;

import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.model.Description;

/** A cache inside an engine. Its user sets a size from outside, and can change nothing else. */
abstract class EngineLibrary implements CacheLibrary {
  @Override
  public final boolean isSetInSource(Description stream) {
    return false;
  }

  @Override
  public final boolean hasOnlyASize() {
    return true;
  }
}
