package dev.hitcurve.agent.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A glob as a row of states, all of which are followed at once. Matching takes one pass over the
 * name, with no backtracking and no recursion.
 */
final class Automaton {
  // A state reads one character, reads any number of them, or leads on without reading.
  private static final int ONE = 0;
  private static final int MANY = 1;
  private static final int FORK = 2;
  private static final int JUMP = 3;

  private static final int[] NOTHING = {};
  private static final int[] SLASH = {'/', '/'};

  private final State[] states;

  private static final class State {
    final int kind;

    /** Pairs of a first and a last code point. */
    final int[] ranges;

    final boolean negated;

    /** A later state, to which a fork or a jump leads. A fork also leads to the next one. */
    int target;

    State(int kind, int[] ranges, boolean negated) {
      this.kind = kind;
      this.ranges = ranges;
      this.negated = negated;
    }

    boolean reads(int character) {
      for (int i = 0; i < ranges.length; i += 2) {
        if (ranges[i] <= character && character <= ranges[i + 1]) {
          return !negated;
        }
      }
      return negated;
    }
  }

  /** Throws {@link IllegalArgumentException} for a bracket or brace that makes no sense. */
  Automaton(String glob) {
    List<State> row = new ArrayList<>();
    // For each open brace, the fork before its latest choice, and then the jumps to its end.
    List<List<State>> braces = new ArrayList<>();
    int next = 0;
    while (next < glob.length()) {
      int at = next;
      int c = glob.codePointAt(at);
      next += Character.charCount(c);
      if (glob.startsWith("**/", at)) {
        addLink(row, FORK).target = row.size() + 2;
        row.add(new State(MANY, NOTHING, true));
        row.add(new State(ONE, SLASH, false));
        next += 2;
      } else if (glob.startsWith("**", at)) {
        row.add(new State(MANY, NOTHING, true));
        next++;
      } else if (c == '*' || c == '?') {
        row.add(new State(c == '*' ? MANY : ONE, SLASH, true));
      } else if (c == '[' && glob.indexOf(']', at) > 0) {
        next = glob.indexOf(']', at) + 1;
        row.add(oneOf(glob.substring(at + 1, next - 1)));
      } else if (c == '[') {
        throw new IllegalArgumentException(glob);
      } else if (c == '{') {
        braces.add(new ArrayList<>(List.of(addLink(row, FORK))));
      } else if (c == ',' && !braces.isEmpty()) {
        List<State> links = braces.get(braces.size() - 1);
        links.add(addLink(row, JUMP));
        links.get(0).target = row.size();
        links.set(0, addLink(row, FORK));
      } else if (c == '}' && !braces.isEmpty()) {
        List<State> links = braces.remove(braces.size() - 1);
        for (int i = 1; i < links.size(); i++) {
          links.get(i).target = row.size();
        }
      } else {
        row.add(new State(ONE, new int[] {c, c}, false));
      }
    }
    if (!braces.isEmpty()) {
      throw new IllegalArgumentException(glob);
    }
    states = row.toArray(new State[0]);
  }

  boolean accepts(String name) {
    // The entry after the last state stands for a match.
    boolean[] active = new boolean[states.length + 1];
    active[0] = true;
    int last = follow(active, 0);
    for (int at = 0; at < name.length() && last >= 0; ) {
      int character = name.codePointAt(at);
      at += Character.charCount(character);
      last = follow(active, read(active, last, character));
    }
    return active[states.length];
  }

  /** Returns the last state that is active afterwards, or -1. */
  private int read(boolean[] active, int last, int character) {
    int reached = -1;
    for (int i = last; i >= 0; i--) {
      if (active[i]) {
        active[i] = false;
        if (i < states.length && states[i].reads(character)) {
          int to = states[i].kind == MANY ? i : i + 1;
          active[to] = true;
          reached = Math.max(reached, to);
        }
      }
    }
    return reached;
  }

  /** Takes the steps that read nothing. They all lead forwards, so one pass finds them. */
  private int follow(boolean[] active, int lastActive) {
    int last = lastActive;
    for (int i = 0; i <= last && i < states.length; i++) {
      if (active[i] && states[i].kind != ONE) {
        State state = states[i];
        int to = state.kind == MANY ? i + 1 : state.target;
        active[to] = true;
        active[i + 1] |= state.kind == FORK;
        last = Math.max(last, to);
      }
    }
    return last;
  }

  private static State addLink(List<State> row, int kind) {
    State link = new State(kind, NOTHING, false);
    row.add(link);
    link.target = row.size();
    return link;
  }

  private static State oneOf(String members) {
    boolean negated = members.startsWith("!") || members.startsWith("^");
    int[] ranges = new int[2 * members.length()];
    int count = 0;
    for (int at = negated ? 1 : 0; at < members.length(); ) {
      int first = members.codePointAt(at);
      int last = first;
      at += Character.charCount(first);
      if (at + 1 < members.length() && members.charAt(at) == '-') {
        last = members.codePointAt(at + 1);
        at += 1 + Character.charCount(last);
      }
      if (last < first) {
        throw new IllegalArgumentException(members);
      }
      ranges[count++] = first;
      ranges[count++] = last;
    }
    if (count == 0) {
      throw new IllegalArgumentException(members);
    }
    return new State(ONE, Arrays.copyOf(ranges, count), negated);
  }
}
