package dev.hitcurve.agent.probe.file;

import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;
import static dev.hitcurve.agent.weave.Value.callArgument;
import static dev.hitcurve.agent.weave.Value.constant;

import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import java.util.ArrayList;
import java.util.List;

/** Where {@code java.nio} reaches the kernel, for channels of every kind and for {@code Files}. */
final class ChannelPlaces {
  private ChannelPlaces() {}

  static List<Hook> dispatcher() {
    Value fd = argument(0);
    Value start = Value.local(long.class);
    Hook.Methods reads = Hook.in("read(*|readv(*|pread(*");
    return List.of(
        reads.onEntry("readBegins").into(start),
        reads.onReturn("readEnded", fd, start, RESULT),
        Hook.in("read(*|readv(*").onReturn("read", fd, RESULT),
        Hook.in("pread(*").onReturn("readAt", fd, argument(3), RESULT),
        Hook.in("write(*|writev(*").onReturn("wrote", fd, RESULT),
        Hook.in("pwrite(*").onReturn("wroteAt", fd, argument(3), RESULT),
        Hook.in("seek(*").onReturn("moved", fd, RESULT),
        Hook.in("truncate(*").onReturn("truncated", fd, argument(1), RESULT),
        Hook.in("force(*").onReturn("synced", fd));
  }

  /** Each operating system overrides a different few. */
  static List<Hook> platformDispatcher() {
    return List.of(
        Hook.in("transferTo(*")
            .onReturn("transferredTo", argument(0), argument(1), argument(3), RESULT),
        Hook.in("transferFrom(*")
            .onReturn("transferredFrom", argument(0), argument(1), argument(2), RESULT)
            .optional(),
        Hook.in("force(*").onReturn("synced", argument(0)).optional());
  }

  static List<Hook> channel(boolean transfersItself) {
    List<Hook> hooks = new ArrayList<>();
    hooks.add(
        Hook.in("mapInternal(*IZ)*")
            .onReturn("mapped", THIS.field("fd"), argument(1), argument(2)));
    addTransferThroughMapping(hooks, "transferToTrustedChannel(*", THIS);
    addTransferThroughMapping(hooks, "transferFromFileChannel(*", argument(0));
    if (transfersItself) {
      hooks.add(
          Hook.in("transferToDirectlyInternal(*")
              .afterCall(
                  "*.transferTo0(*",
                  "transferredTo",
                  callArgument(0),
                  callArgument(1),
                  callArgument(3),
                  RESULT));
    }
    return hooks;
  }

  /** The kernel counts these among the bytes that the process has read. */
  static List<Hook> sockets() {
    return List.of(Hook.in("read(*|readv(*").onReturn("received", RESULT));
  }

  static List<Hook> factory() {
    Value opened = Value.local(Object.class);
    return List.of(
        Hook.in("open(*")
            .afterCall(
                "*.open(*II)I|*.openat(*II)I",
                "openedNatively",
                RESULT,
                argument(0),
                argument(1),
                argument(-2))
            .into(opened),
        Hook.in("open(*").onReturn("wrapped", RESULT, opened));
  }

  static List<Hook> names() {
    Value victim = Value.local(Object.class);
    Value done = constant(true);
    return List.of(
        Hook.in("unlink(*").onEntry("identify", argument(0)).into(victim),
        Hook.in("unlinkat(*").onEntry("identifyAt", argument(0), argument(1)).into(victim),
        Hook.in("unlink(*|unlinkat(*").onReturn("deleted", victim, done),
        Hook.in("rename(*").onEntry("renaming", argument(0), argument(1)).into(victim),
        Hook.in("renameat(*")
            .onEntry("renamingAt", argument(0), argument(1), argument(2), argument(3))
            .into(victim),
        Hook.in("rename(*|renameat(*").onReturn("renamed", victim, done));
  }

  static List<Hook> copy() {
    return List.of(Hook.in("copyFile(*").onReturn("copied", argument(0), argument(2)));
  }

  /** The JDK maps the source and writes the mapping, which reads the source without a call. */
  private static void addTransferThroughMapping(List<Hook> hooks, String method, Value source) {
    Value offset = Value.local(long.class);
    hooks.add(Hook.in(method).beforeCall("*.map(*", "offset", callArgument(1)).into(offset));
    hooks.add(Hook.in(method).afterCall("*.write(*", "readAt", source.field("fd"), offset, RESULT));
  }
}
