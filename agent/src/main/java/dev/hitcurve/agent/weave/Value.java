package dev.hitcurve.agent.weave;

import dev.hitcurve.agent.weave.classfile.AddedField;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/** Something that woven code passes to a hook method. An int is widened where a long is wanted. */
public final class Value {
  enum Kind {
    THIS,
    ARGUMENT,
    ARGUMENTS,
    DESCRIPTOR,
    RECEIVER,
    CALL_ARGUMENT,
    RESULT,
    FIELD,
    LOCAL,
    STATE,
    CONSTANT
  }

  /** The object whose method is running; null in a static method. */
  public static final Value THIS = new Value(Kind.THIS, 0, null, null);

  /** All the method's arguments, boxed in a new {@code Object[]}. */
  public static final Value ARGUMENTS = new Value(Kind.ARGUMENTS, 0, null, null);

  /** The descriptor of the method, which tells overloads apart. */
  public static final Value DESCRIPTOR = new Value(Kind.DESCRIPTOR, 0, null, null);

  /** The object that a hooked call is made on. */
  public static final Value RECEIVER = new Value(Kind.RECEIVER, 0, null, null);

  /**
   * What the method or the hooked call returned, or in {@link Hook#onThrow} what it threw. A void
   * method gives null.
   */
  public static final Value RESULT = new Value(Kind.RESULT, 0, null, null);

  /**
   * A {@code long} that {@link #THIS} keeps between hooks, set through {@link Hook#into}. It starts
   * as zero, and in a static method stays so. Only for a class that an {@link AddedField} fits.
   */
  public static final Value STATE = new Value(Kind.STATE, 0, null, null);

  final Kind kind;
  final int index;
  final @Nullable Object detail;
  final @Nullable Value owner;

  private Value(Kind kind, int index, @Nullable Object detail, @Nullable Value owner) {
    this.kind = kind;
    this.index = index;
    this.detail = detail;
    this.owner = owner;
  }

  /** An argument as the method received it. A negative index counts from the end. */
  public static Value argument(int index) {
    return new Value(Kind.ARGUMENT, index, null, null);
  }

  /** An argument of the hooked call. A negative index counts from the end. */
  public static Value callArgument(int index) {
    return new Value(Kind.CALL_ARGUMENT, index, null, null);
  }

  /** A Boolean, Integer, Long or String. */
  public static Value constant(Object value) {
    return new Value(Kind.CONSTANT, 0, value, null);
  }

  /**
   * A new variable that the hooks in one method share, through {@link Hook#into}. It starts each
   * invocation as zero or null, and costs neither an allocation nor a thread-local.
   */
  public static Value local(Class<?> type) {
    return new Value(Kind.LOCAL, 0, Type.getType(type), null);
  }

  /** An instance field that the woven class declares, read from this value, which is not null. */
  public Value field(String name) {
    return new Value(Kind.FIELD, 0, name, this);
  }

  /** The value that its fields are read from, or itself. */
  Value source() {
    return owner == null ? this : owner.source();
  }
}
