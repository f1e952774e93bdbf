package dev.hitcurve.agent.profile.heap;

import dev.hitcurve.agent.inspect.Fields;
import dev.hitcurve.agent.inspect.Layout;
import dev.hitcurve.agent.support.Memory;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Visits the objects that some roots hold, the nearest first. It reads fields and runs none of
 * their code. Each object comes with its <i>place</i>, a hash of the classes and fields that led to
 * it, and with the mark that was given to its holder.
 */
abstract class ObjectWalk {
  static final int PLACE_BITS = 19;

  /** The mark for an object whose fields are not followed. */
  static final int STOP = -1;

  /** Deeper than this, a place depends only on the last step, or a list would have thousands. */
  private static final int DEEPEST_PLACE = 7;

  private static final int DEPTH_BITS = 3;
  private static final int SEARCHED_IN_TURN = 24;
  private static final long REFERENT = Memory.offset(Reference.class, "referent");

  /** The objects visited by all walks so far, and some for the empty elements of arrays. */
  long work;

  private final List<Object> fence;
  private final List<Object> reached = new ArrayList<>();

  /** For each object its mark, depth and place. */
  private int[] notes = new int[SEARCHED_IN_TURN];

  private @Nullable Set<Object> seen;
  private int most;
  private boolean cut;

  /** The walk does not enter the objects of the fence. */
  ObjectWalk(List<Object> fence) {
    this.fence = fence;
  }

  /** Returns the mark for the objects that it holds, or {@link #STOP}. */
  abstract int visit(Object object, int place, int mark);

  /** Starts over, and will reach no more than so many objects. */
  final void begin(int mostObjects) {
    reached.clear();
    seen = null;
    most = mostObjects;
    cut = false;
  }

  final void skip(@Nullable Object object) {
    reach(object, STOP, 0, 0);
  }

  /** The role, such as key or value, sets its place apart from those of other roots. */
  final void root(@Nullable Object object, int role) {
    reach(object, 0, 0, role);
  }

  /** Returns false if there were too many objects. */
  final boolean walk() {
    for (int i = 0; i < reached.size(); i++) {
      int note = notes[i];
      int place = note & ((1 << PLACE_BITS) - 1);
      int mark = note >> (PLACE_BITS + DEPTH_BITS);
      mark = mark == STOP ? STOP : visit(reached.get(i), place, mark);
      if (mark != STOP) {
        follow(reached.get(i), mark, (note >> PLACE_BITS) & DEEPEST_PLACE, place);
      }
    }
    work += reached.size();
    return !cut;
  }

  /** The nearest first. */
  final List<Object> reached() {
    return reached;
  }

  private void follow(Object object, int mark, int depth, int place) {
    int deeper = Math.min(DEEPEST_PLACE, depth + 1);
    int way = 1021 * (depth < DEEPEST_PLACE ? place : object.getClass().getName().hashCode());
    if (object instanceof Object[] elements) {
      work += elements.length / 16;
      for (int i = 0; i < elements.length && !cut; i++) {
        reach(elements[i], mark, deeper, way);
      }
      return;
    }
    for (Layout.Field field : Fields.references(object.getClass())) {
      reach(field.get(object), mark, deeper, way + (int) field.offset());
    }
    if (object instanceof SoftReference) {
      // Its get() would count as a use, and keep the value for longer.
      reach(Memory.reference(object, REFERENT), mark, deeper, way);
    }
  }

  private void reach(@Nullable Object object, int mark, int depth, int way) {
    if (object == null || outlivesEntries(object) || wasReached(object)) {
      return;
    } else if (reached.size() >= most) {
      cut = true;
      return;
    }
    if (reached.size() == notes.length) {
      notes = Arrays.copyOf(notes, 2 * notes.length);
    }
    int place = (way * 0x9e3779b9 + object.getClass().getName().hashCode()) * 0x9e3779b9;
    notes[reached.size()] =
        (mark << DEPTH_BITS | depth) << PLACE_BITS | place >>> (Integer.SIZE - PLACE_BITS);
    reached.add(object);
  }

  /** Most entries are a handful of objects, which then need no identity hash. */
  private boolean wasReached(Object object) {
    if (seen == null && reached.size() >= SEARCHED_IN_TURN) {
      seen = Collections.newSetFromMap(new IdentityHashMap<>());
      seen.addAll(fence);
      seen.addAll(reached);
    }
    return seen != null ? !seen.add(object) : has(reached, object) || has(fence, object);
  }

  private static boolean has(List<Object> objects, Object wanted) {
    for (int i = 0; i < objects.size(); i++) {
      if (objects.get(i) == wanted) {
        return true;
      }
    }
    return false;
  }

  private static boolean outlivesEntries(Object object) {
    return object instanceof Class
        || object instanceof ClassLoader
        || object instanceof Module
        || object instanceof Thread
        || object instanceof Enum;
  }
}
