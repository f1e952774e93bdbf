package dev.hitcurve.agent.profile;

import java.util.ArrayList;
import java.util.List;

/**
 * The application's code that led to a hook.
 *
 * @param name the class and method, short enough to name a stream
 * @param frame the stack frame in full
 */
public record CallSite(String name, String frame) {
  public static final CallSite UNKNOWN = new CallSite("cache", "unknown");

  /** The object's class and superclasses, as {@link Profiles#siteOf} takes them. */
  public static String[] classesOf(Object object) {
    List<String> names = new ArrayList<>();
    for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
      names.add(type.getName() + ".");
    }
    return names.toArray(new String[0]);
  }

  static CallSite of(StackTraceElement frame) {
    String place = frame.getFileName() == null ? "Unknown Source" : frame.getFileName();
    String line = frame.getLineNumber() > 0 ? ":" + frame.getLineNumber() : "";
    return new CallSite(
        shortName(frame),
        frame.getClassName() + "." + frame.getMethodName() + "(" + place + line + ")");
  }

  private static String shortName(StackTraceElement frame) {
    String type = frame.getClassName().substring(frame.getClassName().lastIndexOf('.') + 1);
    String method = frame.getMethodName();
    if (method.startsWith("lambda$") && method.lastIndexOf('$') > "lambda$".length()) {
      method = method.substring("lambda$".length(), method.lastIndexOf('$'));
    }
    boolean initializer = method.startsWith("<") || method.equals("new") || method.equals("static");
    // A dollar sign would need quoting on the command line.
    return (initializer ? type : type + "." + method).replace('$', '.');
  }
}
