package dev.hitcurve.agent.probe.mapped;

import static dev.hitcurve.agent.probe.mapped.MappedPlaces.TYPES;
import static dev.hitcurve.agent.probe.mapped.MappedPlaces.WIDTHS;
import static dev.hitcurve.agent.weave.Value.RECEIVER;
import static dev.hitcurve.agent.weave.Value.RESULT;
import static dev.hitcurve.agent.weave.Value.STATE;
import static dev.hitcurve.agent.weave.Value.THIS;
import static dev.hitcurve.agent.weave.Value.callArgument;
import static dev.hitcurve.agent.weave.Value.constant;

import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Value;
import dev.hitcurve.agent.weave.classfile.AddedField;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.ArrayList;
import java.util.List;

/**
 * Lucene's hooks follow its calls into the JDK, whichever method makes them. They are optional: a
 * file whose reads no hook sees is reported as such.
 */
final class LucenePlaces {
  private static final Hook.Methods ANYWHERE = Hook.in("*");

  private final List<Hook> hooks = new ArrayList<>();
  private final Value address = Value.local(long.class);
  private final Value length = Value.local(long.class);

  // An input that was loaded before an attach has no field for its visit.
  private final boolean hasState;
  private final String read;
  private final Value reader;

  private LucenePlaces(ClassHeader type) {
    hasState = AddedField.fits(type);
    read = hasState ? "read" : "readBy";
    reader = hasState ? STATE : THIS;
  }

  static List<Hook> buffers(ClassHeader type) {
    LucenePlaces places = new LucenePlaces(type);
    for (int i = 0; i < TYPES.length; i++) {
      places.addBufferReads(type, TYPES[i], constant(WIDTHS[i]));
    }
    return places.hooks;
  }

  static List<Hook> segments(ClassHeader type, boolean seenElsewhere) {
    LucenePlaces places = new LucenePlaces(type);
    places.add(Hook.in("segmentSliceOrNull(*").onReturn("handedOut", RESULT));
    if (!seenElsewhere) {
      places.addSegmentReads();
    }
    return places.hooks;
  }

  /** Its call of {@code posix_madvise} is the same whatever a version makes the advice from. */
  static List<Hook> advice() {
    String call = "*.invokeExact(Ljava/lang/foreign/MemorySegment;JI)I";
    return List.of(
        Hook.in("madvise(*")
            .afterCall(call, "advised", callArgument(0), callArgument(1), callArgument(2), RESULT));
  }

  private void addBufferReads(ClassHeader type, String element, Value width) {
    Value buffer = callArgument(0);
    String get = "*/ByteBufferGuard.get" + element;
    String next = get + "(Ljava/nio/ByteBuffer;)*";
    String indexed = get + "(Ljava/nio/ByteBuffer;I)*";
    // These read once, inside a try. A call there would have the JIT compile the handlers too,
    // and make the method too large to inline. So the read is recorded on the way out.
    Hook.Methods single = Hook.in("read" + element + "(*");
    Value once = Value.local(long.class);
    add(single.afterCall(next, "behind", buffer, width, constant(1)).into(once));
    add(single.afterCall(indexed, "indexed", buffer, callArgument(1)).into(once));
    addRead(single.onReturn(read, reader, once, width));

    Hook.Methods others = allBut("read" + element, type);
    add(others.afterCall(next, "behind", buffer, width, constant(1)).into(address));
    add(others.afterCall(indexed, "indexed", buffer, callArgument(1)).into(address));
    addRead(others.afterCall(next + "|" + indexed, read, reader, address, width));

    String bulk = get + "s(Ljava/nio/*II)V";
    add(ANYWHERE.afterCall(bulk, "behind", buffer, callArgument(-1), width).into(address));
    add(ANYWHERE.afterCall(bulk, "times", callArgument(-1), width).into(length));
    if (element.equals("Byte")) {
      addRead(ANYWHERE.afterCall(bulk, read, reader, address, length));
    } else {
      // These too read once. Where mappings meet, they fall back on single reads.
      addRead(Hook.in("read" + element + "s(*").onReturn(read, reader, address, length));
      addRead(allBut("read" + element + "s", type).afterCall(bulk, read, reader, address, length));
    }
  }

  private void addSegmentReads() {
    for (int i = 0; i < TYPES.length; i++) {
      String get =
          "java/lang/foreign/MemorySegment.get(Ljava/lang/foreign/ValueLayout$Of"
              + TYPES[i]
              + ";J)*";
      add(ANYWHERE.afterCall(get, "inSegment", RECEIVER, callArgument(1)).into(address));
      addRead(ANYWHERE.afterCall(get, read, reader, address, constant(WIDTHS[i])));
    }
    String copy = "java/lang/foreign/MemorySegment.copy(*ValueLayout;JLjava/lang/Object;II)V";
    add(ANYWHERE.afterCall(copy, "inSegment", callArgument(0), callArgument(2)).into(address));
    add(ANYWHERE.afterCall(copy, "bytesOf", callArgument(3), callArgument(5)).into(length));
    addRead(ANYWHERE.afterCall(copy, read, reader, address, length));
  }

  private void addRead(Hook hook) {
    add(hasState ? hook.into(STATE) : hook);
  }

  private void add(Hook hook) {
    hooks.add(hook.optional());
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
}
