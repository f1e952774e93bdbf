package dev.hitcurve.agent.probe.mapped;

import static dev.hitcurve.agent.weave.Value.RECEIVER;
import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;
import static dev.hitcurve.agent.weave.Value.callArgument;
import static dev.hitcurve.agent.weave.Value.constant;

import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.ArrayList;
import java.util.List;

/**
 * Lucene's hooks follow its calls into the JDK, whichever method makes them. They are optional: a
 * file whose reads no hook sees is reported as such.
 */
final class MappedPlaces {
  private static final Hook.Methods ANYWHERE = Hook.in("*");
  private static final String[] TYPES = {"Byte", "Short", "Char", "Int", "Float", "Long", "Double"};
  private static final int[] WIDTHS = {1, 2, 2, 4, 4, 8, 8};

  private MappedPlaces() {}

  static List<Hook> channel() {
    return List.of(
        Hook.in("mapInternal(*IZ)*")
            .onReturn("mapped", THIS.field("fd"), argument(1), argument(2), RESULT),
        Hook.in("transferToTrustedChannel(*|transferFromFileChannel(*")
            .afterCall("*.map(*", "mappedForTransfer", RESULT));
  }

  static List<Hook> unmapper() {
    return List.of(
        Hook.in("unmap()V").onEntry("unmapping", THIS.field("address"), THIS.field("size")));
  }

  static List<Hook> anyAccess() {
    List<Hook> hooks = new ArrayList<>();
    for (int i = 0; i < TYPES.length; i++) {
      hooks.add(
          ANYWHERE.afterCall(
              "*.get" + TYPES[i] + "*Internal(*",
              "accessed",
              callArgument(1),
              callArgument(2),
              constant(WIDTHS[i])));
    }
    hooks.add(
        ANYWHERE.afterCall(
            "*.copyMemoryInternal(*|*.copySwapMemoryInternal(*",
            "accessed",
            callArgument(2),
            callArgument(3),
            callArgument(6)));
    for (int base : new int[] {2, 4}) {
      hooks.add(
          ANYWHERE.afterCall(
              "*.vectorizedMismatchInternal(*",
              "compared",
              callArgument(base),
              callArgument(base + 1),
              callArgument(6),
              callArgument(7),
              RESULT));
    }
    return hooks;
  }

  static List<Hook> luceneBuffers(ClassHeader type) {
    List<Hook> hooks = new ArrayList<>();
    Value buffer = callArgument(0);
    Value address = Value.local(long.class);
    for (int i = 0; i < TYPES.length; i++) {
      String get = "*/ByteBufferGuard.get" + TYPES[i];
      String next = get + "(Ljava/nio/ByteBuffer;)*";
      String indexed = get + "(Ljava/nio/ByteBuffer;I)*";
      Value width = constant(WIDTHS[i]);

      // These read once, inside a try. A call there would have the JIT compile the handlers too,
      // and make the method too large to inline. So the read is recorded on the way out.
      Hook.Methods single = Hook.in("read" + TYPES[i] + "(*");
      hooks.add(
          single.afterCall(next, "behind", buffer, width, constant(1)).into(address).optional());
      hooks.add(
          single.afterCall(indexed, "indexed", buffer, callArgument(1)).into(address).optional());
      hooks.add(single.onReturn("readOnce", THIS, address, width).optional());

      Hook.Methods others = allBut("read" + TYPES[i], type);
      hooks.add(others.afterCall(next, "readNext", THIS, buffer, width, constant(1)).optional());
      hooks.add(
          others.afterCall(indexed, "readAt", THIS, buffer, callArgument(1), width).optional());
      hooks.add(
          ANYWHERE
              .afterCall(
                  get + "s(Ljava/nio/*II)V", "readNext", THIS, buffer, callArgument(-1), width)
              .optional());
    }
    return hooks;
  }

  private static Hook.Methods allBut(String name, ClassHeader type) {
    List<String> patterns = new ArrayList<>();
    for (ClassHeader.Member method : type.methods()) {
      if (!method.name().equals(name)) {
        patterns.add(method.name() + "(*");
      }
    }
    return Hook.in(String.join("|", patterns));
  }

  static List<Hook> luceneSegments(boolean seenElsewhere) {
    List<Hook> hooks = new ArrayList<>();
    hooks.add(Hook.in("segmentSliceOrNull(*").onReturn("handedOut", RESULT).optional());
    for (int i = 0; i < TYPES.length && !seenElsewhere; i++) {
      Value width = constant(WIDTHS[i]);
      String get =
          "java/lang/foreign/MemorySegment.get(Ljava/lang/foreign/ValueLayout$Of"
              + TYPES[i]
              + ";J)*";
      hooks.add(
          ANYWHERE
              .afterCall(get, "readSegment", THIS, RECEIVER, callArgument(1), width)
              .optional());
    }
    if (!seenElsewhere) {
      String copy = "java/lang/foreign/MemorySegment.copy(*ValueLayout;JLjava/lang/Object;II)V";
      hooks.add(
          ANYWHERE
              .afterCall(
                  copy,
                  "copiedSegment",
                  THIS,
                  callArgument(0),
                  callArgument(2),
                  callArgument(3),
                  callArgument(5))
              .optional());
    }
    return hooks;
  }
}
