package dev.hitcurve.benchmarks.kernel;

import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A workload's calls: as text for the guest to perform, and as events for the analyzer. */
final class Script {
  static final int PAGE = 4096;
  static final int MIB = 1 << 20;

  /** The guest makes 500 calls a second. */
  private static final long NANOS_PER_CALL = 2_000_000;

  /** What a call does, and its letter in {@code replay.c}. */
  enum Kind {
    READ('r', Op.READ, 0),
    READ_RANDOM('n', Op.READ, FileMarks.RANDOM),
    READ_SEQUENTIAL('q', Op.READ, FileMarks.SEQUENTIAL),
    WRITE('w', Op.WRITE, 0),
    SYNC('s', Op.SYNC, 0),
    TOUCH('m', Op.MAPPED_READ, 0),
    TOUCH_RANDOM('R', Op.MAPPED_READ, FileMarks.RANDOM),
    TOUCH_SEQUENTIAL('S', Op.MAPPED_READ, FileMarks.SEQUENTIAL);

    private final char letter;
    private final Op op;
    private final int marks;

    Kind(char letter, Op op, int marks) {
      this.letter = letter;
      this.op = op;
      this.marks = marks;
    }
  }

  private record Call(Kind kind, Descriptor descriptor, int offset, int length) {}

  final Dice dice = new Dice();
  private final List<Call> calls = new ArrayList<>();

  void add(Kind kind, Descriptor descriptor, int offset, int length) {
    calls.add(new Call(kind, descriptor, offset, length));
  }

  void addEach(Kind kind, Descriptor descriptor, int[] offsets, int length) {
    for (int offset : offsets) {
      add(kind, descriptor, offset, length);
    }
  }

  /** Reads a file from its start to its end. */
  void addPass(Kind kind, Descriptor descriptor, int length) {
    for (int offset = 0; offset < descriptor.bytes; offset += length) {
      add(kind, descriptor, offset, length);
    }
  }

  /** The files to open, and then a line for each call. */
  String text() {
    var text =
        new StringBuilder(
            Stream.of(Descriptor.values())
                .map(descriptor -> descriptor.path)
                .collect(Collectors.joining(" ", "", "\n")));
    for (Call call : calls) {
      text.append(call.kind.letter).append(' ').append(call.descriptor.number);
      text.append(' ').append(call.offset).append(' ').append(call.length).append('\n');
    }
    return text.toString();
  }

  /** The start of the text's MD5 sum, as the guest prints it. */
  String digest() {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("MD5").digest(text().getBytes(StandardCharsets.US_ASCII)),
              0,
              4);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns the time at which the calls end. */
  long writeTo(TraceSink sink, int stream, long startNanos) throws IOException {
    var event = new Event();
    long time = startNanos;
    for (Call call : calls) {
      event.set(call.kind.op, stream, time, call.descriptor.file()).range(call.offset, call.length);
      event.handle = call.descriptor.number | call.kind.marks;
      sink.event(event);
      time += NANOS_PER_CALL;
    }
    return time;
  }
}
