package dev.hitcurve.input.format;

import com.google.common.collect.ImmutableList;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.reader.TableOptions;
import dev.hitcurve.input.format.reader.TableOptions.DateOrder;
import dev.hitcurve.input.format.reader.TableOptions.DecimalMark;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.Progress;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * The parsers as Jazzer and {@link MutatedInputTest} drive them. The first two bytes of an input
 * choose the options. Anything but a result or one of our own messages is a fault.
 */
public enum FuzzTarget {
  HCT("hct"),
  BINARY("int32", "int64", "oracle-general", "vscsi"),
  TABLE("text", "csv", "tsv", "arc", "msr", "spc", "twitter"),
  JSONL("jsonl"),
  STRACE("strace");

  private static final int MAX_REFERENCES = 20_000;
  private static final List<TableOptions> TABLE_OPTIONS =
      List.of(
          new TableOptions(Map.of(ColumnRole.KEY, "1"), null, null, null, null, null, null, null),
          new TableOptions(
              Map.of(ColumnRole.KEY, "2", ColumnRole.TIME, "1"),
              null,
              false,
              1000L,
              null,
              null,
              DecimalMark.COMMA,
              DateOrder.MDY),
          new TableOptions(
              Map.of(ColumnRole.OFFSET, "2", ColumnRole.SIZE, "3"),
              Delimiter.COMMA,
              true,
              null,
              512L,
              null,
              null,
              null),
          new TableOptions(Map.of(), Delimiter.NONE, null, null, null, null, null, null));

  private final ImmutableList<String> formats;

  FuzzTarget(String... formats) {
    this.formats = ImmutableList.copyOf(formats);
  }

  /** Writes the seeds of the target that the property {@code target} names into a directory. */
  public static void main(String[] args) throws IOException {
    List<byte[]> seeds = chosen().seeds();
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(Files.createDirectories(Path.of(args[0])).resolve("seed-" + i), seeds.get(i));
    }
  }

  public static void fuzzerTestOneInput(byte[] data) {
    chosen().run(data);
  }

  private static FuzzTarget chosen() {
    return valueOf(System.getProperty("target").toUpperCase(Locale.ROOT));
  }

  List<byte[]> seeds() throws IOException {
    return FuzzSeeds.of(this).stream()
        .map(
            content ->
                ByteBuffer.allocate(2 + content.length).putShort((short) 0).put(content).array())
        .toList();
  }

  /** Returns whether the input was accepted. */
  boolean run(byte[] data) {
    if (data.length < 2) {
      return false;
    }
    int format = (data[0] & 0xf) % (formats.size() + 1);
    int readAs = data[0] >> 4 & 3;
    var options =
        new ReadOptions(
            format == 0 ? null : formats.get(format - 1),
            readAs == 0 ? null : List.of(ReadAs.values()).get(readAs - 1),
            (data[0] & 0x40) != 0,
            (data[1] & 4) == 0 ? TableOptions.DETECTED : TABLE_OPTIONS.get(data[1] & 3));
    byte[] content = Arrays.copyOfRange(data, 2, data.length);
    var source = new Bounded(this == HCT && data[0] >= 0 ? framed(content) : content, options);
    try (var spill = new Spill(1 << 24)) {
      TraceLoader.load(source, LoadOptions.everything().withSample(1, 1000), spill)
          .streamsWithLookups();
      return true;
    } catch (InputException | UsageException | TooMuchWork e) {
      return false;
    }
  }

  /**
   * Makes sound chunks of runs of a type, a length and a payload: no mutation passes a checksum.
   */
  private static byte[] framed(byte[] content) {
    ByteBuffer file =
        ByteBuffer.allocate(20 * content.length + 100).putLong(0x894843540d0a1a0aL).putInt(1);
    for (ByteBuffer runs = ByteBuffer.wrap(content); runs.remaining() >= 2; ) {
      int start = file.position();
      byte type = runs.get();
      int length = Math.min(runs.get() & 0xff, runs.remaining());
      ByteBuffer stored = ByteBuffer.allocate(5 + length).order(ByteOrder.LITTLE_ENDIAN);
      stored.put((byte) 1).putShort((short) length).putShort((short) ~length);
      runs.get(stored.array(), 5, length);
      file.put(type)
          .putInt(5 + length)
          .putInt(length)
          .putInt(checksum(stored.array(), 0, 5 + length));
      file.putInt(checksum(file.array(), start, 13)).put(stored.array());
    }
    return Arrays.copyOf(file.array(), file.position());
  }

  private static int checksum(byte[] bytes, int from, int length) {
    var crc = new CRC32();
    crc.update(bytes, from, length);
    return (int) crc.getValue();
  }

  private static final class TooMuchWork extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Stops a valid input that names millions of pages, which would only slow the search. */
  private static final class Bounded implements TraceSource, TraceSink {
    private final byte[] content;
    private final ReadOptions options;
    private TraceSink loader;
    private long references;

    Bounded(byte[] content, ReadOptions options) {
      this.content = content;
      this.options = options;
    }

    @Override
    public String name() {
      return "fuzzed";
    }

    @Override
    public Reading read(TraceSink sink) {
      loader = sink;
      try {
        return new TraceFile(name(), options, Progress.SILENT, note -> {})
            .read(new ByteArrayInputStream(content), null, this);
      } catch (IOException e) {
        throw InputException.about(name(), e);
      }
    }

    @Override
    public void describe(Subject subject, int id, Map<String, String> attributes)
        throws IOException {
      loader.describe(subject, id, attributes);
    }

    @Override
    public void event(Event event) throws IOException {
      long pages = event.op.isFileOp() ? event.length / 4096 : 0;
      references += pages > 1 << 22 ? 1 : 1 + pages;
      if (references > MAX_REFERENCES) {
        throw new TooMuchWork();
      }
      loader.event(event);
    }
  }
}
