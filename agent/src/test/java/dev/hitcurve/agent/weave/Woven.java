package dev.hitcurve.agent.weave;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;

/** A woven copy of {@link Subject} in a loader of its own, where the JVM verifies it. */
final class Woven extends ClassLoader {
  final byte[] classFile;
  final Object instance;

  Woven(Hook... hooks) throws Exception {
    this(original(), hooks);
  }

  Woven(byte[] original, Hook... hooks) throws Exception {
    super(null);
    NotingHooks.NOTED.clear();
    classFile = ClassWeaver.weave(original, List.of(hooks), NotingHooks.class, this);
    instance = defineClass(null, classFile, 0, classFile.length).getConstructor().newInstance();
  }

  static byte[] original() throws IOException {
    try (InputStream in = Subject.class.getResourceAsStream("Subject.class")) {
      return in.readAllBytes();
    }
  }

  Object call(String name, Object... arguments) throws Throwable {
    Method method =
        Stream.of(instance.getClass().getMethods())
            .filter(candidate -> candidate.getName().equals(name))
            .findAny()
            .orElseThrow();
    try {
      return method.invoke(instance, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }
}
