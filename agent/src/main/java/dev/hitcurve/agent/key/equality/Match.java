package dev.hitcurve.agent.key.equality;

import java.util.List;

/**
 * The fact that both objects agree in one part.
 *
 * @param path leads to the part, and is empty for the objects themselves
 * @param label what the code calls the part, which is the same in all classes of one interface
 */
public record Match(List<Step> path, Comparison comparison, String label) {
  boolean implies(Match other) {
    return path.equals(other.path)
        ? comparison.implies(other.comparison)
        : comparison == Comparison.IDENTICAL && other.passes(path);
  }

  /** Whether the part is the one at the end of that path, or lies within it. */
  boolean passes(List<Step> start) {
    return path.size() >= start.size() && path.subList(0, start.size()).equals(start);
  }

  boolean followsFrom(List<Match> known) {
    for (Match match : known) {
      if (match.implies(this)) {
        return true;
      }
    }
    return false;
  }
}
