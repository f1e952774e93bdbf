package dev.hitcurve.library.spring;

import dev.hitcurve.library.entry.CacheLibrary;
import dev.hitcurve.library.entry.JavaSource;
import dev.hitcurve.model.Description;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import java.util.Optional;

/** Spring's default, a map that cannot be given a limit. The way to one is Caffeine. */
public final class SpringMap implements CacheLibrary {

  @Override
  public String name() {
    return "spring";
  }

  /** Older traces do not name the store, but list the settings of any other as left out. */
  @Override
  public boolean serves(Description stream) {
    String store = stream.text(Attributes.STORE);
    return CacheLibrary.super.serves(stream)
        && (store == null ? stream.text(Attributes.UNMODELLED) == null : store.equals("map"));
  }

  @Override
  public boolean lacksPolicy() {
    return true;
  }

  @Override
  public boolean isSetInSource(Description stream) {
    return false;
  }

  /** Without its asynchronous mode, the manager's other caches would refuse to give futures. */
  @Override
  public Optional<String> sizeLine(Description stream, Capacity size) {
    boolean futures = stream.flag(Attributes.SERVES_FUTURES);
    return Optional.of(
        """
        // The CacheManager bean, with caffeine and spring-context-support as dependencies:
        CaffeineCacheManager manager = new CaffeineCacheManager();
        %smanager.registerCustomCache(%s, Caffeine.newBuilder().maximumSize(%s).%s());"""
            .formatted(
                futures ? "manager.setAsyncCacheMode(true);\n" : "",
                JavaSource.string(stream.ownName()),
                JavaSource.literal(size.limit()),
                futures ? "buildAsync" : "build"));
  }
}
