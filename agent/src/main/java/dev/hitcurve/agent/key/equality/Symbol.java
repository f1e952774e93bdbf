package dev.hitcurve.agent.key.equality;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one value on the stack or in a variable. A long or a double is one symbol.
 *
 * @param constant of a {@link Kind#CONSTANT}, or the instruction that made a {@link Kind#MADE}
 * @param label as {@link Match#label}
 */
record Symbol(Kind kind, @Nullable Object constant, List<Step> path, String label) {
  static final Symbol UNKNOWN = new Symbol(Kind.UNKNOWN, null, List.of(), "");
  static final Symbol NONZERO = new Symbol(Kind.NONZERO, null, List.of(), "");
  static final Symbol THIS = new Symbol(Kind.MINE, null, List.of(), "");
  static final Symbol OTHER = new Symbol(Kind.THEIRS, null, List.of(), "");
  static final Symbol ZERO = of(0);
  static final Symbol ONE = of(1);

  enum Kind {
    UNKNOWN,
    NONZERO,
    CONSTANT,
    /** An array or a builder that the code has made. */
    MADE,
    /** The receiver of {@code equals}, or a part of it. */
    MINE,
    /** Its argument, or a part of that. */
    THEIRS
  }

  static Symbol of(@Nullable Object constant) {
    return new Symbol(Kind.CONSTANT, constant, List.of(), "");
  }

  static Symbol madeBy(Instruction instruction) {
    return new Symbol(Kind.MADE, instruction, List.of(), "");
  }

  static boolean anyWhole(List<Symbol> values) {
    return values.contains(THIS) || values.contains(OTHER);
  }

  /** Whether it is one of the two objects, or a part of one. */
  boolean isTraced() {
    return kind == Kind.MINE || kind == Kind.THEIRS;
  }

  boolean isWhole() {
    return isTraced() && path.isEmpty();
  }

  /** Whether the two are the same part, one of each object. */
  boolean mirrors(Symbol other) {
    return isTraced() && other.isTraced() && kind != other.kind && path.equals(other.path);
  }

  Symbol then(Step step) {
    List<Step> longer = new ArrayList<>(path);
    longer.add(step);
    return new Symbol(kind, null, longer, label + "." + step.name());
  }

  Symbol labelled(String name) {
    return new Symbol(kind, constant, path, "." + name);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Symbol symbol
        && kind == symbol.kind
        && Objects.equals(constant, symbol.constant)
        && path.equals(symbol.path);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, constant, path);
  }
}
