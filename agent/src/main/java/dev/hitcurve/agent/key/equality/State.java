package dev.hitcurve.agent.key.equality;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One point on one way through the code. Ways that meet in equal states go on as one. */
final class State {
  /** The innermost call last. */
  private final List<Frame> frames = new ArrayList<>();

  private final List<Symbol> stack = new ArrayList<>();

  /** Pairs of a thing that the code has made, and what it was given. */
  final Set<List<Symbol>> contents = new HashSet<>();

  /**
   * What the latest tests found out about one part. Earlier ones are forgotten, or the ways would
   * double with each field.
   */
  private final Set<Finding> findings = new HashSet<>();

  private List<Step> tested = List.of();

  enum Finding {
    MINE_NULL,
    MINE_SET,
    THEIRS_NULL,
    THEIRS_SET,
    NOT_IDENTICAL
  }

  static final class Frame {
    final Code code;

    /** With a gap after each long or double, as the variables hold them. */
    final List<Symbol> arguments;

    final List<Symbol> variables;
    final int stackBase;
    int position;

    Frame(Code code, List<Symbol> arguments, List<Symbol> variables, int stackBase) {
      this.code = code;
      this.arguments = arguments;
      this.variables = new ArrayList<>(variables);
      this.stackBase = stackBase;
    }

    /** Whether it is a method of the other object, whose class may override it. */
    boolean isOnOther() {
      return !Modifier.isStatic(code.access) && arguments.get(0).equals(Symbol.OTHER);
    }
  }

  State copy() {
    State copy = new State();
    for (Frame frame : frames) {
      Frame twin = new Frame(frame.code, frame.arguments, frame.variables, frame.stackBase);
      twin.position = frame.position;
      copy.frames.add(twin);
    }
    copy.stack.addAll(stack);
    copy.contents.addAll(contents);
    copy.findings.addAll(findings);
    copy.tested = tested;
    return copy;
  }

  /** Is equal for equal states, as long as neither changes. */
  List<Object> identity() {
    List<Object> all = new ArrayList<>(List.of(stack, contents, findings, tested));
    for (Frame frame : frames) {
      Collections.addAll(all, frame.code, frame.position, frame.variables);
    }
    return all;
  }

  Frame frame() {
    return frames.get(frames.size() - 1);
  }

  int depth() {
    return frames.size();
  }

  void enter(Code code, List<Symbol> arguments) {
    Frame frame = new Frame(code, arguments, arguments, stack.size());
    while (frame.variables.size() < code.variables) {
      frame.variables.add(Symbol.UNKNOWN);
    }
    frames.add(frame);
  }

  void leave() {
    stack.subList(frames.remove(frames.size() - 1).stackBase, stack.size()).clear();
  }

  State push(Symbol symbol) {
    stack.add(symbol);
    return this;
  }

  Symbol pop() {
    return stack.remove(stack.size() - 1);
  }

  /** Returns false if that contradicts what is known. */
  boolean find(List<Step> part, Finding finding) {
    if (!part.equals(tested)) {
      tested = part;
      findings.clear();
    }
    findings.add(finding);
    return !(has(Finding.MINE_NULL, Finding.MINE_SET)
        || has(Finding.THEIRS_NULL, Finding.THEIRS_SET)
        || (has(Finding.MINE_NULL, Finding.THEIRS_NULL)
            && findings.contains(Finding.NOT_IDENTICAL)));
  }

  boolean has(Finding one, Finding other) {
    return findings.contains(one) && findings.contains(other);
  }
}
