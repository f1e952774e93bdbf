package dev.hitcurve.agent.key.equality;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code equals} on symbols. It knows the instructions that such methods are made of. At any
 * other, and at a loop, it keeps what the way so far has proved, and claims nothing about the rest.
 */
final class Interpreter {
  private static final int MOST_STATES = 20_000;

  private final Map<List<Object>, Verdict> verdicts = new HashMap<>();
  private final LazyFields fields;
  private final Branches branches;
  private final Calls calls;
  private int states;

  /** For the last parameter see {@link Branches}. */
  Interpreter(Hierarchy hierarchy, LazyFields fields, @Nullable List<Match> assumed) {
    this.fields = fields;
    branches = new Branches(this, hierarchy, assumed);
    calls = new Calls(hierarchy, fields, branches);
  }

  /** Leaves the state as it is. */
  Verdict run(State start) {
    List<Object> identity = start.identity();
    Verdict verdict = ++states > MOST_STATES ? Verdict.ANY : verdicts.get(identity);
    State state = start.copy();
    while (verdict == null) {
      State.Frame frame = state.frame();
      verdict = execute(state, frame.code.instructions.get(frame.position++));
    }
    verdicts.put(identity, verdict);
    return verdict;
  }

  /** Returns null to go on with the next instruction. */
  private @Nullable Verdict execute(State state, Instruction instruction) {
    int opcode = instruction.opcode;
    if ((opcode >= Opcodes.IFEQ && opcode <= Opcodes.GOTO) || opcode >= Opcodes.IFNULL) {
      return jump(state, instruction);
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      return leave(state, opcode == Opcodes.RETURN ? null : state.pop());
    } else if (opcode >= Opcodes.INVOKEVIRTUAL && opcode <= Opcodes.INVOKEDYNAMIC) {
      return calls.call(state, opcode, operand(instruction, Step.class));
    }
    return switch (opcode) {
      case Opcodes.LCMP, Opcodes.ISUB -> subtract(state, Comparison.IDENTICAL);
      case Opcodes.FCMPL, Opcodes.FCMPG, Opcodes.DCMPL, Opcodes.DCMPG ->
          subtract(state, Comparison.NUMERIC);
      case Opcodes.INSTANCEOF ->
          branches.isInstance(
              state.pop(),
              operand(instruction, String.class),
              state.copy().push(Symbol.ONE),
              state.push(Symbol.ZERO));
      case Opcodes.CHECKCAST -> cast(state, operand(instruction, String.class));
      case Opcodes.ATHROW -> Verdict.IMPOSSIBLE;
      default -> moveOrGiveUp(state, instruction);
    };
  }

  private @Nullable Verdict moveOrGiveUp(State state, Instruction instruction) {
    return move(state, instruction) ? null : giveUp(state);
  }

  /** The instructions that only move and compute values. Returns false for one that is unknown. */
  private boolean move(State state, Instruction instruction) {
    List<Symbol> variables = state.frame().variables;
    switch (instruction.opcode) {
      case Opcodes.NOP, Opcodes.I2L, Opcodes.I2D, Opcodes.F2D -> {}
      case Opcodes.LDC, Opcodes.ACONST_NULL -> state.push(Symbol.of(instruction.operand));
      case Opcodes.GETSTATIC, Opcodes.LCONST_0, Opcodes.FCONST_0, Opcodes.DCONST_0 ->
          state.push(Symbol.UNKNOWN);
      case Opcodes.ALOAD -> state.push(variables.get(operand(instruction, Integer.class)));
      case Opcodes.ASTORE -> variables.set(operand(instruction, Integer.class), state.pop());
      case Opcodes.GETFIELD ->
          state.push(fields.read(state.pop(), operand(instruction, Step.class)));
      case Opcodes.POP -> state.pop();
      case Opcodes.DUP -> {
        Symbol top = state.pop();
        state.push(top).push(top);
      }
      case Opcodes.ARRAYLENGTH, Opcodes.L2I, Opcodes.I2B, Opcodes.I2C, Opcodes.I2S -> {
        state.pop();
        state.push(Symbol.UNKNOWN);
      }
      case Opcodes.NEW -> state.push(Symbol.madeBy(instruction));
      case Opcodes.ANEWARRAY -> {
        state.pop();
        state.push(Symbol.madeBy(instruction));
      }
      // Agents that measure coverage add stores of flags.
      case Opcodes.AASTORE, Opcodes.BASTORE -> {
        Symbol element = state.pop();
        state.pop();
        Symbol array = state.pop();
        if (array.kind() == Symbol.Kind.MADE) {
          state.contents.add(List.of(array, element));
        }
        return !array.isTraced() && !element.isWhole();
      }
      default -> {
        return compute(state, instruction.opcode);
      }
    }
    return true;
  }

  private static boolean compute(State state, int opcode) {
    boolean negation = opcode >= Opcodes.INEG && opcode <= Opcodes.DNEG;
    if (opcode < Opcodes.IADD || opcode > Opcodes.LXOR || negation) {
      return false;
    }
    Symbol one = state.pop();
    Symbol other = state.pop();
    Symbol result = Symbol.UNKNOWN;
    if (one.constant() instanceof Integer a && other.constant() instanceof Integer b) {
      result =
          switch (opcode) {
            case Opcodes.IAND -> Symbol.of(a & b);
            case Opcodes.IOR -> Symbol.of(a | b);
            case Opcodes.IXOR -> Symbol.of(a ^ b);
            default -> result;
          };
    }
    state.push(result);
    return true;
  }

  private @Nullable Verdict cast(State state, String type) {
    Symbol value = state.pop();
    state.push(value);
    return value.equals(Symbol.OTHER) ? branches.ofType(type, state) : null;
  }

  private Verdict subtract(State state, Comparison how) {
    return branches.agree(
        state.pop(), state.pop(), how, state.copy().push(Symbol.ZERO), state.push(Symbol.NONZERO));
  }

  private @Nullable Verdict jump(State state, Instruction jump) {
    int opcode = jump.opcode;
    int target = state.frame().code.targetOf(jump);
    if (target < state.frame().position) {
      return giveUp(state);
    } else if (opcode == Opcodes.GOTO) {
      state.frame().position = target;
      return null;
    }
    boolean binary = opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE;
    Symbol other = binary ? state.pop() : Symbol.ZERO;
    Symbol one = state.pop();
    State taken = state.copy();
    taken.frame().position = target;
    return switch (opcode) {
      case Opcodes.IFEQ, Opcodes.IF_ICMPEQ, Opcodes.IF_ACMPEQ ->
          branches.agree(one, other, Comparison.IDENTICAL, taken, state);
      case Opcodes.IFNE, Opcodes.IF_ICMPNE, Opcodes.IF_ACMPNE ->
          branches.agree(one, other, Comparison.IDENTICAL, state, taken);
      case Opcodes.IFNULL -> branches.isNull(one, taken, state);
      case Opcodes.IFNONNULL -> branches.isNull(one, state, taken);
      default -> branches.either(taken, state);
    };
  }

  /** A method that was given only parts is passed over, as one without code would be. */
  private static @Nullable Verdict giveUp(State state) {
    State.Frame frame = state.frame();
    return Symbol.anyWhole(frame.arguments)
        ? Verdict.ANY
        : leave(state, frame.code.descriptor.endsWith(")V") ? null : Symbol.UNKNOWN);
  }

  private static @Nullable Verdict leave(State state, @Nullable Symbol result) {
    State.Frame frame = state.frame();
    state.leave();
    if (state.depth() == 0) {
      return Symbol.ONE.equals(result)
          ? Verdict.TRUE
          : Symbol.ZERO.equals(result) ? Verdict.FALSE : Verdict.ANY;
    } else if (result != null && frame.isOnOther() && frame.arguments.size() == 1) {
      // Another class may return another constant.
      state.push(result.isTraced() ? result.labelled(frame.code.name) : Symbol.UNKNOWN);
    } else if (result != null) {
      state.push(result);
    }
    return null;
  }

  private static <T> T operand(Instruction instruction, Class<T> type) {
    return type.cast(Objects.requireNonNull(instruction.operand));
  }
}
