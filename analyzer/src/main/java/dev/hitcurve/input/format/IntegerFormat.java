package dev.hitcurve.input.format;

import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Big-endian keys of one width. */
final class IntegerFormat extends RecordFormat {
  static final TraceFormat INT32 = new IntegerFormat(Integer.BYTES);
  static final TraceFormat INT64 = new IntegerFormat(Long.BYTES);

  private final int keyBytes;

  private IntegerFormat(int keyBytes) {
    super(ByteOrder.BIG_ENDIAN);
    this.keyBytes = keyBytes;
  }

  @Override
  public String name() {
    return "int" + keyBytes * Byte.SIZE;
  }

  @Override
  int recordBytes(Sample sample) {
    return keyBytes;
  }

  @Override
  Evidence evidenceIn(ByteBuffer records, int recordBytes) {
    return Evidence.POSSIBLE.onlyIf(
        keyBytes == Long.BYTES ? KeyWidth.couldBe64Bits(records) : KeyWidth.couldBe32Bits(records));
  }

  @Override
  RecordReader reader(Input input, TraceSink sink) throws IOException {
    var stream = new ImportedStream(input, sink);
    return keyBytes == Long.BYTES
        ? (buffer, at) -> stream.reference(buffer.getLong(at))
        : (buffer, at) -> stream.reference(Integer.toUnsignedLong(buffer.getInt(at)));
  }
}
