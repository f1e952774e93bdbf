package dev.hitcurve.agent.key;

import static dev.hitcurve.agent.key.Mixer.add;

import dev.hitcurve.agent.inspect.Layout;
import dev.hitcurve.agent.key.equality.Comparison;
import dev.hitcurve.agent.key.equality.Equality;
import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Hashes the parts that a key's {@code equals} compares. For all that it cannot see into, it adds
 * the {@code hashCode()} of the whole key: that of a part may be one that the key never calls.
 */
final class PartWalk {
  /** In objects. A key may hold a large shared structure, which its equals passes at a glance. */
  private static final int MOST_WORK = 512;

  private static final long NEGATIVE_ZERO = Long.MIN_VALUE;

  private final KeySpace space;
  private long work;
  private boolean needsHashCode;

  private PartWalk(KeySpace space) {
    this.space = space;
  }

  static long addOutermost(KeySpace space, long start, Object key, KeyType type, int depth) {
    PartWalk walk = new PartWalk(space);
    long state = walk.addParts(start, key, type, depth);
    // How far it got depends on the order of sets, but whether it got through does not.
    if (!walk.affords(0)) {
      return KeyHasher.addHashCode(space, start, key);
    }
    return walk.needsHashCode ? add(state, key.hashCode()) : state;
  }

  boolean affords(int more) {
    work += more;
    return work <= MOST_WORK;
  }

  long skip(long state, Object part) {
    needsHashCode = true;
    return KeyHasher.report(space, state, part);
  }

  long addParts(long start, Object key, KeyType type, int depth) {
    Equality.Terms terms = Objects.requireNonNull(type.terms);
    long state = start + type.tag;
    for (Part part : type.parts) {
      state = addPart(state, key, part, depth);
    }
    needsHashCode |= terms.comparesHashCodes();
    return terms.sufficient() ? state : skip(state, key);
  }

  private long addPart(long state, Object key, Part part, int depth) {
    Object owner = key;
    Layout.Field field = part.field;
    for (int i = 0; i < part.links.length; i++) {
      owner = field.get(owner);
      if (owner == null) {
        return add(~state, i);
      }
      field = part.links[i].fieldIn(owner);
      if (field == null) {
        return skip(state, key);
      }
    }
    if (field.isReference()) {
      Object value = field.get(owner);
      return KeyHasher.isLeaf(value) && part.comparison != Comparison.CASELESS
          ? KeyHasher.addLeaf(this, state, value)
          : addValue(state, value, part.comparison, depth);
    }
    long bits = field.bits(owner);
    // Another class of the family may hold the number in a box.
    return switch (field.kind()) {
      case 'I' -> add(state + KeyHasher.INTEGER, bits);
      case 'J' -> add(state + KeyHasher.LONG, bits);
      default ->
          add(state, part.comparison == Comparison.NUMERIC && bits == NEGATIVE_ZERO ? 0 : bits);
    };
  }

  private long addValue(long state, @Nullable Object value, Comparison comparison, int depth) {
    if (comparison == Comparison.IDENTICAL && value != null && !isConstant(value)) {
      return KeyHasher.addIdentity(space, state, value);
    } else if (comparison == Comparison.CASELESS && value instanceof String text) {
      return affords(text.length() / 4) ? Mixer.addCaseless(state, text) : state;
    } else if (comparison == Comparison.NUMERIC && value instanceof Number number) {
      return addNumber(state, number);
    }
    int levels =
        comparison == Comparison.DEEP
            ? Integer.MAX_VALUE
            : comparison == Comparison.ELEMENTS ? 1 : 0;
    return KeyHasher.addElements(space, this, state, value, levels, depth);
  }

  private long addNumber(long state, Number number) {
    if (number.getClass() == BigDecimal.class) {
      return Mixer.addText(state, ((BigDecimal) number).stripTrailingZeros().toString());
    }
    return isConstant(number)
        ? add(state, Double.doubleToLongBits(number.doubleValue() + 0.0))
        : skip(state, number);
  }

  /** Code that compares these with {@code ==} has interned or unboxed them. */
  private static boolean isConstant(Object value) {
    return value instanceof Enum
        || value instanceof String
        || value instanceof Class
        || value instanceof Boolean
        || value instanceof Character
        || (value instanceof Number && value.getClass().getName().startsWith("java.lang."));
  }
}
