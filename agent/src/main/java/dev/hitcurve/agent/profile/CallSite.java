package dev.hitcurve.agent.profile;

import dev.hitcurve.trace.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The application's code that led to a hook.
 *
 * @param name the class and method, short enough to name a stream
 * @param frame the stack frame in full
 * @param dependency the artifact that holds that frame, if it is known not to be the user's
 * @param userFrame the innermost frame of the user's own that led to such a frame or to a proxy
 */
public record CallSite(
    String name, String frame, @Nullable String dependency, @Nullable String userFrame) {
  public static final CallSite UNKNOWN = new CallSite("cache", "unknown", null, null);

  /** The object's class and superclasses, as {@link Profiles#siteOf} takes them. */
  public static String[] classesOf(Object object) {
    List<String> names = new ArrayList<>();
    for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
      names.add(type.getName() + ".");
    }
    return names.toArray(new String[0]);
  }

  /** Adds to the attributes of a cache that was built or first used here. */
  public void describeOwner(Map<String, String> attributes) {
    if (dependency != null) {
      attributes.put(Attributes.DEPENDENCY, dependency);
    }
    if (userFrame != null) {
      attributes.put(Attributes.USER_FRAME, userFrame);
    }
  }

  static CallSite of(
      StackTraceElement frame, @Nullable String dependency, @Nullable StackTraceElement userFrame) {
    return new CallSite(
        shortName(frame), inFull(frame), dependency, userFrame == null ? null : inFull(userFrame));
  }

  private static String inFull(StackTraceElement frame) {
    String place = frame.getFileName() == null ? "Unknown Source" : frame.getFileName();
    String line = frame.getLineNumber() > 0 ? ":" + frame.getLineNumber() : "";
    return frame.getClassName() + "." + frame.getMethodName() + "(" + place + line + ")";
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
