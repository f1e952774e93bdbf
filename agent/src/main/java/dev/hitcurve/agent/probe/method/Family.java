package dev.hitcurve.agent.probe.method;

import dev.hitcurve.agent.weave.classfile.ClassHeader.Member;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/** A probed class and its loaded subtypes, for hooks to ask about. It loads nothing. */
final class Family extends ClassValue<Boolean> {
  private final String head;
  private final Map<String, Set<String>> overrides = new ConcurrentHashMap<>();

  Family(String head) {
    this.head = head;
  }

  boolean includes(Class<?> type) {
    return get(type);
  }

  /** Notes a class's methods of the probed name. */
  void declare(String type, List<Member> methods) {
    Set<String> descriptors = new HashSet<>();
    for (Member method : methods) {
      if ((method.access() & Opcodes.ACC_BRIDGE) == 0 || hasOwnTarget(method, methods)) {
        descriptors.add(method.descriptor());
      }
    }
    overrides.put(type, descriptors);
  }

  /** Whether a call on this object first runs another class's method. */
  boolean isOverridden(@Nullable Object receiver, String implementation, String descriptor) {
    boolean overridden = false;
    for (Class<?> type = receiver == null ? null : receiver.getClass();
        type != null;
        type = type.getSuperclass()) {
      if (type.getName().equals(implementation)) {
        return overridden;
      }
      overridden |= overrides.getOrDefault(type.getName(), Set.of()).contains(descriptor);
    }
    return overridden;
  }

  @Override
  protected Boolean computeValue(Class<?> type) {
    for (Class<?> implemented : type.getInterfaces()) {
      if (includes(implemented)) {
        return true;
      }
    }
    return type.getName().equals(head)
        || (type.getSuperclass() != null && includes(type.getSuperclass()));
  }

  /** A bridge may instead lead to an inherited method, which is then the first to have hooks. */
  private static boolean hasOwnTarget(Member bridge, List<Member> methods) {
    Type[] bridged = Type.getArgumentTypes(bridge.descriptor());
    for (Member method : methods) {
      if ((method.access() & Opcodes.ACC_BRIDGE) == 0
          && mayStandFor(Type.getArgumentTypes(method.descriptor()), bridged)) {
        return true;
      }
    }
    return false;
  }

  /** Whether these parameters could be the same but for generics. */
  static boolean mayStandFor(Type[] some, Type[] others) {
    boolean alike = some.length == others.length;
    for (int i = 0; alike && i < some.length; i++) {
      alike =
          some[i].equals(others[i])
              || (some[i].getSort() >= Type.ARRAY && others[i].getSort() >= Type.ARRAY);
    }
    return alike;
  }
}
