package dev.hitcurve.agent.key;

import dev.hitcurve.agent.inspect.ClassFiles;
import dev.hitcurve.agent.inspect.Layout;
import dev.hitcurve.agent.inspect.Layouts;
import dev.hitcurve.agent.inspect.PlainCollections;
import dev.hitcurve.agent.key.equality.Equality;
import dev.hitcurve.agent.support.Headroom;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    URI,
    LOCALE,
    DATE,
    ARGUMENTS,
    LIST,
    SET,
    MAP,
    /** Equal exactly when all its fields are, as a record is. */
    FIELDS,
    /** The same, but the fields are arrays whose elements count. */
    DEEP_FIELDS,
    /** As its {@code equals} says. */
    PARTS,
    IDENTITY,
    OPAQUE
  }

  private static final Map<String, Kind> KNOWN =
      Map.ofEntries(
          Map.entry("java.lang.Boolean", Kind.EXACT_HASH_CODE),
          Map.entry("java.lang.Byte", Kind.EXACT_HASH_CODE),
          Map.entry("java.lang.Short", Kind.EXACT_HASH_CODE),
          Map.entry("java.lang.Character", Kind.EXACT_HASH_CODE),
          Map.entry("java.lang.Float", Kind.EXACT_HASH_CODE),
          Map.entry("java.lang.Double", Kind.DOUBLE),
          Map.entry("java.lang.Class", Kind.CLASS),
          Map.entry("java.lang.Object", Kind.IDENTITY),
          Map.entry("java.util.UUID", Kind.UUID),
          Map.entry("java.math.BigInteger", Kind.TEXT),
          Map.entry("java.math.BigDecimal", Kind.TEXT),
          Map.entry("sun.nio.fs.UnixPath", Kind.TEXT),
          Map.entry("java.io.File", File.separatorChar == '/' ? Kind.TEXT : Kind.OPAQUE),
          Map.entry(Arguments.class.getName(), Kind.ARGUMENTS),
          Map.entry("java.util.Locale", Kind.LOCALE),
          Map.entry("java.net.URI", Kind.URI),
          Map.entry("java.util.Date", Kind.DATE),
          Map.entry("java.sql.Date", Kind.DATE),
          Map.entry("java.sql.Time", Kind.DATE),
          Map.entry("java.sql.Timestamp", Kind.DATE),
          Map.entry("java.time.Duration", Kind.FIELDS),
          Map.entry("java.time.Instant", Kind.FIELDS),
          Map.entry("java.time.LocalDate", Kind.FIELDS),
          Map.entry("java.time.LocalDateTime", Kind.FIELDS),
          Map.entry("java.time.LocalTime", Kind.FIELDS),
          Map.entry("java.time.YearMonth", Kind.FIELDS),
          Map.entry("java.util.Optional", Kind.FIELDS),
          Map.entry("java.util.OptionalInt", Kind.FIELDS),
          Map.entry("java.util.OptionalLong", Kind.FIELDS));

  /** The key that Spring makes of several arguments, whichever library stores it. */
  static final String SIMPLE_KEY = "org/springframework/cache/interceptor/SimpleKey";

  private static final ClassValue<WhichType> TYPES =
      new ClassValue<>() {
        @Override
        protected WhichType computeValue(Class<?> type) {
          Headroom.require();
          WhichType question = new WhichType(type);
          KeyType known = known(type);
          if (known != null) {
            question.settle(known);
          }
          return question;
        }
      };

  final long tag;
  final Layout.Field[] fields;
  final Part[] parts;

  /** For {@link Kind#PARTS}. */
  final Equality.@Nullable Terms terms;

  private final Kind kind;

  private KeyType(Class<?> type, Kind kind, List<Layout.Field> all) {
    List<Layout.Field> lasting = new ArrayList<>();
    for (Layout.Field field : all) {
      if (!field.isTransient()) {
        lasting.add(field);
      }
    }
    this.kind = kind;
    tag = Mixer.addText(0, type.getName());
    fields = lasting.toArray(new Layout.Field[0]);
    parts = new Part[0];
    terms = null;
  }

  private KeyType(Equality equality, Equality.Terms terms) {
    this.terms = terms;
    kind = Kind.PARTS;
    tag = Mixer.addText(0, terms.family());
    fields = new Layout.Field[0];
    parts = new Part[terms.matches().size()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = new Part(equality, terms.matches().get(i));
    }
  }

  /** May wait for the class to be studied, unless the key's own {@code hashCode} spares that. */
  static KeyType of(Object key, boolean mayCallHashCode) {
    WhichType question = TYPES.get(key.getClass());
    KeyType known = question.answerIfKnown();
    if (known != null) {
      return known;
    }
    return mayCallHashCode && key.hashCode() == System.identityHashCode(key)
        ? question.settle(null)
        : question.answer();
  }

  /** The same string each time. It studies nothing. */
  static String nameOf(Object key) {
    return TYPES.get(key.getClass()).name;
  }

  /** Going through a collection of the application's own would run its code. */
  Kind kindOf(Object key) {
    boolean collection = kind == Kind.LIST || kind == Kind.SET || kind == Kind.MAP;
    return collection && !PlainCollections.isPlain(key) ? Kind.OPAQUE : kind;
  }

  /** Null if its bytecode has to tell. */
  private static @Nullable KeyType known(Class<?> type) {
    Kind kind = kindOfClass(type);
    boolean byFields = kind == Kind.FIELDS || kind == Kind.DEEP_FIELDS;
    Layout layout = byFields || type.getSuperclass() == Record.class ? Layouts.of(type) : null;
    if (layout != null && (byFields || layout.recordEquality())) {
      return new KeyType(type, kind == null ? Kind.FIELDS : kind, layout.fields());
    }
    return kind == null || byFields ? null : new KeyType(type, kind, List.of());
  }

  private static @Nullable Kind kindOfClass(Class<?> type) {
    if (Enum.class.isAssignableFrom(type)) {
      return Kind.ENUM;
    } else if (List.class.isAssignableFrom(type)) {
      return Kind.LIST;
    } else if (Set.class.isAssignableFrom(type)) {
      return Kind.SET;
    } else if (Map.class.isAssignableFrom(type)) {
      return Kind.MAP;
    } else if (type.isArray()) {
      return Kind.IDENTITY;
    } else if (type.isHidden()) {
      return Kind.OPAQUE;
    }
    return type.getName().equals(SIMPLE_KEY.replace('/', '.'))
        ? Kind.DEEP_FIELDS
        : KNOWN.get(type.getName());
  }

  private static final class WhichType extends Question<KeyType> {
    final String name;
    private final Class<?> type;

    WhichType(Class<?> type) {
      super(new KeyType(type, Kind.OPAQUE, List.of()));
      this.type = type;
      name = type.getTypeName();
    }

    @Override
    @Nullable KeyType study(ClassFiles files) {
      Equality equality = new Equality(type, files);
      List<Layout.Field> fields = equality.recordFields();
      if (fields != null) {
        return new KeyType(type, Kind.FIELDS, fields);
      } else if (equality.isIdentity()) {
        return new KeyType(type, Kind.IDENTITY, List.of());
      }
      Equality.Terms terms = equality.terms();
      return terms == null ? null : new KeyType(equality, terms);
    }
  }
}
