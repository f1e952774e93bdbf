package dev.hitcurve.replay.linux;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Specialized;
import dev.hitcurve.replay.cache.layer.Expiring;

/** Builds the {@code linux} policy from as many of its parts as the stream allows. */
public final class Linux {
  /** The kernel's own default for {@code read_ahead_kb}. */
  public static final long DEFAULT_READ_AHEAD_BYTES = 128 << 10;

  private Linux() {}

  /** Whether read-ahead and write-back can be modelled: a sample has no neighbouring pages. */
  public static boolean modelsDevice(References stream) {
    return stream.files() != null && !stream.sample().isPartial();
  }

  /** Whether this is an application's file I/O, and not a trace from beneath a page cache. */
  public static boolean serves(References stream) {
    return stream.files() != null && stream.name().equals("files");
  }

  public static Cache cache(Setup setup) {
    FileLog log = setup.stream().files();
    Cache cache =
        log != null && modelsDevice(setup.stream())
            ? new PageCache(setup, log)
            : Specialized.bounded(setup, new ActiveInactive(setup, setup.keys()));
    return setup.expiry().applies() ? new Expiring(setup, cache) : cache;
  }
}
