package dev.hitcurve.agent.probe.recipe;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheProbe;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lists the classes that have a {@link Recipe}. A recipe is loaded only when one of its classes is,
 * so a library that is absent costs a comparison of names.
 */
public final class RecipeProbe implements CacheProbe {
  /** Takes a class's name with slashes. Only its end counts, which relocation keeps. */
  static @Nullable Recipe recipeFor(String name) {
    if (name.endsWith("/mvstore/FileStore")
        || name.endsWith("/mvstore/MVStore")
        || name.endsWith("/mvstore/cache/CacheLongKeyLIRS")) {
      return H2Recipe.INSTANCE;
    } else if (name.endsWith("/derby/impl/services/cache/ConcurrentCache")) {
      return DerbyRecipe.INSTANCE;
    } else if (name.endsWith("/search/LRUQueryCache")
        || name.endsWith("/search/LRUQueryCache$LeafCache")) {
      return QueryCacheRecipe.INSTANCE;
    } else if (name.endsWith("/cache2k/core/HeapCache")
        || name.endsWith("/cache2k/core/WiredCache")
        || name.endsWith("/cache2k/core/EntryAction")) {
      return Cache2kRecipe.INSTANCE;
    } else if (name.endsWith("/map/LRUMap")
        || name.endsWith("/map/AbstractLinkedMap")
        || name.endsWith("/map/AbstractHashedMap")) {
      return name.contains("/collections") ? CommonsRecipe.INSTANCE : null;
    } else if (name.endsWith("/springframework/util/ConcurrentLruCache")) {
      return SpringLruRecipe.INSTANCE;
    }
    return name.endsWith("/jackson/databind/util/LRUMap") ? JacksonRecipe.INSTANCE : null;
  }

  @Override
  public String subject() {
    return "A cache";
  }

  @Override
  public Class<?> hookMethods() {
    return RecipeHooks.class;
  }

  @Override
  public CacheLibrary library() {
    return RecipeLibrary.INSTANCE;
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    Recipe recipe = recipeFor(type.name());
    return recipe == null ? List.of() : recipe.hooksFor(type);
  }
}
