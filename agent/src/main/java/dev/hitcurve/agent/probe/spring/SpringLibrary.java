package dev.hitcurve.agent.probe.spring;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.facade.FacadeLibrary;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Getter;
import dev.hitcurve.trace.Attributes;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A Spring cache over a library that has a probe only lends it its name, since that probe sees
 * more. Any other is recorded here.
 */
final class SpringLibrary extends FacadeLibrary {
  static final SpringLibrary INSTANCE = new SpringLibrary();
  static final Getter STORE = new Getter("getNativeCache");

  private static final int MAP_ENTRY_BYTES = 40;

  private SpringLibrary() {
    super("spring", "org.springframework.cache.Cache");
  }

  @Override
  protected @Nullable Contents contentsOf(Object cache) {
    return Contents.ofMap(STORE.of(cache));
  }

  /** Nothing records in Spring's place. */
  @Override
  protected @Nullable Object coreOf(Object facade) {
    return null;
  }

  @Override
  protected void describe(Object cache, CacheSettings settings)
      throws ReflectiveOperationException {
    if (decoratedBy(cache) != null) {
      settings.ignore();
      return;
    }
    String name = nameOf(cache);
    if (name != null) {
      settings.name(name);
      settings.set(Attributes.NAMED_BY, "spring");
    }
    Object store = STORE.of(cache);
    if (store == null || store == cache || !settings.handOverTo(store)) {
      settings.entryOverhead(MAP_ENTRY_BYTES);
      settings.loadsMayBeUnseen();
      if (!(store instanceof ConcurrentHashMap)) {
        settings.unmodelled("the store's own bound and expiry");
      }
    }
  }
}
