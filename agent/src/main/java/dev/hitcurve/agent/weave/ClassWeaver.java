package dev.hitcurve.agent.weave;

import dev.hitcurve.agent.weave.bridge.Bridge;
import dev.hitcurve.agent.weave.classfile.AddedField;
import dev.hitcurve.agent.weave.classfile.Bytecode;
import java.util.List;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** Rewrites the methods that get hooks, and copies the others as they are. */
final class ClassWeaver extends ClassVisitor {
  private final ClassSurvey survey;
  private final Bridge bridge;

  private ClassWeaver(ClassWriter writer, ClassSurvey survey, Bridge bridge) {
    super(Opcodes.ASM9, writer);
    this.survey = survey;
    this.bridge = bridge;
  }

  /** Returns null if no hook has a place, and all are optional. */
  static byte @Nullable [] weave(
      byte[] classFile, List<Hook> hooks, Class<?> hookMethods, @Nullable ClassLoader loader)
      throws ClassNotFoundException {
    ClassReader reader = Bytecode.reader(classFile);
    ClassSurvey survey = new ClassSurvey(classFile, reader, hooks);
    if (survey.plans.isEmpty()) {
      return null;
    }
    Bridge bridge = Bridge.to(hookMethods);
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(new ClassWeaver(writer, survey, bridge), ClassReader.EXPAND_FRAMES);
    if (Hook.anyKeepsState(hooks) && !survey.fields.containsKey(AddedField.NAME)) {
      AddedField.declare(writer);
    }
    bridge.prepareCallsFrom(loader);
    return writer.toByteArray();
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodVisitor code = super.visitMethod(access, name, descriptor, signature, exceptions);
    ClassSurvey.MethodPlan plan = survey.plans.get(name.concat(descriptor));
    return plan == null ? code : new MethodWeaver(code, survey, plan, bridge);
  }
}
