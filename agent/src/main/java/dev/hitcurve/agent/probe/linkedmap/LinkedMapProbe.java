package dev.hitcurve.agent.probe.linkedmap;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.context.Slot;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.support.WeakIdentityMap;
import dev.hitcurve.agent.weave.ClassHeader;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Probe;
import dev.hitcurve.agent.weave.Weaver;
import dev.hitcurve.trace.Attributes;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A subclass inherits most of its methods, so the hooks go into the JDK's maps. They do only once
 * the application has built such a map. {@code HashMap.get} and {@code put} never get any.
 */
public final class LinkedMapProbe implements Probe {
  static final Slot<LinkedMapProbe> SLOT = new Slot<>();

  final WeakIdentityMap<LruMap> maps = new WeakIdentityMap<>();
  private final AtomicBoolean wanted = new AtomicBoolean();

  public LinkedMapProbe(Context context) {
    Recording recording = context.recording();
    context.fill(SLOT, this);
    if (recording.description().get(Attributes.ATTACHED) != null) {
      LinkedMapLibrary.warmUp();
      wanted.set(true);
    }
  }

  @Override
  public String subject() {
    return "LinkedHashMap";
  }

  @Override
  public Class<?> hookMethods() {
    return LinkedMapHooks.class;
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    if (!type.isJdk()) {
      return type.hasDirectSupertype("java/util/LinkedHashMap") && type.mayMention("(IFZ)V")
          ? LinkedMapPlaces.subclass()
          : List.of();
    }
    if (wanted.get() && type.name().equals("java/util/LinkedHashMap")) {
      return LinkedMapPlaces.linkedHashMap();
    }
    return wanted.get() && type.name().equals("java/util/HashMap")
        ? LinkedMapPlaces.hashMap()
        : List.of();
  }

  void hookTheJdk() {
    if (!wanted.get()) {
      LinkedMapLibrary.warmUp();
      if (wanted.compareAndSet(false, true)) {
        Weaver.reweave(HashMap.class, LinkedHashMap.class);
      }
    }
  }
}
