package dev.hitcurve.agent.probe.recipe;

import dev.hitcurve.agent.cache.CacheLibrary;
import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.profile.CallSite;
import dev.hitcurve.agent.record.RecordedStream;
import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Hands each cache to the {@link Recipe} of its class, so that hooks need not know which. */
final class RecipeLibrary extends CacheLibrary {
  static final CacheLibrary INSTANCE = new RecipeLibrary();

  private RecipeLibrary() {
    super("library");
  }

  @Override
  protected void describe(Object cache, CacheSettings settings) throws NoSuchFieldException {
    settings.set(Attributes.LIBRARY, recipeOf(cache).library);
    recipeOf(cache).describe(cache, settings);
  }

  @Override
  protected String[] internalClasses(Object cache) {
    // A relocated copy is known only by its classes.
    List<String> own = new ArrayList<>(List.of(CallSite.classesOf(cache)));
    own.add(recipeOf(cache).ownPackage);
    return own.toArray(new String[0]);
  }

  @Override
  protected @Nullable Object coreOf(Object facade) {
    Recipe recipe = find(facade.getClass());
    return recipe == null ? null : recipe.coreOf(facade);
  }

  @Override
  protected @Nullable Contents contentsOf(Object cache) {
    CacheStream stream = streamIfUsed(cache);
    RecordedStream recorded = stream.stream();
    if (recorded != null) {
      recipeOf(cache).review(cache, stream, recorded.description());
    }
    return recipeOf(cache).contentsOf(cache);
  }

  @Override
  protected boolean isClosed(Object cache) {
    return recipeOf(cache).isClosed(cache);
  }

  private static Recipe recipeOf(Object cache) {
    return Objects.requireNonNull(find(cache.getClass()));
  }

  private static @Nullable Recipe find(@Nullable Class<?> type) {
    Recipe recipe = type == null ? null : RecipeProbe.recipeFor(type.getName().replace('.', '/'));
    return recipe != null || type == null ? recipe : find(type.getSuperclass());
  }
}
