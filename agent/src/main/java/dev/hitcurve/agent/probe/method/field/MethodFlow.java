package dev.hitcurve.agent.probe.method.field;

import dev.hitcurve.agent.weave.classfile.Bytecode;
import dev.hitcurve.agent.weave.classfile.ClassHeader.Member;
import dev.hitcurve.agent.weave.classfile.FieldAccess;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.jar.asm.Handle;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/** Follows the map through the fields and calls in one method, and picks the places for hooks. */
final class MethodFlow extends Operands {
  /** Null checks, and what makes text of an object. */
  private static final Set<String> HARMLESS =
      Set.of(
          "java/util/Objects",
          "kotlin/jvm/internal/Intrinsics",
          "java/lang/String",
          "java/lang/StringBuilder",
          "java/io/PrintStream");

  private final ClassFlow flow;
  private final Member method;
  private final FieldPlaces places;
  private final Map<String, Integer> occurrences = new HashMap<>();

  /** The calls of constructors that have to come before {@code this} may go to a hook. */
  private int constructorsDue;

  MethodFlow(ClassFlow flow, Member method, BitSet variables) {
    super(variables);
    this.flow = flow;
    this.method = method;
    places = new FieldPlaces(flow.field.index, method.name() + method.descriptor());
    constructorsDue = method.name().equals("<init>") ? 1 : 0;
  }

  @Override
  void returned() {
    flow.returning.add(method.name() + method.descriptor());
    if ((method.access() & Opcodes.ACC_PRIVATE) == 0
        && !(flow.owners.contains(flow.className)
            && flow.field.isGetter(method.name(), method.descriptor()))) {
      escaped();
    }
  }

  @Override
  void escaped() {
    places.escape();
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    constructorsDue += opcode == Opcodes.NEW && constructorsDue > 0 ? 1 : 0;
    super.visitTypeInsn(opcode, type);
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
    Type type = Type.getType(descriptor);
    boolean probed =
        name.equals(flow.field.name.member())
            && flow.owners.contains(owner)
            && type.getSort() == Type.OBJECT;
    boolean isStatic = FieldAccess.isStatic(opcode);
    boolean writes = opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC;
    if (probed) {
      String access =
          owner + "." + FieldAccess.PREFIX + name + FieldAccess.descriptor(opcode, descriptor);
      int occurrence = count(access);
      if (constructorsDue == 0 || opcode != Opcodes.PUTFIELD) {
        places.fieldAccess(access, occurrence, writes, isStatic);
      }
    }
    if (writes && probed) {
      markTop();
    }
    if (writes && pop(type) && !probed) {
      escaped();
    }
    if (!isStatic) {
      pop(Bytecode.OBJECT);
    }
    if (!writes) {
      push(type, probed);
    }
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean onInterface) {
    String call = owner + "." + name + descriptor;
    int occurrence = count(call);
    boolean isStatic = opcode == Opcodes.INVOKESTATIC;
    constructorsDue -= name.equals("<init>") && constructorsDue > 0 ? 1 : 0;
    BitSet arguments = popArguments(descriptor, isStatic ? 0 : 1);
    if (!isStatic && pop(Bytecode.OBJECT) && opcode != Opcodes.INVOKESPECIAL) {
      places.callOnMap(call, occurrence, name, descriptor);
    } else if (!owner.startsWith("java/util/") || !owner.endsWith("Map")) {
      places.otherCall(name);
    }
    // A map that is made from it, or filled from it, is a copy.
    boolean copies = owner.startsWith("java/util/") && owner.endsWith("Map");
    if (!arguments.isEmpty() && !HARMLESS.contains(owner) && !copies) {
      pass(owner, name + descriptor, arguments);
    }
    Type result = Type.getReturnType(descriptor);
    push(
        result,
        flow.variablesOf(owner, name + descriptor) != null
            ? flow.returning.contains(name + descriptor)
            : (flow.owners.contains(owner) && flow.field.isGetter(name, descriptor))
                || (!arguments.isEmpty() && name.startsWith("requireNonNull")));
  }

  /** What a lambda captures becomes the first parameters of its body. */
  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... constants) {
    BitSet captured = popArguments(descriptor, 0);
    if (!captured.isEmpty() && constants.length > 1 && constants[1] instanceof Handle body) {
      pass(body.getOwner(), body.getName() + body.getDesc(), captured);
    }
    push(Type.getReturnType(descriptor), false);
  }

  @Override
  public void visitEnd() {
    if ((method.access() & Opcodes.ACC_BRIDGE) == 0) {
      flow.hooks.addAll(places.hooks());
    }
  }

  /** Returns the callee's variables that may get the map. */
  private BitSet popArguments(String descriptor, int firstVariable) {
    Type[] types = Type.getArgumentTypes(descriptor);
    int variable = firstVariable + (Type.getArgumentsAndReturnSizes(descriptor) >> 2) - 1;
    BitSet marked = new BitSet();
    for (int i = types.length - 1; i >= 0; i--) {
      variable -= types[i].getSize();
      marked.set(variable, pop(types[i]));
    }
    return marked;
  }

  private void pass(String owner, String callee, BitSet arguments) {
    BitSet variables = flow.variablesOf(owner, callee);
    if (variables == null) {
      escaped();
    } else {
      variables.or(arguments);
    }
  }

  private int count(String call) {
    int earlier = occurrences.getOrDefault(call, 0);
    occurrences.put(call, earlier + 1);
    return earlier;
  }
}
