package dev.hitcurve.agent.weave;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One place to call a hook method.
 *
 * <pre>{@code
 * Hook.in("get(Ljava/lang/Object;)*").onReturn("lookedUp", THIS, argument(0), RESULT)
 * Hook.in("load(*").afterCall("*.weigh(*", "weighed", RESULT).into(weight)
 * }</pre>
 *
 * The read or write of a field counts as the call that {@link FieldAccess} makes of it. A method is
 * matched as its name and descriptor, a call as {@code owner.name} and descriptor. In a pattern
 * {@code *} stands for any text and {@code |} separates alternatives. If a hook that is not {@link
 * #optional} finds no place, the class gets none of its probe's hooks and the user is told.
 */
public final class Hook {
  enum Place {
    ENTRY,
    RETURN,
    THROW,
    BEFORE_CALL,
    AFTER_CALL
  }

  static final int EVERY = -1;

  final Place place;
  final String method;
  final Value[] values;
  @Nullable Value target;
  @Nullable Value condition;
  boolean required = true;
  int occurrence = EVERY;
  boolean incidental;
  final String methodPattern;
  final String callPattern;

  /** The methods that a hook goes into. Bridge methods never match. */
  public static final class Methods {
    private final String pattern;

    private Methods(String pattern) {
      this.pattern = pattern;
    }

    public Hook onEntry(String method, Value... values) {
      return new Hook(pattern, Place.ENTRY, "", method, values);
    }

    public Hook onReturn(String method, Value... values) {
      return new Hook(pattern, Place.RETURN, "", method, values);
    }

    public Hook onThrow(String method, Value... values) {
      return new Hook(pattern, Place.THROW, "", method, values);
    }

    public Hook beforeCall(String call, String method, Value... values) {
      return new Hook(pattern, Place.BEFORE_CALL, call, method, values);
    }

    /** Runs if the call returns. This is the way to see a native method. */
    public Hook afterCall(String call, String method, Value... values) {
      return new Hook(pattern, Place.AFTER_CALL, call, method, values);
    }
  }

  private Hook(String methods, Place place, String calls, String method, Value[] values) {
    this.methodPattern = methods;
    this.place = place;
    this.callPattern = calls;
    this.method = method;
    this.values = values;
  }

  public static Methods in(String pattern) {
    return new Methods(pattern);
  }

  /** Of the calls in a method that match, hooks only this one, counted from zero. */
  public Hook only(int call) {
    occurrence = call;
    return this;
  }

  /**
   * Keeps the hook method's result in a {@link Value#local}, in {@link Value#STATE}, or before a
   * call in one of the {@link Value#callArgument}s that the hook takes last, which has to be a
   * function.
   */
  public Hook into(Value local) {
    target = local;
    return this;
  }

  /** Skips a hook on entry, and the making of its values, unless this boolean local is true. */
  public Hook onlyIf(Value local) {
    if (place != Place.ENTRY) {
      throw new IllegalStateException("only a hook on entry can have a condition");
    }
    condition = local;
    return this;
  }

  /** For a place that only some versions of the library have. */
  public Hook optional() {
    required = false;
    return this;
  }

  /** For a place that any class has, and that is worth a hook only beside others. */
  public Hook incidental() {
    incidental = true;
    return this;
  }

  /** State that no hook sets would be of no use. */
  static boolean anyKeepsState(List<Hook> hooks) {
    for (Hook hook : hooks) {
      if (hook.target == Value.STATE) {
        return true;
      }
    }
    return false;
  }

  boolean isAtCall() {
    return place == Place.BEFORE_CALL || place == Place.AFTER_CALL;
  }

  @Override
  public String toString() {
    return isAtCall()
        ? "call of " + callPattern + " in " + methodPattern
        : "method " + methodPattern;
  }
}
