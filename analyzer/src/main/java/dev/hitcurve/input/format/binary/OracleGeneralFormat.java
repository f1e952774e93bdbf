package dev.hitcurve.input.format.binary;

import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.ImportedStream;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.Set;

/**
 * Little-endian records of 24 bytes: seconds, key, size, and a next access that we work out anew.
 */
public final class OracleGeneralFormat extends RecordFormat {
  private static final int KEY = 4;
  private static final int SIZE = 12;
  private static final int NEXT_ACCESS = 16;
  private static final long MAX_PLAUSIBLE_RECORDS = 1L << 40;

  public OracleGeneralFormat() {
    super(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public String name() {
    return "oracle-general";
  }

  @Override
  int recordBytes(FirstBytes sample) {
    return 24;
  }

  /** Each next access is never or lies ahead, no two are equal, and time seldom runs backwards. */
  @Override
  Evidence evidenceIn(ByteBuffer records, int recordBytes) {
    Set<Long> nextAccesses = new HashSet<>();
    int count = records.limit() / recordBytes;
    int stepsBack = 0;
    for (int index = 0; index < count; index++) {
      int at = index * recordBytes;
      long next = records.getLong(at + NEXT_ACCESS);
      boolean never = next == -1 || next == Long.MAX_VALUE;
      if (!never && (next <= index || next > MAX_PLAUSIBLE_RECORDS || !nextAccesses.add(next))) {
        return Evidence.NONE;
      }
      if (index > 0
          && Integer.compareUnsigned(records.getInt(at), records.getInt(at - recordBytes)) < 0) {
        stepsBack++;
      }
    }
    if (stepsBack > count / 10) {
      return Evidence.NONE;
    }
    // A scan over little-endian 64-bit keys has come this far too.
    boolean linked =
        nextAccesses.size() < count || nextAccesses.stream().anyMatch(next -> next <= count);
    return linked ? Evidence.SHAPE : Evidence.POSSIBLE;
  }

  @Override
  RecordReader reader(Input input, TraceSink sink) throws IOException {
    var stream = new ImportedStream(input, sink);
    return (buffer, at) ->
        stream.reference(
            buffer.getLong(at + KEY),
            Integer.toUnsignedLong(buffer.getInt(at)) * 1_000_000_000,
            Integer.toUnsignedLong(buffer.getInt(at + SIZE)));
  }
}
