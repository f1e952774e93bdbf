package dev.hitcurve.agent.probe.recipe;

import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;
import static dev.hitcurve.agent.weave.Value.callArgument;
import static dev.hitcurve.agent.weave.Value.constant;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import dev.hitcurve.trace.Attributes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Derby's page cache. Its other caches are of the same class, and are left out. */
final class DerbyRecipe extends Recipe {
  static final Recipe INSTANCE = new DerbyRecipe();

  private DerbyRecipe() {
    super("derby", "org.apache.derby.");
  }

  @Override
  List<Hook> hooksFor(ClassHeader type) {
    Value[] pages = {THIS, THIS.field("name"), constant("PageCache")};
    RecipePlaces places =
        RecipePlaces.picking("find*|create(*|remove(*|discard(*", "ifNamed", pages);
    return places
        .add(Hook.in("<init>(*").onReturn("ifNamed", pages).into(places.cache))
        .add(Hook.in("<init>(*").onReturn("built", places.cache))
        .missesAt("find(*", "*.insertIntoFreeSlot(*")
        .loadsAt("find(*", "*.setIdentity(*")
        .gets("findCached(*")
        .add(
            Hook.in("create(*")
                .afterCall("*.createIdentity(*", "putting", places.cache, argument(0), RESULT))
        .add(
            Hook.in("remove(*|discard(*")
                .beforeCall("*.removeEntry(*", "removing", places.cache, callArgument(0)))
        .hooks;
  }

  @Override
  void describe(Object cache, CacheSettings settings) throws NoSuchFieldException {
    String database = baseName(Fields.get(Fields.get(cache, "holderFactory"), "dataDirectory"));
    settings.name("Derby." + database);
    settings.set(Attributes.STORED_IN, database + "/seg0");
    settings.set(Attributes.POLICY, "clock:marked=1");
    settings.bound((Long) Fields.get(cache, "maxSize"), false);
  }

  @Override
  @Nullable Contents contentsOf(Object cache) {
    Contents contents = Contents.ofMap(Fields.find(cache, "cache"));
    if (contents != null) {
      contents.valuesAreRecycled();
      // Each page leads to the clock and to the store, and so to all the others.
      for (Object shared : Fields.heldBy(cache)) {
        contents.ownedBy(shared);
      }
    }
    return contents;
  }

  @Override
  boolean isClosed(Object cache) {
    return Boolean.TRUE.equals(Fields.find(cache, "stopped"));
  }
}
