package dev.hitcurve.agent.key.equality;

import dev.hitcurve.agent.key.equality.State.Finding;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/** Follows both answers to a test, and notes what the answer {@code yes} proves. */
final class Branches {
  private final Interpreter interpreter;
  private final Hierarchy hierarchy;

  /** If not null, the other object is taken to be of the same class, and to have these matches. */
  private final @Nullable List<Match> assumed;

  Branches(Interpreter interpreter, Hierarchy hierarchy, @Nullable List<Match> assumed) {
    this.interpreter = interpreter;
    this.hierarchy = hierarchy;
    this.assumed = assumed;
  }

  Verdict either(State yes, State no) {
    return interpreter.run(yes).or(interpreter.run(no));
  }

  Verdict agree(Symbol one, Symbol other, Comparison how, State yes, State no) {
    if (one.kind() == Symbol.Kind.CONSTANT && other.kind() == Symbol.Kind.CONSTANT) {
      return one.constant() instanceof Integer
          ? interpreter.run(one.equals(other) ? yes : no)
          : either(yes, no);
    } else if (other.isTraced() && one.kind() == Symbol.Kind.CONSTANT) {
      return agree(other, one, how, yes, no);
    } else if (one.equals(Symbol.NONZERO) && other.equals(Symbol.ZERO)) {
      return interpreter.run(no);
    } else if (one.equals(Symbol.OTHER.then(Step.CLASS)) && other.constant() instanceof Type type) {
      return isInstance(Symbol.OTHER, type.getInternalName(), yes, no);
    } else if (!one.mirrors(other)) {
      return either(yes, no);
    }
    Symbol theirs = one.kind() == Symbol.Kind.THEIRS ? one : other;
    boolean ofClass = one.path().equals(List.of(Step.CLASS));
    Match match = new Match(one.path(), ofClass ? Comparison.IDENTICAL : how, theirs.label());
    Verdict agreeing = given(match, yes);
    if (assumed != null && match.followsFrom(assumed)) {
      return agreeing;
    }
    return no.find(one.path(), Finding.NOT_IDENTICAL) ? agreeing.or(interpreter.run(no)) : agreeing;
  }

  /** Whether the other object is of this type, and deeply equal in all these parts of it. */
  Verdict allAgree(List<Symbol> parts, String type, State yes, State no) {
    Verdict verdict = ofType(type, yes);
    boolean certain = assumed != null;
    for (Symbol part : parts) {
      Match match = new Match(part.path(), Comparison.DEEP, part.label());
      verdict = part.isTraced() ? verdict.given(match, hierarchy.supertypes.keySet()) : verdict;
      certain &= part.isTraced() && assumed != null && match.followsFrom(assumed);
    }
    return certain ? verdict : verdict.or(interpreter.run(no));
  }

  Verdict isNull(Symbol value, State yes, State no) {
    if (value.kind() == Symbol.Kind.CONSTANT || value.isWhole()) {
      return interpreter.run(value.equals(Symbol.of(null)) ? yes : no);
    } else if (!value.isTraced()) {
      return either(yes, no);
    }
    Verdict verdict = Verdict.IMPOSSIBLE;
    if (find(yes, value, Finding.MINE_NULL, Finding.THEIRS_NULL)) {
      verdict =
          yes.has(Finding.MINE_NULL, Finding.THEIRS_NULL)
              ? given(new Match(value.path(), Comparison.IDENTICAL, value.label()), yes)
              : interpreter.run(yes);
    }
    return find(no, value, Finding.MINE_SET, Finding.THEIRS_SET)
        ? verdict.or(interpreter.run(no))
        : verdict;
  }

  Verdict isInstance(Symbol value, String type, State yes, State no) {
    boolean ours = hierarchy.supertypes.containsKey(type);
    if (!value.isWhole()) {
      return either(yes, no);
    } else if (value.kind() == Symbol.Kind.THEIRS && assumed == null) {
      return ofType(type, yes).or(interpreter.run(no));
    }
    // In canEqual, the other object asks this one for the type that it must have itself.
    return !ours
        ? interpreter.run(no)
        : yes.frame().isOnOther() ? ofType(type, yes) : interpreter.run(yes);
  }

  /** Goes on where the other object is known to be of this type. */
  Verdict ofType(String name, State state) {
    Class<?> type = hierarchy.supertypes.get(name);
    Set<String> types = new HashSet<>();
    for (Map.Entry<String, Class<?>> supertype : hierarchy.supertypes.entrySet()) {
      if (type != null && supertype.getValue().isAssignableFrom(type)) {
        types.add(supertype.getKey());
      }
    }
    return interpreter.run(state).givenTypes(types);
  }

  private Verdict given(Match match, State state) {
    return interpreter.run(state).given(match, hierarchy.supertypes.keySet());
  }

  /** A part that is assumed to match is null in both objects or in neither. */
  private boolean find(State state, Symbol part, Finding ofMine, Finding ofTheirs) {
    for (Match match : assumed == null ? List.<Match>of() : assumed) {
      if (match.passes(part.path())) {
        return state.find(part.path(), ofMine) && state.find(part.path(), ofTheirs);
      }
    }
    return state.find(part.path(), part.kind() == Symbol.Kind.MINE ? ofMine : ofTheirs);
  }
}
