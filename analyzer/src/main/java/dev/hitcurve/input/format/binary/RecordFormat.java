package dev.hitcurve.input.format.binary;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.reader.TraceFormat;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;

/** A binary format of equal records and no header. */
public abstract class RecordFormat implements TraceFormat {
  private static final int RECORDS_PER_READ = 8192;

  /** Reads the record that starts at an index. */
  interface RecordReader {
    void read(ByteBuffer buffer, int at) throws IOException;
  }

  private final ByteOrder order;

  RecordFormat(ByteOrder order) {
    this.order = order;
  }

  abstract int recordBytes(FirstBytes sample);

  abstract RecordReader reader(Input input, TraceSink sink) throws IOException;

  /** What the records themselves say; there is at least one. */
  abstract Evidence evidenceIn(ByteBuffer records, int recordBytes);

  @Override
  public Set<ReadAs> readings() {
    return Set.of(ReadAs.KEYS);
  }

  @Override
  public final Evidence evidence(FirstBytes sample, ReadOptions options) {
    if (sample.isText()) {
      return Evidence.NONE;
    }
    int recordBytes = recordBytes(sample);
    int whole = sample.bytes().length / recordBytes * recordBytes;
    Evidence content =
        whole == 0
            ? Evidence.NONE
            : evidenceIn(ByteBuffer.wrap(sample.bytes(), 0, whole).order(order), recordBytes);
    boolean ragged = whole < sample.bytes().length && sample.bytes().length < FirstBytes.BYTES;
    if (content == Evidence.POSSIBLE && ragged && !options.skipBad()) {
      content = Evidence.NONE;
    }
    return content != Evidence.SHAPE && sample.hasExtension(name().replace("-", ""))
        ? Evidence.NAME
        : content;
  }

  @Override
  public final void read(Input input, TraceSink sink) throws IOException {
    if (input.sample().isText() && input.sample().firstLines(10).size() == 10) {
      input.warn("the file looks like text, but was read as " + name() + " records");
    }
    int recordBytes = recordBytes(input.sample());
    RecordReader reader = reader(input, sink);
    byte[] bytes = new byte[RECORDS_PER_READ * recordBytes];
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
    boolean found = false;
    for (long offset = 0; ; offset += bytes.length) {
      int count = input.bytes().readNBytes(bytes, 0, bytes.length);
      int rest = count % recordBytes;
      found |= readRecords(reader, buffer.limit(count - rest), recordBytes, input, offset);
      if (rest != 0) {
        input.reject(
            "byte",
            offset + count - rest,
            new BadRecordException(
                "the last "
                    + name()
                    + " record is cut off: it has "
                    + rest
                    + " of "
                    + recordBytes
                    + " bytes"));
      }
      if (count < bytes.length) {
        input.requireRecords(found);
        return;
      }
    }
  }

  /** Returns whether any record was good. */
  private static boolean readRecords(
      RecordReader reader, ByteBuffer buffer, int recordBytes, Input input, long offset)
      throws IOException {
    int end = buffer.limit();
    int badBytes = 0;
    for (int at = 0; at < end; at += recordBytes) {
      try {
        reader.read(buffer, at);
      } catch (BadRecordException e) {
        input.reject("byte", offset + at, e);
        badBytes += recordBytes;
      } catch (InputException e) {
        throw new InputException("byte " + (offset + at) + ": " + e.getMessage(), e);
      }
    }
    return badBytes < end;
  }
}
