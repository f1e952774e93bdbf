package dev.hitcurve.agent.key;

import dev.hitcurve.agent.inspect.Layout;
import dev.hitcurve.agent.inspect.Layouts;
import dev.hitcurve.agent.inspect.PlainCollections;
import dev.hitcurve.agent.support.Headroom;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How to reach the content of the keys of one class. */
final class KeyType {
  enum Kind {
    EXACT_HASH_CODE,
    DOUBLE,
    UUID,
    ENUM,
    CLASS,
    TEXT,
    LIST,
    ARRAY,
    FIELDS,
    OPAQUE
  }

  /** Classes whose {@code hashCode()} loses nothing. */
  private static final Set<Class<?>> SMALL =
      Set.of(Boolean.class, Byte.class, Short.class, Character.class, Float.class);

  /** Classes that are equal exactly when their texts are. */
  private static final Set<String> TEXTUAL = Set.of("java.math.BigInteger", "java.math.BigDecimal");

  /** Classes that, like records, are equal exactly when their fields are. */
  private static final Set<String> STRUCTURAL =
      Set.of(
          "java.time.Duration",
          "java.time.Instant",
          "java.time.LocalDate",
          "java.time.LocalDateTime",
          "java.time.LocalTime",
          "java.time.YearMonth",
          "java.util.Optional");

  /** The key that Spring makes of several arguments, whichever library stores it. */
  static final String SIMPLE_KEY = "org/springframework/cache/interceptor/SimpleKey";

  private static final ClassValue<KeyType> TYPES =
      new ClassValue<>() {
        @Override
        protected KeyType computeValue(Class<?> type) {
          Headroom.require();
          return new KeyType(type);
        }
      };

  final String name;
  final long tag;
  final Layout.Field[] fields;
  private final Kind kind;

  private KeyType(Class<?> type) {
    Layout layout = layoutIfEqualByFields(type);
    name = type.getTypeName();
    kind = layout == null ? kindOfClass(type) : Kind.FIELDS;
    tag = KeyHasher.addText(0, type.getName());
    List<Layout.Field> lasting = new ArrayList<>();
    for (Layout.Field field : layout == null ? List.<Layout.Field>of() : layout.fields()) {
      if (!field.isTransient()) {
        lasting.add(field);
      }
    }
    fields = lasting.toArray(new Layout.Field[0]);
  }

  static KeyType of(Class<?> type) {
    return TYPES.get(type);
  }

  /** Going through a list of the application's own would run its code. */
  Kind kindOf(Object key) {
    return kind == Kind.LIST && !PlainCollections.isPlain(key) ? Kind.OPAQUE : kind;
  }

  private static Kind kindOfClass(Class<?> type) {
    if (SMALL.contains(type)) {
      return Kind.EXACT_HASH_CODE;
    } else if (type == Double.class) {
      return Kind.DOUBLE;
    } else if (type == UUID.class) {
      return Kind.UUID;
    } else if (type == Class.class) {
      return Kind.CLASS;
    } else if (Enum.class.isAssignableFrom(type)) {
      return Kind.ENUM;
    } else if (List.class.isAssignableFrom(type)) {
      return Kind.LIST;
    } else if (type.isArray()) {
      return Kind.ARRAY;
    }
    return TEXTUAL.contains(type.getName()) ? Kind.TEXT : Kind.OPAQUE;
  }

  private static @Nullable Layout layoutIfEqualByFields(Class<?> type) {
    boolean structural =
        STRUCTURAL.contains(type.getName()) || type.getName().equals(SIMPLE_KEY.replace('/', '.'));
    Layout layout = structural || type.getSuperclass() == Record.class ? Layouts.of(type) : null;
    return layout != null && (structural || layout.recordEquality()) ? layout : null;
  }
}
