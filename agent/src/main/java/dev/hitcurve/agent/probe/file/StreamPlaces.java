package dev.hitcurve.agent.probe.file;

import static dev.hitcurve.agent.weave.Value.RECEIVER;
import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.callArgument;
import static dev.hitcurve.agent.weave.Value.constant;

import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.io.RandomAccessFile;
import java.lang.reflect.Modifier;
import java.util.List;

/**
 * Where {@code java.io} calls its native methods. Hooks on the public methods would miss some calls
 * and count others twice.
 */
final class StreamPlaces {
  private static final Hook.Methods ANYWHERE = Hook.in("*");
  private static final Value FD = THIS.field("fd");

  private StreamPlaces() {}

  /**
   * In JDK 17 {@code setLength} and {@code sync} are native, so only their callers can be hooked.
   */
  static boolean hasPublicNatives() {
    try {
      return Modifier.isNative(
          RandomAccessFile.class.getMethod("setLength", long.class).getModifiers());
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }

  static List<Hook> callersOfPublicNatives(ClassHeader type) {
    if (!type.refersTo("java/io/RandomAccessFile") && !type.refersTo("java/io/FileDescriptor")) {
      return List.of();
    }
    return List.of(
        ANYWHERE
            .afterCall(
                "java/io/RandomAccessFile.setLength(J)V", "lengthSet", RECEIVER, callArgument(0))
            .optional(),
        ANYWHERE.afterCall("java/io/FileDescriptor.sync()V", "synced", RECEIVER).optional());
  }

  static List<Hook> input() {
    String reads = "*.read0()I|*.readBytes([BII)I";
    Value start = Value.local(long.class);
    return List.of(
        ANYWHERE.beforeCall(reads, "readBegins").into(start),
        ANYWHERE.afterCall(reads, "readEnded", FD, start, RESULT),
        ANYWHERE.afterCall("*.open0(*", "opened", FD, callArgument(0)),
        ANYWHERE.afterCall("*.read0()I", "readByte", FD, RESULT),
        ANYWHERE.afterCall("*.readBytes([BII)I", "read", FD, RESULT),
        ANYWHERE.afterCall("*.skip0(J)J", "skipped", FD, RESULT));
  }

  static List<Hook> output() {
    return List.of(
        ANYWHERE.afterCall("*.open0(*", "openedForOutput", FD, callArgument(0), callArgument(1)),
        ANYWHERE.afterCall("*.write(IZ)V", "wrote", FD, constant(1)),
        ANYWHERE.afterCall("*.writeBytes([BIIZ)V", "wrote", FD, callArgument(2)));
  }

  static List<Hook> randomAccess(boolean publicNatives) {
    // Later JDKs add a 0 to these names, and keep the old ones for Java methods that call them.
    Hook setLength = ANYWHERE.afterCall("*.setLength0(J)V", "lengthSet", THIS, callArgument(0));
    String suffix = isNative("readBytes") ? "" : "0";
    String reads = "*.read0()I|*.readBytes" + suffix + "([BII)I";
    Value start = Value.local(long.class);
    return List.of(
        ANYWHERE.beforeCall(reads, "readBegins").into(start),
        ANYWHERE.afterCall(reads, "readEnded", FD, start, RESULT),
        ANYWHERE.afterCall(
            "*.open0(*", "openedForRandomAccess", FD, callArgument(0), callArgument(1)),
        ANYWHERE.afterCall("*.read0()I", "readByte", FD, RESULT),
        ANYWHERE.afterCall("*.readBytes" + suffix + "([BII)I", "read", FD, RESULT),
        ANYWHERE.afterCall("*.write0(I)V", "wrote", FD, constant(1)),
        ANYWHERE.afterCall("*.writeBytes" + suffix + "([BII)V", "wrote", FD, callArgument(2)),
        ANYWHERE.afterCall("*.seek0(J)V", "moved", FD, callArgument(0)),
        publicNatives ? setLength.optional() : setLength);
  }

  static List<Hook> descriptor() {
    return List.of(ANYWHERE.afterCall("*.sync0()V", "synced", THIS));
  }

  /** The thread that empties an ended child's pipes has too little stack to examine them. */
  static List<Hook> process() {
    return List.of(Hook.in("newFileDescriptor(*").onReturn("piped", RESULT).optional());
  }

  static List<Hook> fileSystem() {
    Value victim = Value.local(Object.class);
    return List.of(
        ANYWHERE.beforeCall("*.delete0(*", "identify", callArgument(0)).into(victim),
        ANYWHERE.afterCall("*.delete0(*", "deleted", victim, RESULT),
        ANYWHERE
            .beforeCall("*.rename0(*", "renaming", callArgument(0), callArgument(1))
            .into(victim),
        ANYWHERE.afterCall("*.rename0(*", "renamed", victim, RESULT));
  }

  private static boolean isNative(String method) {
    try {
      return Modifier.isNative(
          RandomAccessFile.class
              .getDeclaredMethod(method, byte[].class, int.class, int.class)
              .getModifiers());
    } catch (NoSuchMethodException e) {
      return false;
    }
  }
}
