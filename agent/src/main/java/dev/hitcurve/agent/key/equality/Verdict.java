package dev.hitcurve.agent.key.equality;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What {@code equals} can return from some point on.
 *
 * @param matches those that every way to {@code true} establishes; null if there is no such way
 * @param types the names of all that the other object is an instance of on every such way
 */
record Verdict(@Nullable List<Match> matches, Set<String> types, boolean mayBeFalse) {
  static final Verdict TRUE = new Verdict(List.of(), Set.of(), false);
  static final Verdict FALSE = new Verdict(null, Set.of(), true);
  static final Verdict IMPOSSIBLE = new Verdict(null, Set.of(), false);

  /** For code that is not understood, which may return anything for any reason. */
  static final Verdict ANY = new Verdict(List.of(), Set.of(), true);

  /** Of a choice between two ways. */
  Verdict or(Verdict other) {
    boolean either = mayBeFalse || other.mayBeFalse;
    if (matches == null || other.matches == null) {
      Verdict only = matches == null ? other : this;
      return new Verdict(only.matches, only.types, either);
    }
    List<Match> common = new ArrayList<>();
    for (Match match : matches) {
      if (match.followsFrom(other.matches)) {
        common.add(match);
      }
    }
    for (Match match : other.matches) {
      if (match.followsFrom(matches) && !match.followsFrom(common)) {
        common.add(match);
      }
    }
    Set<String> both = new HashSet<>(types);
    both.retainAll(other.types);
    return new Verdict(common, both, either);
  }

  Verdict given(Match match, Set<String> allTypes) {
    if (matches == null || match.followsFrom(matches)) {
      return this;
    }
    List<Match> more = new ArrayList<>(List.of(match));
    for (Match known : matches) {
      if (!match.implies(known)) {
        more.add(known);
      }
    }
    // An object that is of this one's class is of all its types.
    boolean sameClass = match.path().isEmpty() || match.path().equals(List.of(Step.CLASS));
    return new Verdict(more, sameClass ? allTypes : types, mayBeFalse);
  }

  Verdict givenTypes(Set<String> names) {
    Set<String> more = new HashSet<>(types);
    more.addAll(names);
    return new Verdict(matches, more, mayBeFalse);
  }
}
