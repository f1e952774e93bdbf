package dev.hitcurve.agent.support;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A class or interface that the agent knows only by the end of its name, which relocation keeps.
 */
public final class NamedType extends ClassValue<Optional<Class<?>>> {
  private final String suffix;

  public NamedType(String suffix) {
    this.suffix = suffix;
  }

  public boolean isInstance(@Nullable Object object) {
    return object != null && get(object.getClass()).isPresent();
  }

  /** The type itself, as the loader of one of its instances sees it. */
  public Class<?> of(Object instance) {
    return get(instance.getClass()).orElseThrow();
  }

  @Override
  protected Optional<Class<?>> computeValue(Class<?> type) {
    if (type.getName().endsWith(suffix)) {
      return Optional.of(type);
    }
    for (Class<?> implemented : type.getInterfaces()) {
      if (get(implemented).isPresent()) {
        return get(implemented);
      }
    }
    return type.getSuperclass() == null ? Optional.empty() : get(type.getSuperclass());
  }
}
