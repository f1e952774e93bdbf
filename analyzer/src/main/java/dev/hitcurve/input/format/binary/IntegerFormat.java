package dev.hitcurve.input.format.binary;

import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.ImportedStream;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.TraceFormat;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Big-endian keys of one width. */
public final class IntegerFormat extends RecordFormat {
  public static final TraceFormat INT32 = new IntegerFormat(Integer.BYTES);
  public static final TraceFormat INT64 = new IntegerFormat(Long.BYTES);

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
  int recordBytes(FirstBytes sample) {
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
