package dev.hitcurve.input.format.binary;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.ImportedFiles;
import dev.hitcurve.input.format.reader.ImportedStream;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.Scsi;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** VMware's traces of a virtual disk, in versions 1 and 2. */
public final class VscsiFormat extends RecordFormat {
  private static final int BLOCK = 16;
  private static final int MICROSECONDS = 24;

  private enum Version {
    ONE(1, 32, 12, 4),
    TWO(2, 40, 0, 8);

    final int number;
    final int recordBytes;
    final int commandAt;
    final int lengthAt;

    Version(int number, int recordBytes, int commandAt, int lengthAt) {
      this.number = number;
      this.recordBytes = recordBytes;
      this.commandAt = commandAt;
      this.lengthAt = lengthAt;
    }

    /** A serial number can pass for the other version's mark, but not in most records. */
    static Version of(FirstBytes sample) {
      ByteBuffer records = ByteBuffer.wrap(sample.bytes()).order(ByteOrder.LITTLE_ENDIAN);
      return TWO.shareIn(records) > ONE.shareIn(records) ? TWO : ONE;
    }

    /** The major version is the high byte; some converters write it in the low one. */
    boolean marks(ByteBuffer buffer, int at) {
      int version = buffer.getChar(at + commandAt + 2);
      return (version >> Byte.SIZE == number || version == number) && command(buffer, at) <= 0xff;
    }

    int command(ByteBuffer buffer, int at) {
      return buffer.getChar(at + commandAt);
    }

    /** The share of the records that read or write whole sectors in this version. */
    double shareIn(ByteBuffer records) {
      return IntStream.range(0, records.limit() / recordBytes)
          .map(index -> index * recordBytes)
          .map(at -> marks(records, at) && Scsi.opOf(command(records, at)) != null ? 1 : 0)
          .average()
          .orElse(0);
    }
  }

  public VscsiFormat() {
    super(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public String name() {
    return "vscsi";
  }

  @Override
  public Set<ReadAs> readings() {
    return Set.of(ReadAs.KEYS, ReadAs.PAGES);
  }

  @Override
  int recordBytes(FirstBytes sample) {
    return Version.of(sample).recordBytes;
  }

  @Override
  Evidence evidenceIn(ByteBuffer records, int recordBytes) {
    return Evidence.SHAPE.onlyIf(
        Stream.of(Version.values()).anyMatch(version -> version.shareIn(records) > 0.5));
  }

  @Override
  RecordReader reader(Input input, TraceSink sink) throws IOException {
    Version version = Version.of(input.sample());
    ReadAs readAs = input.options().forSectors().readAs();
    if (input.options().readAs() == null) {
      input.explain(
          readAs == null ? "each request is one key (--read-as pages splits it)" : "read as pages");
    }
    if (readAs != ReadAs.PAGES) {
      var stream = new ImportedStream(input, sink);
      return (buffer, at) ->
          stream.reference(
              buffer.getLong(at + BLOCK), nanos(buffer, at), length(version, buffer, at));
    }
    ImportedFiles.describeStream(input, sink);
    var files = new ImportedFiles(sink);
    int disk = files.id(files.at(input.sample().fileName()));
    var event = new Event();
    return (buffer, at) -> {
      long length = length(version, buffer, at);
      Op op = Scsi.opOf(version.command(buffer, at));
      if (op != null) {
        long offset = scaled("block", buffer.getLong(at + BLOCK), Scsi.SECTOR_BYTES);
        sink.event(event.set(op, 0, nanos(buffer, at), disk).range(offset, length));
      }
    };
  }

  private static long length(Version version, ByteBuffer buffer, int at) {
    if (!version.marks(buffer, at)) {
      throw new BadRecordException("this is not a vscsi record of version " + version.number);
    }
    return Integer.toUnsignedLong(buffer.getInt(at + version.lengthAt));
  }

  private static long nanos(ByteBuffer buffer, int at) {
    return scaled("time", buffer.getLong(at + MICROSECONDS), 1000);
  }

  private static long scaled(String what, long value, int factor) {
    if (value < 0 || value > Long.MAX_VALUE / factor) {
      throw new BadRecordException(
          "the " + what + " " + Long.toUnsignedString(value) + " is too large");
    }
    return value * factor;
  }
}
