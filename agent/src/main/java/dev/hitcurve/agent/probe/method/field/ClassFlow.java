package dev.hitcurve.agent.probe.method.field;

import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.classfile.Bytecode;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Finds the places in one class where a field's map may be, so that calls on other maps get no
 * hooks. It follows the map into the class's own methods and lambdas, and out of them. A place too
 * many costs a comparison, since each hook checks which map it has.
 */
final class ClassFlow extends ClassVisitor {
  final ProbedField field;
  final String className;

  /** The names under which this class's code may reach the field. */
  final Set<String> owners;

  final List<Hook> hooks = new ArrayList<>();

  /** The methods that may return the map, by name and descriptor. */
  final Set<String> returning = new HashSet<>();

  private final Map<String, BitSet> variables = new HashMap<>();

  private ClassFlow(ClassHeader type, ProbedField field, Set<String> owners) {
    super(Opcodes.ASM9);
    this.field = field;
    this.owners = owners;
    className = type.name();
    for (ClassHeader.Member method : type.methods()) {
      if ((method.access() & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) == 0) {
        variables.put(method.name() + method.descriptor(), new BitSet());
      }
    }
  }

  static List<Hook> hooksIn(ClassHeader type, ProbedField field, Set<String> owners) {
    ClassFlow flow = new ClassFlow(type, field, owners);
    ClassReader reader = Bytecode.reader(type.classFile());
    int known;
    do {
      known = flow.facts();
      flow.hooks.clear();
      reader.accept(flow, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    } while (flow.facts() > known);
    return flow.hooks;
  }

  /** Those that may hold the map; null unless this class has the method's code. */
  @Nullable BitSet variablesOf(String owner, String method) {
    return owner.equals(className) ? variables.get(method) : null;
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    BitSet own = variables.get(name + descriptor);
    return own == null
        ? null
        : new MethodFlow(this, new ClassHeader.Member(access, name, descriptor), own);
  }

  private int facts() {
    int count = returning.size();
    for (BitSet marked : variables.values()) {
      count += marked.cardinality();
    }
    return count;
  }
}
