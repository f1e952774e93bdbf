package dev.hitcurve.agent.key.equality;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The methods of the JDK, of languages and of libraries whose meaning is known without their code.
 */
final class Idioms {
  private static final String OBJECTS = "(Ljava/lang/Object;Ljava/lang/Object;)Z";

  /** By the simple name of the class, which relocation keeps. */
  private static final Map<String, Comparison> TESTS =
      Map.ofEntries(
          Map.entry("Objects.equals" + OBJECTS, Comparison.EQUALS),
          Map.entry("Objects.equal" + OBJECTS, Comparison.EQUALS),
          Map.entry("Objects.deepEquals" + OBJECTS, Comparison.DEEP),
          Map.entry("Intrinsics.areEqual" + OBJECTS, Comparison.EQUALS),
          Map.entry("BoxesRunTime.equals" + OBJECTS, Comparison.EQUALS),
          Map.entry("ObjectUtils.nullSafeEquals" + OBJECTS, Comparison.ELEMENTS),
          Map.entry("java/util/Arrays.equals", Comparison.ELEMENTS),
          Map.entry("java/util/Arrays.deepEquals", Comparison.DEEP),
          Map.entry("java/security/MessageDigest.isEqual", Comparison.ELEMENTS),
          Map.entry("java/lang/reflect/Method.equalParamTypes", Comparison.ELEMENTS),
          Map.entry("java/lang/reflect/Constructor.equalParamTypes", Comparison.ELEMENTS),
          Map.entry("java/lang/String.equalsIgnoreCase", Comparison.CASELESS),
          Map.entry("org/apache/commons/lang3/StringUtils.equals", Comparison.EQUALS),
          Map.entry("org/apache/commons/lang3/StringUtils.equalsIgnoreCase", Comparison.CASELESS));

  private static final Set<String> BOXES =
      Set.of(
          "java/lang/Boolean",
          "java/lang/Byte",
          "java/lang/Character",
          "java/lang/Short",
          "java/lang/Integer",
          "java/lang/Long",
          "java/lang/Float",
          "java/lang/Double");

  /** Beside the boxes, classes whose {@code compareTo} is zero exactly for equal objects. */
  private static final Set<String> ORDERED =
      Set.of(
          "java/lang/String",
          "java/math/BigInteger",
          "java/util/UUID",
          "java/time/Instant",
          "java/time/LocalDate",
          "java/time/LocalDateTime");

  private static final Set<String> CONVERSIONS =
      Set.of(
          "Boolean.booleanValue",
          "Byte.byteValue",
          "Character.charValue",
          "Short.shortValue",
          "Integer.intValue",
          "Long.longValue",
          "Float.floatValue",
          "Double.doubleValue",
          "Float.floatToIntBits",
          "Double.doubleToLongBits");

  private Idioms() {}

  /** For a method that returns whether its two values agree. */
  static @Nullable Comparison test(Step method, boolean isStatic) {
    if (!isStatic && method.name().equals("equals")) {
      return method.descriptor().equals("(Ljava/lang/Object;)Z") ? Comparison.EQUALS : null;
    }
    Comparison known = TESTS.get(method.owner() + "." + method.name());
    return known != null ? known : TESTS.get(shortName(method) + method.descriptor());
  }

  /** For a method that returns zero if they do. */
  static @Nullable Comparison order(Step method) {
    boolean box = BOXES.contains(method.owner());
    return switch (method.name()) {
      case "compare" -> box ? Comparison.IDENTICAL : null;
      case "compareToIgnoreCase" ->
          method.owner().equals("java/lang/String") ? Comparison.CASELESS : null;
      case "compareTo" ->
          method.owner().equals("java/math/BigDecimal")
              ? Comparison.NUMERIC
              : box || ORDERED.contains(method.owner()) ? Comparison.EQUALS : null;
      default -> null;
    };
  }

  /** Whether it returns its one value in another form, and loses nothing. */
  static boolean converts(Step method) {
    return BOXES.contains(method.owner())
        ? CONVERSIONS.contains(shortName(method))
            || (method.name().equals("valueOf") && method.descriptor().charAt(2) == ')')
        : shortName(method).equals("Objects.requireNonNull")
            || shortName(method).startsWith("BoxesRunTime.boxTo");
  }

  /** Whether it returns its argument as it is. */
  static boolean casts(Step method) {
    return method.owner().equals("java/lang/Class") && method.name().equals("cast");
  }

  /** Whether it only throws if a value is null, as Kotlin's checks do. */
  static boolean checks(Step method) {
    return shortName(method).startsWith("Intrinsics.check");
  }

  /** Commons Lang's. */
  static boolean isBuilder(String type) {
    return type.endsWith("/builder/EqualsBuilder");
  }

  /** Whether it stands for the {@code equals} that the compiler gives a record. */
  static boolean comparesRecords(Step method) {
    return method.owner().equals("java/lang/runtime/ObjectMethods")
        && method.name().equals("equals");
  }

  private static String shortName(Step method) {
    return method.owner().substring(method.owner().lastIndexOf('/') + 1) + "." + method.name();
  }
}
