package dev.hitcurve.samples.agent.key;

import java.util.Arrays;

/**
 * Keys with the {@code equals} that Lombok generates: getters, temporaries and {@code canEqual}.
 */
@SuppressWarnings("EqualsHashCode")
final class Generated {
  private Generated() {}

  static class Point extends OwnKeys.Poor {
    private final String name;
    private final long number;
    private final double weight;
    private final Object[] tags;

    Point(String name, long number, double weight, Object[] tags) {
      this.name = name;
      this.number = number;
      this.weight = weight;
      this.tags = tags;
    }

    String getName() {
      return name;
    }

    long getNumber() {
      return number;
    }

    boolean canEqual(Object other) {
      return other instanceof Point;
    }

    @Override
    public boolean equals(Object o) {
      if (o == this) {
        return true;
      } else if (!(o instanceof Point)) {
        return false;
      }
      Point other = (Point) o;
      if (!other.canEqual(this)
          || getNumber() != other.getNumber()
          || Double.compare(weight, other.weight) != 0) {
        return false;
      }
      Object mine = getName();
      Object theirs = other.getName();
      if (mine == null ? theirs != null : !mine.equals(theirs)) {
        return false;
      }
      return Arrays.deepEquals(tags, other.tags);
    }
  }

  static final class Colored extends Point {
    private final Thread.State color;

    Colored(String name, long number, Thread.State color) {
      super(name, number, 0, new String[][] {{name}});
      this.color = color;
    }

    @Override
    boolean canEqual(Object other) {
      return other instanceof Colored;
    }

    @Override
    public boolean equals(Object o) {
      return o instanceof Colored other
          && other.canEqual(this)
          && super.equals(o)
          && color.equals(other.color);
    }
  }
}
