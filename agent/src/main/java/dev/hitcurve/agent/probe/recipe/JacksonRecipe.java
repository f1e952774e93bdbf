package dev.hitcurve.agent.probe.recipe;

import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import dev.hitcurve.trace.Attributes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Jackson's {@code LRUMap}, from 2.14 on. Before that it was no LRU, and emptied itself when full.
 */
final class JacksonRecipe extends Recipe {
  static final Recipe INSTANCE = new JacksonRecipe();

  private JacksonRecipe() {
    super("jackson-lrumap", "com.fasterxml.jackson.databind.util.");
  }

  @Override
  List<Hook> hooksFor(ClassHeader type) {
    if (!type.mayMention("maximumCapacity")) {
      return List.of();
    }
    return new RecipePlaces(THIS)
        .built()
        .gets("get(*")
        .puts("put(*")
        .add(Hook.in("putIfAbsent(*").onReturn("ensured", THIS, argument(0), argument(1), RESULT))
        .clears("clear()V")
        .hooks;
  }

  @Override
  void describe(Object map, CacheSettings settings) throws NoSuchFieldException {
    settings.set(Attributes.POLICY, "lru");
    settings.bound((Long) Fields.get(map, "_maxEntries"), false);
  }

  @Override
  @Nullable Contents contentsOf(Object map) {
    Contents contents = Contents.ofMap(Fields.find(Fields.find(map, "_map"), "data"));
    if (contents != null) {
      contents.valuesAreWrapped(0);
    }
    return contents;
  }
}
