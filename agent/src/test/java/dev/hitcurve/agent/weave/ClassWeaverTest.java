package dev.hitcurve.agent.weave;

import static dev.hitcurve.agent.weave.NotingHooks.NOTED;
import static dev.hitcurve.agent.weave.Value.ARGUMENTS;
import static dev.hitcurve.agent.weave.Value.DESCRIPTOR;
import static dev.hitcurve.agent.weave.Value.RECEIVER;
import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;
import static dev.hitcurve.agent.weave.Value.callArgument;
import static dev.hitcurve.agent.weave.Value.constant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.hitcurve.agent.weave.classfile.Bytecode;
import dev.hitcurve.agent.weave.classfile.MisfitException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ClassWeaverTest {
  private static final Hook.Methods COUNT_DOWN = Hook.in("countDown(*");
  private static final Hook.Methods SCALED = Hook.in("scaled(D)D");
  private static final Hook.Methods PARSE = Hook.in("absent(*|parse(*)I");
  private static final Hook.Methods CONSTRUCTOR = Hook.in("<init>(*");
  private static final String MULTIPLY = "*/Subject.multiply(*";

  @Test
  void hooksSeeArgumentsAsTheyCameAndTheResult() throws Throwable {
    Woven woven =
        new Woven(
            COUNT_DOWN.onReturn("noteLong", argument(0)),
            COUNT_DOWN.onReturn("note", argument(-1)),
            COUNT_DOWN.onReturn("note", ARGUMENTS),
            COUNT_DOWN.onReturn("note", RESULT),
            COUNT_DOWN.onEntry("note", DESCRIPTOR));

    assertThat(woven.call("countDown", 3, 10L, "a")).isEqualTo(16L);
    assertThat(NOTED)
        .containsExactly("(IJLjava/lang/String;)J", 3L, "a", List.of(3, 10L, "a"), 16L);
  }

  @Test
  void hooksSeeTheObjectAndItsFields() throws Throwable {
    Woven woven =
        new Woven(
            CONSTRUCTOR.onReturn("note", THIS),
            Hook.in("nothing()V").onEntry("note", THIS.field("size")),
            Hook.in("nothing()V").onReturn("note", RESULT),
            PARSE.onEntry("note", THIS));

    woven.call("nothing");
    woven.call("parse", "1");
    assertThat(NOTED).containsExactly(woven.instance, 7L, null, null);
  }

  @Test
  void constantsOfEverySizeArrive() throws Throwable {
    List<Object> constants = List.of(true, false, -2, -1, 5, 6, 127, 128, 1L << 40, "text");

    new Woven(
        constants.stream()
            .map(value -> CONSTRUCTOR.onEntry("note", constant(value)))
            .toArray(Hook[]::new));

    assertThat(NOTED).isEqualTo(constants);
  }

  @Test
  void hooksAroundACallSeeItsValuesAndLeaveTheStackAsItWas() throws Throwable {
    Woven all =
        new Woven(
            SCALED.afterCall(MULTIPLY, "note", RESULT),
            SCALED.afterCall(MULTIPLY, "note", callArgument(0)),
            SCALED.beforeCall(MULTIPLY, "note", RECEIVER.field("size")));
    assertThat(all.call("scaled", 2.5)).isEqualTo(6.0);
    assertThat(NOTED).containsExactly(7L, 5.0, 2.5);

    Woven some = new Woven(Hook.in("*").afterCall("*.mul*ly(DJ*", "note", callArgument(-2)));
    assertThat(some.call("scaled", 2.5)).isEqualTo(6.0);
    assertThat(NOTED).containsExactly(2L);
  }

  @Test
  void anExceptionIsSeenOnlyWhenItLeavesTheMethod() throws Throwable {
    Woven woven =
        new Woven(
            PARSE.onThrow("note", argument(0)),
            PARSE.onThrow("note", RESULT),
            PARSE.afterCall("java/lang/Integer.parseInt(*", "note", RESULT));

    woven.call("parse", "12");
    Throwable thrown = catchThrowable(() -> woven.call("parse", "x"));

    assertThat(thrown).hasMessage("bad x");
    assertThat(NOTED).containsExactly(12, "x", thrown);
  }

  @Test
  void aLocalStartsAsZeroAndCarriesAResultAcrossALoop() throws Throwable {
    Value early = Value.local(long.class);
    Value late = Value.local(long.class);
    Woven woven =
        new Woven(
            COUNT_DOWN.onReturn("note", early),
            COUNT_DOWN.onEntry("twice", argument(1)).into(early),
            COUNT_DOWN.onEntry("note", late),
            COUNT_DOWN.onReturn("twice", RESULT).into(late),
            COUNT_DOWN.onReturn("note", late));

    woven.call("countDown", 2, 4L, "");
    assertThat(NOTED).containsExactly(0L, 8L, -14L);
  }

  @Test
  void aConditionSkipsAHook() throws Throwable {
    Value positive = Value.local(boolean.class);
    Value rare = Value.local(long.class);
    Woven woven =
        new Woven(
            COUNT_DOWN.onEntry("isPositive", argument(0)).into(positive),
            COUNT_DOWN.onEntry("rarely", argument(0), constant("outlined")).into(rare),
            COUNT_DOWN.onEntry("note", ARGUMENTS).onlyIf(positive),
            COUNT_DOWN.onReturn("note", rare));

    woven.call("countDown", 0, 1L, "a");
    woven.call("countDown", 2, 1L, "b");
    assertThat(NOTED).containsExactly(0L, "outlined", List.of(2, 1L, "b"), 2L);
  }

  @Test
  void anArgumentThatACompilerLeftOutOfAFrameIsStillThere() throws Throwable {
    ClassWriter writer = new ClassWriter(0);
    visit(
        Woven.original(),
        writer,
        "parse",
        code ->
            new MethodVisitor(Opcodes.ASM9, code) {
              @Override
              public void visitFrame(int type, int count, Object[] locals, int size, Object[] top) {
                super.visitFrame(type, 0, locals, size, top);
              }

              @Override
              public void visitVarInsn(int opcode, int slot) {
                if (opcode == Opcodes.ALOAD && slot == 0) {
                  visitLdcInsn("lost");
                } else {
                  super.visitVarInsn(opcode, slot);
                }
              }
            });
    Woven woven = new Woven(writer.toByteArray(), PARSE.onThrow("note", argument(0)));

    assertThatThrownBy(() -> woven.call("parse", "kept")).hasMessage("bad lost");
    assertThat(NOTED).containsExactly("kept");
  }

  @Test
  void valuesThatDoNotChangeCostNoCopy() throws Throwable {
    Woven woven = new Woven(SCALED.afterCall(MULTIPLY, "note", THIS));

    assertThat(sizeOf("scaled", woven.classFile) - sizeOf("scaled", Woven.original()))
        .as("a load and a call")
        .isEqualTo(4);
  }

  @Test
  void aClassFileFromAFutureJdkKeepsItsVersion() throws Exception {
    byte[] future = Woven.original();
    future[7] = 120;

    byte[] woven =
        ClassWeaver.weave(future, List.of(SCALED.onEntry("note", THIS)), NotingHooks.class, null);

    assertThat(woven[7]).isEqualTo(future[7]).isEqualTo((byte) 120);
    assertThat(sizeOf("scaled", woven)).isGreaterThan(sizeOf("scaled", future));
  }

  @Test
  void aClassIsLeftAloneIfOnlyOptionalHooksHaveNoPlace() throws Exception {
    List<Hook> hooks = List.of(PARSE.afterCall(MULTIPLY, "note", RESULT).optional());

    assertThat(ClassWeaver.weave(Woven.original(), hooks, NotingHooks.class, null)).isNull();
  }

  @Test
  void aLoaderThatHidesTheBridgeGetsNoHooks() {
    ClassLoader hiding =
        new ClassLoader() {
          @Override
          public Class<?> loadClass(String name) throws ClassNotFoundException {
            throw new ClassNotFoundException(name);
          }
        };
    List<Hook> hooks = List.of(SCALED.onEntry("note", THIS));

    assertThatThrownBy(() -> ClassWeaver.weave(Woven.original(), hooks, NotingHooks.class, hiding))
        .isInstanceOf(ClassNotFoundException.class);
  }

  @ParameterizedTest
  @MethodSource
  void misfits(Hook hook, String problem) {
    assertThatThrownBy(() -> new Woven(hook))
        .isInstanceOf(MisfitException.class)
        .hasMessageContaining(problem);
  }

  static Stream<Arguments> misfits() {
    return Stream.of(
        arguments(Hook.in("absent(*").onEntry("note", THIS), "it has no method absent(*"),
        arguments(PARSE.beforeCall(MULTIPLY, "note", THIS), "it has no call of"),
        arguments(SCALED.onEntry("absent"), "no hook method is named absent"),
        arguments(SCALED.onEntry("note"), "note takes 1 values"),
        arguments(SCALED.onEntry("noteLong", argument(0)), "found double in place of long"),
        arguments(SCALED.onEntry("note", argument(1)), "lacks an argument"),
        arguments(SCALED.afterCall(MULTIPLY, "note", callArgument(-4)), "lacks an argument"),
        arguments(SCALED.onEntry("note", RESULT), "lacks a value"),
        arguments(PARSE.beforeCall("*.parseInt(*", "note", RECEIVER), "lacks a value"),
        arguments(SCALED.onEntry("note", THIS.field("absent")), "has no field absent"),
        arguments(CONSTRUCTOR.onEntry("note", THIS), "before its constructor returns"),
        arguments(CONSTRUCTOR.onThrow("note", RESULT), "a constructor cannot"));
  }

  private static int sizeOf(String method, byte[] classFile) {
    Label end = new Label();
    visit(
        classFile,
        new ClassWriter(0),
        method,
        code ->
            new MethodVisitor(Opcodes.ASM9, code) {
              @Override
              public void visitMaxs(int maxStack, int maxLocals) {
                visitLabel(end);
              }
            });
    return end.getOffset();
  }

  private static void visit(
      byte[] classFile, ClassVisitor next, String method, UnaryOperator<MethodVisitor> change) {
    ClassVisitor visitor =
        new ClassVisitor(Opcodes.ASM9, next) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            MethodVisitor code = super.visitMethod(access, name, descriptor, signature, exceptions);
            return name.equals(method) ? change.apply(code) : code;
          }
        };
    Bytecode.reader(classFile).accept(visitor, ClassReader.EXPAND_FRAMES);
  }
}
