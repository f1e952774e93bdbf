package dev.hitcurve.agent.support;

import java.lang.reflect.Field;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Reads fields by name. Reflection would load the type of every field of the class, through the
 * application's loader, and method handles are slow to start. Nothing is checked here: the caller
 * must know that the object has the field, that it is not static, and its type.
 */
public final class Memory {
  static {
    Access.openToAgent("jdk.internal.misc");
  }

  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private Memory() {}

  public static long offset(Class<?> declaring, String field) {
    return UNSAFE.objectFieldOffset(declaring, field);
  }

  public static long offset(Field field) {
    return UNSAFE.objectFieldOffset(field);
  }

  public static boolean isUninitialized(Class<?> type) {
    return UNSAFE.shouldBeInitialized(type);
  }

  public static @Nullable Object reference(Object owner, long offset) {
    return UNSAFE.getReference(owner, offset);
  }

  public static boolean flag(Object owner, long offset) {
    return UNSAFE.getBoolean(owner, offset);
  }

  public static int int32(Object owner, long offset) {
    return UNSAFE.getInt(owner, offset);
  }

  public static long int64(Object owner, long offset) {
    return UNSAFE.getLong(owner, offset);
  }

  /** A field of any primitive type, given by its descriptor. A float is widened to a double. */
  public static long bits(Object owner, long offset, char descriptor) {
    return switch (descriptor) {
      case 'J' -> UNSAFE.getLong(owner, offset);
      case 'I' -> UNSAFE.getInt(owner, offset);
      case 'S' -> UNSAFE.getShort(owner, offset);
      case 'C' -> UNSAFE.getChar(owner, offset);
      case 'B', 'Z' -> UNSAFE.getByte(owner, offset);
      case 'F' -> Double.doubleToLongBits(UNSAFE.getFloat(owner, offset));
      case 'D' -> Double.doubleToLongBits(UNSAFE.getDouble(owner, offset));
      default -> throw new IllegalArgumentException("not a primitive: " + descriptor);
    };
  }

  public static boolean compareAndSet(Object owner, long offset, long expected, long value) {
    return UNSAFE.compareAndSetLong(owner, offset, expected, value);
  }

  public static boolean compareAndSet(
      Object owner, long offset, @Nullable Object expected, @Nullable Object value) {
    return UNSAFE.compareAndSetReference(owner, offset, expected, value);
  }

  public static long getAndAdd(Object owner, long offset, long amount) {
    return UNSAFE.getAndAddLong(owner, offset, amount);
  }
}
