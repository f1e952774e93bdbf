package dev.hitcurve.export;

import dev.hitcurve.model.References;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.step.Blocks;
import dev.hitcurve.model.step.Step;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.support.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;

/** Writes a stream's references in libCacheSim's format oracleGeneral. */
public final class OracleGeneralRecords {
  private static final int RECORD_BYTES = 24;
  private static final long NEVER = -1;
  private static final long MAX_FIELD = 0xffffffffL;

  private OracleGeneralRecords() {}

  public static void write(References stream, OutputStream out) throws IOException {
    Steps steps = stream.steps();
    Blocks<long[]> nextAccesses = nextAccesses(stream);
    IntFunction<long[]> nextAccessesOf = nextAccesses.reader();
    ByteBuffer records =
        ByteBuffer.allocate(Blocks.LENGTH * RECORD_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (Steps.Block block = steps.blocks(); block.next(); records.clear()) {
      long[] next = nextAccessesOf.apply(block.number());
      for (int i = 0; i < block.length(); i++) {
        int step = block.steps()[i];
        if (Step.isLookup(step)) {
          records
              .putInt(
                  field("time", steps.timed() ? TimeUnit.NANOSECONDS.toSeconds(block.time(i)) : 0))
              .putLong(stream.keys().original(Step.key(step)))
              .putInt(
                  field(
                      "size",
                      stream.kind() == StreamKind.PAGES ? stream.pageBytes() : block.weight(i)))
              .putLong(next[i]);
        }
      }
      out.write(records.array(), 0, records.position());
    }
    nextAccesses.discard();
  }

  /** For each lookup the number, from 1, of the next lookup of its key. */
  private static Blocks<long[]> nextAccesses(References stream) {
    Blocks<long[]> blocks = Blocks.ofLongs(stream.steps().spill());
    long[] following = new long[stream.keys().count()];
    Arrays.fill(following, NEVER);
    long[] next = new long[Blocks.LENGTH];
    long number = stream.counts().lookups();
    Steps.Block block = stream.steps().blocks();
    for (int index = stream.steps().blockCount() - 1; index >= 0; index--) {
      block.moveTo(index);
      for (int i = block.length() - 1; i >= 0; i--) {
        int step = block.steps()[i];
        if (Step.isLookup(step)) {
          next[i] = following[Step.key(step)];
          following[Step.key(step)] = number--;
        }
      }
      blocks.put(index, next, block.length());
    }
    return blocks;
  }

  private static int field(String what, long value) {
    if (value > MAX_FIELD) {
      throw new InputException(
          "the "
              + what
              + " "
              + value
              + " does not fit in the 32 bits of oracleGeneral; use --to csv");
    }
    return (int) value;
  }
}
