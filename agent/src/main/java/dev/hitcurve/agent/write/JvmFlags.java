package dev.hitcurve.agent.write;

import dev.hitcurve.agent.support.KernelFiles;
import java.util.List;
import jdk.internal.misc.VM;

/** The JVM's flags as they were given. Asking the JVM for their values would start JMX. */
final class JvmFlags {
  private JvmFlags() {}

  /** The last size that follows one of these beginnings, or {@link KernelFiles#ABSENT}. */
  static long bytes(String... beginnings) {
    long bytes = KernelFiles.ABSENT;
    for (String argument : all()) {
      for (String beginning : beginnings) {
        if (argument.startsWith(beginning) && argument.length() > beginning.length()) {
          String size = argument.substring(beginning.length());
          int unit = 1 + "kmgt".indexOf(Character.toLowerCase(size.charAt(size.length() - 1)));
          bytes =
              KernelFiles.parse(size.substring(0, size.length() - Math.min(1, unit)))
                  << (10 * unit);
        }
      }
    }
    return bytes;
  }

  static boolean isOn(String name) {
    List<String> all = all();
    return all.lastIndexOf("-XX:+" + name) > all.lastIndexOf("-XX:-" + name);
  }

  private static List<String> all() {
    try {
      return List.of(VM.getRuntimeArguments());
    } catch (LinkageError | RuntimeException e) {
      return List.of(); // Another JVM may keep its arguments elsewhere.
    }
  }
}
