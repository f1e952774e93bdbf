package dev.hitcurve.agent.weave;

import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.List;

/** Knows where one library needs hooks. */
public interface Probe {
  /** What goes unrecorded if the hooks do not fit, such as {@code Caffeine}. */
  String subject();

  /**
   * The class whose static methods the hooks name. Each has a name of its own, and only primitives
   * and types of {@code java.base} in its signature. {@link Faults} takes what one throws. The
   * class is initialized while a class is woven, so its initializer must not use one that is.
   */
  Class<?> hookMethods();

  /**
   * The hooks for a class, or none. This runs inside class loading, for every class: until a class
   * has matched, compare strings and do nothing else.
   */
  List<Hook> hooksFor(ClassHeader type);

  /** Whether to ask it about the JDK's core classes, of which a start has a thousand. */
  default boolean weavesJdk() {
    return false;
  }

  /** JDK classes whose absence means that the probe does not fit this JDK. */
  default List<String> requiredJdkClasses() {
    return List.of();
  }
}
