package dev.hitcurve.agent.cache;

import dev.hitcurve.agent.weave.Probe;
import java.util.List;

/** A probe of a cache library, which is all that the rest of the agent knows of that library. */
public interface CacheProbe extends Probe {
  CacheLibrary library();

  /** The packages whose frames may lie between an application and any of its caches. */
  default List<String> layers() {
    return List.of();
  }
}
