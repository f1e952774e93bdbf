package dev.hitcurve.agent.inspect;

import dev.hitcurve.agent.support.Access;
import dev.hitcurve.agent.support.Headroom;
import dev.hitcurve.agent.support.Memory;
import dev.hitcurve.agent.support.Threads;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Layout} of classes. Reflection loads the type of each field, under the loader's
 * lock and through its code, which can deadlock. So a layout comes from the class file wherever the
 * loader is the application's own, or a hook needs it.
 */
public final class Layouts {
  /** At about 200 bytes each. */
  private static final int MOST_NOTED_IN_ADVANCE = 24_000;

  private static final AtomicInteger NOTED_IN_ADVANCE = new AtomicInteger();

  private static final ClassValue<Found> FOUND =
      new ClassValue<>() {
        @Override
        protected Found computeValue(Class<?> type) {
          return new Found();
        }
      };

  private static final class Found {
    volatile @Nullable Layout layout;
    volatile boolean searched;
  }

  private Layouts() {}

  /** Makes sure that hooks can have the class's layout. A probe calls this as it picks classes. */
  public static void learn(ClassHeader type) {
    ClassLoader loader = type.loader();
    Class<?> loaded = type.loaded();
    if (loader != null && type.hasClassFile()) {
      LayoutNotes.add(type, loader);
    } else if (loaded != null) {
      search(loaded);
    }
  }

  /** Notes a class that the profiling thread could not safely ask about later. */
  public static void learnIfNeeded(ClassHeader type) {
    if (type.hasClassFile()
        && !runsOnlyJdkCode(type.loader())
        && (type.loaded() != null
            || (NOTED_IN_ADVANCE.get() < MOST_NOTED_IN_ADVANCE
                && NOTED_IN_ADVANCE.incrementAndGet() > 0))) {
      learn(type);
    }
  }

  /** Null if it is unknown. On the application's threads, only the JDK's and learned ones are. */
  public static @Nullable Layout of(Class<?> type) {
    Layout layout = FOUND.get(type).layout;
    if (layout != null) {
      return layout;
    }
    return type.getClassLoader() == null || Threads.isAgents() || LayoutNotes.has(type)
        ? search(type)
        : null;
  }

  private static @Nullable Layout search(Class<?> type) {
    Found found = FOUND.get(type);
    if (!found.searched) {
      Headroom.require();
      if (!LayoutNotes.has(type) && mayReflect(type)) {
        found.layout = reflect(type);
      } else {
        if (!LayoutNotes.has(type)) {
          Access.showClassFile(type);
        }
        found.layout = LayoutNotes.layoutOf(type);
      }
      found.searched = true;
    }
    return found.layout;
  }

  /**
   * This is about classes that were not noted, as before an attach. Showing a class file pauses the
   * JVM, so it is kept for loaders that have one lock for all their classes.
   */
  private static boolean mayReflect(Class<?> type) {
    return type.isHidden() || mayAsk(type.getClassLoader());
  }

  /** Whether the agent's threads may run the loader's code. */
  static boolean mayAsk(@Nullable ClassLoader loader) {
    return loader == null || runsOnlyJdkCode(loader) || loader.isRegisteredAsParallelCapable();
  }

  private static boolean runsOnlyJdkCode(@Nullable ClassLoader loader) {
    return loader == null
        || (loader.getClass().getClassLoader() == null && runsOnlyJdkCode(loader.getParent()));
  }

  private static @Nullable Layout reflect(Class<?> type) {
    try {
      List<Layout.Field> fields = new ArrayList<>();
      for (Field field : type.getDeclaredFields()) {
        int access = field.getModifiers();
        if (!Modifier.isStatic(access)) {
          char kind = Layout.kindOf(field.getType().descriptorString());
          fields.add(
              new Layout.Field(
                  field.getName(), kind, Modifier.isTransient(access), Memory.offset(field)));
        }
      }
      return new Layout(fields, false);
    } catch (LinkageError | SecurityException e) {
      return null; // The type of a field is missing, as that of an optional dependency may be.
    }
  }
}
