package dev.hitcurve.agent.probe.recipe;

import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.callArgument;
import static dev.hitcurve.agent.weave.Value.constant;

import dev.hitcurve.agent.cache.CacheSettings;
import dev.hitcurve.agent.cache.CacheStream;
import dev.hitcurve.agent.inspect.Contents;
import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.record.Description;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import dev.hitcurve.trace.Attributes;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The cache of pages in H2's MVStore. The store stands for it, since that has the file's name, and
 * keeps a second cache of the same class that no setting changes.
 */
final class H2Recipe extends Recipe {
  static final Recipe INSTANCE = new H2Recipe();

  private static final String CACHE = "*/CacheLongKeyLIRS.";
  private static final String DATABASE = ".mv.db";

  /** What H2 adds to each page's weight, in the versions whose weights are of type long. */
  private static final long ENTRY_BYTES = 112;

  private H2Recipe() {
    super("h2", "org.h2.");
  }

  @Override
  List<Hook> hooksFor(ClassHeader type) {
    if (type.name().endsWith("LIRS")) {
      return List.of(Hook.in("get(J)*").afterCall("*.find(*", "foundNode", THIS, RESULT));
    }
    // The cache moved from MVStore to FileStore in 2.2.
    if (!type.mayMention("cachePage")) {
      return List.of();
    }
    Value key = callArgument(0);
    Value own = Value.local(Object.class);
    Hook.Methods stores = Hook.in("cachePage(*");
    Hook.Methods anywhere = Hook.in("*");
    Hook.Methods resizes = Hook.in("setCacheSize(*");
    return List.of(
        Hook.in("<init>(*").onReturn("built", THIS),
        // Before 2.2 the constructor reads the first pages.
        Hook.in("readStoreHeader()V").onEntry("built", THIS).optional(),
        Hook.in("readPage*").afterCall(CACHE + "get(*", "gotNumber", THIS, key, RESULT),
        stores
            .beforeCall(
                CACHE + "put(*I)*", "puttingNumber", THIS, key, callArgument(2), constant(0L))
            .optional(),
        stores
            .beforeCall(
                CACHE + "put(*J)*",
                "puttingNumber",
                THIS,
                key,
                callArgument(2),
                constant(ENTRY_BYTES))
            .optional(),
        anywhere
            .beforeCall(CACHE + "remove(*", "ifSame", THIS, Value.RECEIVER, THIS.field("cache"))
            .into(own)
            .optional(),
        anywhere.beforeCall(CACHE + "remove(*", "removingNumber", own, key).optional(),
        resizes.beforeCall(CACHE + "clear(*", "clearing", THIS),
        resizes.beforeCall(CACHE + "setMaxMemory(*", "resizing", THIS, callArgument(0)));
  }

  @Override
  void describe(Object store, CacheSettings settings) throws NoSuchFieldException {
    Object cache = Fields.get(store, "cache");
    Object file = Objects.requireNonNullElse(Fields.find(store, "fileStore"), store);
    String name = baseName(Objects.requireNonNullElse(Fields.find(file, "fileName"), "MVStore"));
    settings.set(Attributes.STORED_IN, name);
    settings.name("H2." + (name.endsWith(DATABASE) ? name.replace(DATABASE, "") : name));
    settings.set(Attributes.POLICY, "h2");
    settings.bound((Long) Fields.get(cache, "maxMemory"), true);
    settings.set(Attributes.WEIGHT_UNIT, Attributes.BYTES);
    Object[] segments = (Object[]) Fields.get(cache, "segments");
    Revivals.begin(cache, Fields.get(segments[0], "stack").getClass());
  }

  @Override
  void review(Object store, CacheStream stream, Description description) {
    double revived = Revivals.share(Fields.find(store, "cache"));
    description.set(
        Attributes.POLICY,
        revived < 0.005 ? "h2" : "h2:revived=" + Math.round(100 * revived) / 100.0);
  }

  @Override
  @Nullable Contents contentsOf(Object store) {
    if (!(Fields.find(Fields.find(store, "cache"), "segments") instanceof Object[] segments)) {
      return null;
    }
    Contents contents = new Contents();
    for (Object segment : segments) {
      contents.addTable(null, number(segment, "mapSize") - number(segment, "queue2Size"));
      contents.addWeight(number(segment, "usedMemory"));
    }
    return contents;
  }

  /** An MVStore is open in state 0. */
  @Override
  boolean isClosed(Object store) {
    return number(Objects.requireNonNullElse(Fields.find(store, "mvStore"), store), "state") != 0;
  }
}
