package dev.hitcurve.replay.linux;

import dev.hitcurve.model.FileLog;
import dev.hitcurve.model.References;
import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Choice;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.Specialized;
import dev.hitcurve.replay.cache.layer.Expiring;
import dev.hitcurve.replay.linux.lists.ListsPolicy;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds the {@code linux} policy from as many of its parts as the stream allows. */
public final class Linux {
  /** The kernel's own default for {@code read_ahead_kb}. */
  public static final long DEFAULT_READ_AHEAD_BYTES = 128 << 10;

  /** In place of a read-ahead: that of each file's device, or the default where it is unknown. */
  public static final long RECORDED_READ_AHEAD = -1;

  /** Chooses the multi-generation LRU or the two lists. Without it, the recording does. */
  public static final Choice.Parameter MGLRU = Choice.Parameter.onOrOff("mglru");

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
            : Specialized.bounded(setup, new ListsPolicy(setup, usesGenerations(setup)));
    return setup.expiry().applies() ? new Expiring(setup, cache) : cache;
  }

  /** Whether a policy with these parameters has the multi-generation LRU; null if nothing says. */
  public static @Nullable Boolean mglru(References stream, Map<String, Double> parameters) {
    double chosen = parameters.getOrDefault(MGLRU.name(), MGLRU.byDefault());
    return chosen == MGLRU.byDefault()
        ? new RecordedKernel(stream).mglru()
        : (Boolean) (chosen == 1);
  }

  /**
   * The share of the page reads that go on in the page where their descriptor's last one ended.
   * They hit at any size, and so tell nothing about it.
   */
  public static double shareWithinAPage(References stream) {
    FileLog log = stream.files();
    if (log == null || !log.isComplete()) {
      return 0;
    }
    var windows = new Descriptors<>(ReadAhead::new);
    long page = stream.pageBytes();
    long within = 0;
    for (FileLog.Entry event = log.entries(); event.next(); ) {
      if (event.op() == Op.READ && event.length() > 0 && !event.has(FileMarks.DIRECT)) {
        within += windows.of(event).begins(event.offset() / page, (event.end() - 1) / page) ? 1 : 0;
      }
    }
    return (double) within / (double) Math.max(1, stream.sample().lookups());
  }

  static boolean usesGenerations(Setup setup) {
    return Boolean.TRUE.equals(mglru(setup.stream(), setup.parameters()));
  }
}
