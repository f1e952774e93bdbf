package dev.hitcurve.agent.probe.recipe;

import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.support.NamedType;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import dev.hitcurve.trace.Attributes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code LRUMap} of Commons Collections 3 and 4, which inherits all but its {@code get}. */
final class CommonsRecipe extends Recipe {
  static final Recipe INSTANCE = new CommonsRecipe();

  private static final NamedType LRU_MAP = new NamedType(".map.LRUMap");

  private CommonsRecipe() {
    super("commons-lrumap", "org.apache.commons.collections");
  }

  @Override
  List<Hook> hooksFor(ClassHeader type) {
    if (type.name().endsWith("/LRUMap")) {
      Hook get = Hook.in("get(*").afterCall("*.getEntry(*", "got", THIS, argument(0), RESULT);
      return new RecipePlaces(THIS).built().add(get).hooks;
    } else if (type.name().endsWith("/AbstractLinkedMap")) {
      String views = "create*Iterator(*|mapIterator(*|orderedMapIterator(*";
      RecipePlaces places = RecipePlaces.picking(views, "ifLruMap", THIS);
      return places.add(Hook.in(views).onEntry("browsing", places.cache)).hooks;
    }
    return RecipePlaces.picking("put(*|containsKey(*|remove(*|clear()V", "ifLruMap", THIS)
        .puts("put(*")
        .checks("containsKey(*")
        .removes("remove(*")
        .clears("clear()V")
        .hooks;
  }

  @Override
  void describe(Object map, CacheSettings settings) throws NoSuchFieldException {
    settings.set(Attributes.POLICY, "lru");
    settings.bound((Long) Fields.get(map, "maxSize"), false);
  }

  @Override
  Contents contentsOf(Object map) {
    Contents contents = new Contents();
    contents.addTable(Fields.find(map, "data"), number(map, "size"));
    return contents;
  }

  @Override
  @Nullable Object coreOf(Object map) {
    return LRU_MAP.isInstance(map) ? map : null;
  }
}
