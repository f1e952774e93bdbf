package dev.hitcurve.agent.profile;

import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.support.Access;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds up the objects that an entry reaches. It reads fields and runs none of their code. */
final class ObjectWalk {
  private static final int MOST_OBJECTS = 10_000;

  private final int[] shared;
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The nearest first. */
  private final List<Object> reached = new ArrayList<>();

  /** Leaves out the objects with these sorted identity hashes. */
  ObjectWalk(int[] shared) {
    this.shared = shared;
  }

  long measure(@Nullable Object key, Object value) {
    reach(key);
    reach(value);
    long bytes = 0;
    for (int i = 0; i < reached.size(); i++) {
      Object object = reached.get(i);
      if (Arrays.binarySearch(shared, System.identityHashCode(object)) < 0) {
        bytes += Access.sizeOf(object);
        follow(object);
      }
    }
    return bytes;
  }

  /** Sorted identity hashes, which keep nothing alive. */
  int[] reached(int most) {
    int[] hashes = new int[Math.min(most, reached.size())];
    for (int i = 0; i < hashes.length; i++) {
      hashes[i] = System.identityHashCode(reached.get(i));
    }
    Arrays.sort(hashes);
    return hashes;
  }

  private void follow(Object object) {
    List<Object> held =
        object instanceof Object[] elements ? Arrays.asList(elements) : Fields.heldBy(object);
    for (int i = 0; i < held.size() && reached.size() < MOST_OBJECTS; i++) {
      reach(held.get(i));
    }
  }

  private void reach(@Nullable Object object) {
    if (object != null && !outlivesEntries(object) && seen.add(object)) {
      reached.add(object);
    }
  }

  private static boolean outlivesEntries(Object object) {
    return object instanceof Class
        || object instanceof ClassLoader
        || object instanceof Module
        || object instanceof Thread
        || object instanceof Enum;
  }
}
