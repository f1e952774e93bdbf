package dev.hitcurve.library.policy;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hitcurve.model.habit.LoadedAttributes;
import dev.hitcurve.model.step.Note;
import dev.hitcurve.replay.cache.Cache;
import dev.hitcurve.replay.cache.Cursor;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.cache.Setup;
import dev.hitcurve.replay.cache.layer.Expiring;
import java.time.Duration;
import java.util.Map;

/** Caffeine itself, on the trace's clock and with its maintenance on the replaying thread. */
public final class CaffeineCache extends RealCache {
  public static Cache cache(Setup setup) {
    Cache cache = new CaffeineCache(setup);
    return setup.expiry().isByEntry() && !hasOwnExpiry(setup) ? new Expiring(setup, cache) : cache;
  }

  /** The application's sweeps free their room at once, which Caffeine's timers do not. */
  private static boolean hasOwnExpiry(Setup setup) {
    return setup.expiry().isByEntry()
        && !setup.expiry().isFixed()
        && !LoadedAttributes.AGE.equals(
            setup.stream().description().text(LoadedAttributes.SWEEPS_BY));
  }

  private CaffeineCache(Setup setup) {
    super(setup, build(setup));
    SeededDice.restart();
  }

  private static Map<Long, Integer> build(Setup setup) {
    Caffeine<Object, Object> builder =
        Caffeine.newBuilder().executor(Runnable::run).ticker(setup.cursor()::time);
    if (hasOwnExpiry(setup)) {
      builder.expireAfter(new ByEntry(setup.expiry(), setup.cursor()));
    }
    if (setup.expiry().afterWrite() != Expiry.NEVER) {
      builder.expireAfterWrite(Duration.ofNanos(setup.expiry().afterWrite()));
    }
    if (setup.expiry().afterAccess() != Expiry.NEVER) {
      builder.expireAfterAccess(Duration.ofNanos(setup.expiry().afterAccess()));
    }
    return setup.weights().vary()
        ? builder
            .maximumWeight(setup.capacity())
            .weigher((Long key, Integer weight) -> weight)
            .build()
            .asMap()
        : builder.maximumSize(setup.capacity()).<Long, Integer>build().asMap();
  }

  /** Gives entries the lifetimes that their steps have. */
  private record ByEntry(Expiry expiry, Cursor cursor)
      implements com.github.benmanes.caffeine.cache.Expiry<Object, Object> {
    @Override
    public long expireAfterCreate(Object key, Object value, long now) {
      return expiry.ofNewEntry(cursor.note());
    }

    @Override
    public long expireAfterUpdate(Object key, Object value, long now, long left) {
      return expireAfterRead(key, value, now, left);
    }

    @Override
    public long expireAfterRead(Object key, Object value, long now, long left) {
      long renewal = Note.renewal(cursor.note());
      return renewal == Note.NO_LIFETIME ? left : renewal;
    }
  }
}
