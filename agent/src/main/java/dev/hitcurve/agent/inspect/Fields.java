package dev.hitcurve.agent.inspect;

import dev.hitcurve.agent.support.Threads;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an object's fields, as far as {@link Layouts} knows them. Values are boxed. */
public final class Fields {
  private Fields() {}

  /** Null if the object is, or if it has no such field. */
  public static @Nullable Object find(@Nullable Object owner, String name) {
    Layout.Field field = owner == null ? null : named(owner.getClass(), name);
    return owner == null || field == null ? null : field.get(owner);
  }

  /** A field that has to be there, and to be set. */
  public static Object get(Object owner, String name) throws NoSuchFieldException {
    Object value = find(owner, name);
    if (value == null) {
      throw new NoSuchFieldException(owner.getClass().getName() + "." + name);
    }
    return value;
  }

  /** A field of the class or of a superclass. */
  public static Layout.@Nullable Field named(Class<?> type, String name) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Layout.Field field : declaredIn(owner)) {
        if (field.name().equals(name)) {
          return field;
        }
      }
    }
    return null;
  }

  /** The objects that its fields hold. What a weak or soft reference points to is not held. */
  public static List<Object> heldBy(Object object) {
    List<Object> held = new ArrayList<>();
    for (Layout.Field field : references(object.getClass())) {
      Object value = field.get(object);
      if (value != null) {
        held.add(value);
      }
    }
    return held;
  }

  /** The fields in which its instances hold objects. Not to be changed. */
  public static Layout.Field[] references(Class<?> type) {
    return Threads.isAgents() ? References.BY_CLASS.get(type) : References.of(type);
  }

  /** Only the agent's threads are sure to find every layout, so only their answers are kept. */
  private static final class References extends ClassValue<Layout.Field[]> {
    static final References BY_CLASS = new References();

    @Override
    protected Layout.Field[] computeValue(Class<?> type) {
      return of(type);
    }

    static Layout.Field[] of(Class<?> type) {
      List<Layout.Field> fields = new ArrayList<>();
      for (Class<?> owner = type;
          owner != null && owner != Reference.class;
          owner = owner.getSuperclass()) {
        for (Layout.Field field : declaredIn(owner)) {
          if (field.isReference()) {
            fields.add(field);
          }
        }
      }
      return fields.toArray(new Layout.Field[0]);
    }
  }

  private static List<Layout.Field> declaredIn(Class<?> type) {
    Layout layout = type.isArray() ? null : Layouts.of(type);
    return layout == null ? List.of() : layout.fields();
  }
}
