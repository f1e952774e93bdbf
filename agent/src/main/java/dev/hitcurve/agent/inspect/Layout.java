package dev.hitcurve.agent.inspect;

import dev.hitcurve.agent.support.Memory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The instance fields that one class declares.
 *
 * @param recordEquality whether it is known to be a record with the compiler's {@code equals}
 */
public record Layout(List<Layout.Field> fields, boolean recordEquality) {
  static final char REFERENCE = 'L';

  /**
   * One field. It must be read only from an instance of its class.
   *
   * @param kind the descriptor of a primitive type, or {@code L}
   */
  public record Field(String name, char kind, boolean isTransient, long offset) {
    public boolean isReference() {
      return kind == REFERENCE;
    }

    /** A flag as a Boolean, and any other primitive as a Long. */
    public @Nullable Object get(Object owner) {
      if (isReference()) {
        return Memory.reference(owner, offset);
      }
      return kind == 'Z' ? (Object) Memory.flag(owner, offset) : (Object) bits(owner);
    }

    /** Of a primitive. */
    public long bits(Object owner) {
      return Memory.bits(owner, offset, kind);
    }
  }

  public static char kindOf(String descriptor) {
    return descriptor.charAt(0) == '[' ? REFERENCE : descriptor.charAt(0);
  }
}
