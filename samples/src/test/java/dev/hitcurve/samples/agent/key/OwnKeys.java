package dev.hitcurve.samples.agent.key;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.lang3.builder.EqualsBuilder;

/**
 * Key classes with the forms of {@code equals} that people and tools write. Each {@code hashCode}
 * is a poor one, and each class has a field that {@code equals} ignores.
 */
@SuppressWarnings({
  "ArrayRecordComponent",
  "EqualsGetClass",
  "EqualsHashCode",
  "ReferenceEquality",
  "UnusedVariable"
})
final class OwnKeys {
  private OwnKeys() {}

  abstract static class Poor {
    final long created = System.nanoTime();

    @Override
    public int hashCode() {
      return 1;
    }
  }

  abstract static class Pair extends Poor {
    private final Object first;
    private final int second;

    Pair(Object first, int second) {
      this.first = first;
      this.second = second;
    }

    Object first() {
      return first;
    }

    int second() {
      return second;
    }
  }

  static final class ByPattern extends Pair {
    ByPattern(Object first, int second) {
      super(first, second);
    }

    @Override
    public boolean equals(Object o) {
      return o instanceof ByPattern that
          && second() == that.second()
          && Objects.equals(that.first(), first());
    }
  }

  static class ByEclipse extends Pair {
    ByEclipse(Object first, int second) {
      super(first, second);
    }

    @Override
    public boolean equals(Object o) {
      if (this == o) {
        return true;
      } else if (o == null || getClass() != o.getClass()) {
        return false;
      }
      ByEclipse other = (ByEclipse) o;
      if (first() == null) {
        if (other.first() != null) {
          return false;
        }
      } else if (!first().equals(other.first())) {
        return false;
      }
      return second() == other.second();
    }
  }

  /** Never equal to its superclass. */
  static final class EclipseChild extends ByEclipse {
    EclipseChild(Object first, int second) {
      super(first, second);
    }
  }

  /** Has a helper of its own, and a flag in place of early returns. */
  static class ByHand extends Pair {
    ByHand(Object first, int second) {
      super(first, second);
    }

    @Override
    public boolean equals(Object o) {
      boolean same = false;
      if (o instanceof ByHand other) {
        same = Helper.same(first(), other.first());
        same &= Integer.compare(second(), other.second()) == 0;
      }
      return same;
    }
  }

  static final class Helper {
    static boolean same(Object one, Object other) {
      return one == other || (one != null && one.equals(other));
    }
  }

  static final class ByBuilder extends Pair {
    ByBuilder(Object first, int second) {
      super(first, second);
    }

    @Override
    public boolean equals(Object o) {
      if (!(o instanceof ByBuilder other)) {
        return false;
      }
      EqualsBuilder builder = new EqualsBuilder().append(first(), other.first());
      builder.append(second(), other.second());
      return builder.isEquals();
    }
  }

  static final class ByReflection extends Pair {
    private final transient Object note = new Object();

    ByReflection(Object first, int second) {
      super(first, second);
    }

    @Override
    public boolean equals(Object o) {
      return EqualsBuilder.reflectionEquals(this, o, "created");
    }
  }

  /** Its hash is filled in late, and compared first. */
  static final class CachedHash extends Pair {
    private int hash;

    CachedHash(Object first, int second) {
      super(first, second);
    }

    @Override
    public int hashCode() {
      if (hash == 0) {
        hash = 7;
      }
      return hash;
    }

    @Override
    public boolean equals(Object o) {
      return o instanceof CachedHash other
          && (hash == 0 || other.hash == 0 || hash == other.hash)
          && second() == other.second()
          && Objects.equals(first(), other.first());
    }
  }

  static final class Ordered extends Poor implements Comparable<Ordered> {
    private final String name;
    private final BigDecimal amount;

    Ordered(String name, BigDecimal amount) {
      this.name = name;
      this.amount = amount;
    }

    @Override
    public int compareTo(Ordered other) {
      int byName = name.compareToIgnoreCase(other.name);
      return byName != 0 ? byName : amount.compareTo(other.amount);
    }

    @Override
    public boolean equals(Object o) {
      return o instanceof Ordered other && compareTo(other) == 0;
    }
  }

  /** Compares a part of a part. */
  static final class Reaching extends Poor {
    private final Pair pair;

    Reaching(Pair pair) {
      this.pair = pair;
    }

    @Override
    public boolean equals(Object o) {
      return o instanceof Reaching other
          && (pair == null
              ? other.pair == null
              : other.pair != null && pair.second() == other.pair.second());
    }
  }

  /** Each array is compared in another way. */
  record Grid(int[] flat, Object[] deep, double zero, Long boxed, long created) {
    @Override
    public final boolean equals(Object o) {
      return o instanceof Grid other
          && Arrays.equals(flat, other.flat)
          && Arrays.deepEquals(deep, other.deep)
          && zero == other.zero
          && boxed.longValue() == other.boxed.longValue();
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  record Caseless(String text, Thread.State state) {
    @Override
    public boolean equals(Object o) {
      return o instanceof Caseless other
          && text.equalsIgnoreCase(other.text)
          && state == other.state;
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  // The bytecode of the classes below does not tell all, so their hashCode has to help.

  record Trimmed(String text, int number) {
    @Override
    public boolean equals(Object o) {
      return o instanceof Trimmed other
          && normal().equals(other.normal())
          && number == other.number;
    }

    @Override
    public int hashCode() {
      return normal().hashCode();
    }

    private String normal() {
      return text.trim().toLowerCase(Locale.ROOT);
    }
  }

  /** Equal to its mirror image. */
  record Edge(int from, int to) {
    @Override
    public boolean equals(Object o) {
      return o instanceof Edge other
          && ((from == other.from && to == other.to) || (from == other.to && to == other.from));
    }

    @Override
    public int hashCode() {
      return Math.min(from, to) * 1_000 + Math.max(from, to);
    }
  }

  /** Compares a field that is empty until then. */
  static final class Lazy {
    private final String text;
    private String upper;

    Lazy(String text) {
      this.text = text;
    }

    @Override
    public boolean equals(Object o) {
      return o instanceof Lazy other && hashCode() == other.hashCode() && upper.equals(other.upper);
    }

    @Override
    public int hashCode() {
      upper = upper == null ? text.toUpperCase(Locale.ROOT) : upper;
      return upper.hashCode();
    }
  }

  record Looping(int[] numbers, int used) {
    @Override
    public boolean equals(Object o) {
      if (!(o instanceof Looping other) || used != other.used) {
        return false;
      }
      for (int i = 0; i < used; i++) {
        if (numbers[i] != other.numbers[i]) {
          return false;
        }
      }
      return true;
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(Arrays.copyOf(numbers, used));
    }
  }

  static class Entity {
    private final long id;

    Entity(long id) {
      this.id = id;
    }

    long id() {
      return id;
    }

    @Override
    public boolean equals(Object o) {
      return o instanceof Entity other && id() == other.id();
    }

    @Override
    public int hashCode() {
      return (int) id();
    }
  }

  /** Named as the proxies of frameworks are. Its own fields are empty. */
  @SuppressWarnings("IdentifierName")
  static final class Entity$$Stub extends Entity {
    private final java.util.function.LongSupplier target;

    Entity$$Stub(long id) {
      super(0);
      target = () -> id;
    }

    @Override
    long id() {
      return target.getAsLong();
    }
  }
}
