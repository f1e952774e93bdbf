package dev.hitcurve.agent.weave;

/** The class that the tests weave. */
public class Subject {
  private final long size = 7;

  public long countDown(int steps, long total, String label) {
    while (steps > 0) {
      total += steps--;
    }
    return label.isEmpty() ? -total : total;
  }

  public double scaled(double value) {
    return 1 + multiply(value, 2, "twice");
  }

  public static int parse(String text) {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("bad " + text);
    }
  }

  public void nothing() {}

  public int answer() {
    return 42;
  }

  private double multiply(double value, long factor, String why) {
    return why.isEmpty() ? size : value * factor;
  }
}
