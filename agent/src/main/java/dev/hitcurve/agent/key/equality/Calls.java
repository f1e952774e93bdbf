package dev.hitcurve.agent.key.equality;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/** Interprets a call: by its {@link Idioms meaning}, by entering its code, or as a getter's. */
final class Calls {
  private static final int DEEPEST = 12;

  private final Hierarchy hierarchy;
  private final Branches branches;
  private final Builders builders;

  Calls(Hierarchy hierarchy, LazyFields fields, Branches branches) {
    this.hierarchy = hierarchy;
    this.branches = branches;
    builders = new Builders(hierarchy, fields, branches);
  }

  /** Returns null to go on with the next instruction. */
  @Nullable Verdict call(State state, int opcode, Step method) {
    boolean isStatic = opcode == Opcodes.INVOKESTATIC || opcode == Opcodes.INVOKEDYNAMIC;
    List<Symbol> values = new ArrayList<>();
    for (int i = Type.getArgumentCount(method.descriptor()) + (isStatic ? 0 : 1); i > 0; i--) {
      values.add(0, state.pop());
    }
    if (Idioms.isBuilder(method.owner())) {
      return builders.call(state, method, values);
    } else if (values.isEmpty() || Idioms.checks(method)) {
      return pass(state, method, Symbol.UNKNOWN);
    } else if (Idioms.converts(method)) {
      return pass(state, method, values.get(0));
    } else if (Idioms.casts(method)) {
      return pass(state, method, values.get(1));
    }
    Symbol first = values.get(0);
    boolean onWhole = !isStatic && first.isWhole();
    Comparison test = Idioms.test(method, isStatic);
    Comparison order = Idioms.order(method);
    int count = values.size();
    // A method of the object itself may be one that takes two parts.
    int skipped = onWhole && count == 3 ? 1 : 0;
    if ((test != null || order != null) && count - skipped == 2 && !values.get(skipped).isWhole()) {
      Symbol one = values.get(skipped);
      Symbol other = values.get(skipped + 1);
      State yes = state.copy().push(test != null ? Symbol.ONE : Symbol.ZERO);
      State no = state.push(test != null ? Symbol.ZERO : Symbol.NONZERO);
      return branches.agree(
          one, other, test != null ? test : Objects.requireNonNull(order), yes, no);
    } else if (onWhole) {
      return callOnWhole(state, opcode, method, values);
    } else if (opcode == Opcodes.INVOKESTATIC && first.isTraced() && mayCompare(method, values)) {
      return enter(state, hierarchy.function(method), method, values);
    } else if (opcode == Opcodes.INVOKEVIRTUAL && count == 1 && first.isTraced()) {
      return pass(state, method, first.then(method));
    }
    return passUnknown(state, method, values);
  }

  private @Nullable Verdict callOnWhole(State state, int opcode, Step method, List<Symbol> values) {
    Symbol whole = values.get(0);
    if (values.size() == 1 && method.name().equals("getClass")) {
      return pass(state, method, whole.then(Step.CLASS));
    } else if (values.size() == 1
        && method.name().equals("hashCode")
        && opcode != Opcodes.INVOKESPECIAL) {
      return pass(state, method, whole.then(Step.HASH_CODE));
    }
    Code code = hierarchy.method(opcode, method);
    if (code == null && method.name().equals("equals") && values.size() == 2) {
      State yes = state.copy().push(Symbol.ONE);
      return branches.agree(
          whole, values.get(1), Comparison.IDENTICAL, yes, state.push(Symbol.ZERO));
    }
    return enter(state, code, method, values);
  }

  /** Other functions are not worth their class files. */
  private static boolean mayCompare(Step method, List<Symbol> values) {
    String descriptor = method.descriptor();
    return values.get(0).isWhole()
        || (values.size() > 1 && (descriptor.endsWith(")Z") || descriptor.endsWith(")I")));
  }

  private @Nullable Verdict enter(
      State state, @Nullable Code code, Step method, List<Symbol> values) {
    if (code == null || code.instructions.isEmpty() || state.depth() == DEEPEST) {
      return passUnknown(state, method, values);
    }
    Type[] parameters = Type.getArgumentTypes(method.descriptor());
    int receivers = values.size() - parameters.length;
    List<Symbol> variables = new ArrayList<>(values.subList(0, receivers));
    for (int i = 0; i < parameters.length; i++) {
      variables.add(values.get(receivers + i));
      if (parameters[i].getSize() == 2) {
        variables.add(Symbol.UNKNOWN);
      }
    }
    state.enter(code, variables);
    return null;
  }

  /** Code that is given a whole object may fill in fields that are compared later. */
  private static @Nullable Verdict passUnknown(State state, Step method, List<Symbol> values) {
    return Symbol.anyWhole(values) ? Verdict.ANY : pass(state, method, Symbol.UNKNOWN);
  }

  static @Nullable Verdict pass(State state, Step method, Symbol result) {
    if (!method.descriptor().endsWith(")V")) {
      state.push(result);
    }
    return null;
  }
}
