package dev.hitcurve.agent.inspect;

import dev.hitcurve.agent.support.Headroom;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells the collections that a hook may go through from those whose code is the application's,
 * which may load rows or can be read only once.
 */
public final class PlainCollections {

  private static final String[] JDK = {
    "ArrayList",
    "ArrayList$SubList",
    "Arrays$ArrayList",
    "LinkedList",
    "Vector",
    "ArrayDeque",
    "HashSet",
    "LinkedHashSet",
    "TreeSet",
    "RegularEnumSet",
    "JumboEnumSet",
    "HashMap",
    "LinkedHashMap",
    "TreeMap",
    "EnumMap",
    "HashMap$KeySet",
    "LinkedHashMap$LinkedKeySet",
    "TreeMap$KeySet",
    "concurrent.ConcurrentHashMap",
    "concurrent.ConcurrentHashMap$KeySetView",
    "concurrent.ConcurrentSkipListMap",
    "concurrent.ConcurrentSkipListSet",
    "concurrent.CopyOnWriteArrayList",
    "concurrent.CopyOnWriteArraySet"
  };

  private static final String[] JDK_FAMILIES = {
    "ImmutableCollections$", "Collections$Singleton", "Collections$Empty", "Collections$CopiesList"
  };

  private static final String[] JDK_WRAPPERS = {
    "Collections$Unmodifiable", "Collections$Synchronized", "Collections$Checked"
  };

  /** Guava's and Kotlin's, also when relocated. */
  private static final String[] LIBRARY_FAMILIES = {
    ".collect.RegularImmutable",
    ".collect.SingletonImmutable",
    ".collect.JdkBackedImmutable",
    "kotlin.collections.Empty"
  };

  /**
   * @param wrapped the field that holds the collection which does the work
   */
  private record Verdict(boolean plain, Layout.@Nullable Field wrapped) {}

  private static final ClassValue<Verdict> VERDICTS =
      new ClassValue<>() {
        @Override
        protected Verdict computeValue(Class<?> type) {
          Headroom.require();
          return judge(type);
        }
      };

  private PlainCollections() {}

  public static boolean isPlain(@Nullable Object collection) {
    if (collection == null) {
      return false;
    }
    Verdict verdict = VERDICTS.get(collection.getClass());
    Layout.Field wrapped = verdict.wrapped();
    return wrapped == null ? verdict.plain() : isPlain(wrapped.get(collection));
  }

  private static Verdict judge(Class<?> type) {
    String name = type.getName();
    if (!name.startsWith("java.util.")) {
      return new Verdict(containsAny(name, LIBRARY_FAMILIES), null);
    }
    if (containsAny(name, JDK_WRAPPERS)) {
      return new Verdict(false, Fields.named(type, Map.class.isAssignableFrom(type) ? "m" : "c"));
    }
    boolean listed = Arrays.asList(JDK).contains(name.substring("java.util.".length()));
    return new Verdict(listed || containsAny(name, JDK_FAMILIES), null);
  }

  private static boolean containsAny(String name, String[] parts) {
    for (String part : parts) {
      if (name.contains(part)) {
        return true;
      }
    }
    return false;
  }
}
