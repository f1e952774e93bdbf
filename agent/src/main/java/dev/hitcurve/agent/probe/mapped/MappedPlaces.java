package dev.hitcurve.agent.probe.mapped;

import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.argument;
import static dev.hitcurve.agent.weave.Value.callArgument;
import static dev.hitcurve.agent.weave.Value.constant;

import dev.hitcurve.agent.weave.Hook;
import java.util.ArrayList;
import java.util.List;

/** Where the JDK makes mappings, ends them and reads them. */
final class MappedPlaces {
  private static final Hook.Methods ANYWHERE = Hook.in("*");
  static final String[] TYPES = {"Byte", "Short", "Char", "Int", "Float", "Long", "Double"};
  static final int[] WIDTHS = {1, 2, 2, 4, 4, 8, 8};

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

  static List<Hook> force() {
    return List.of(Hook.in("force(*").afterCall("*.force0(*", "forced", argument(1)));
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
}
