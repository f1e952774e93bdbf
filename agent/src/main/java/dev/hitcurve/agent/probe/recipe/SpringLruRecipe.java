package dev.hitcurve.agent.probe.recipe;

import static dev.hitcurve.agent.weave.Value.THIS;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import dev.hitcurve.trace.Attributes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Spring's {@code ConcurrentLruCache}: a map with a queue in 5.3, and with linked nodes since 6.
 */
final class SpringLruRecipe extends Recipe {
  static final Recipe INSTANCE = new SpringLruRecipe();

  private SpringLruRecipe() {
    super("concurrentlrucache", "org.springframework.util.ConcurrentLruCache");
  }

  @Override
  List<Hook> hooksFor(ClassHeader type) {
    return new RecipePlaces(THIS)
        .built()
        .missesAt("get(*", "*Function.apply(*")
        .loadsAt("get(*", "*Function.apply(*")
        .checks("contains(*")
        .removes("remove(*")
        .clears("clear()V")
        .hooks;
  }

  @Override
  void describe(Object cache, CacheSettings settings) throws NoSuchFieldException {
    settings.set(Attributes.POLICY, "lru");
    settings.bound((Long) Fields.get(cache, hasNodes(cache) ? "capacity" : "sizeLimit"), false);
  }

  @Override
  @Nullable Contents contentsOf(Object cache) {
    Contents contents = Contents.ofMap(Fields.find(cache, "cache"));
    if (contents != null && hasNodes(cache)) {
      contents.valuesAreWrapped(0);
    }
    return contents;
  }

  private static boolean hasNodes(Object cache) {
    return Fields.find(cache, "capacity") != null;
  }
}
