package dev.hitcurve.input.format.reader;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Decompression;
import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.raw.Lines;
import dev.hitcurve.input.format.raw.TextEncoding;
import dev.hitcurve.support.InputException;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An open trace, and what its reader has to tell the user about it. */
public final class Input implements Closeable {
  /** Reads the current line, and returns whether it held a record. */
  public interface LineReader {
    boolean read(Lines line) throws IOException;
  }

  private final Decompression unpacked;
  private final InputStream in;
  private final FirstBytes sample;
  private final ReadOptions options;
  private final @Nullable Path file;
  private final List<String> details = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Path copy;
  private boolean rehearsing;
  private long skipped;
  private String firstSkipped = "";

  /** {@code file} is the regular file that {@code raw} reads, if there is one. */
  public Input(InputStream raw, String fileName, @Nullable Path file, ReadOptions options)
      throws IOException {
    this.options = options;
    this.file = file;
    unpacked = new Decompression(raw, options.skipBad());
    byte[] start;
    try {
      start = unpacked.readNBytes(FirstBytes.BYTES);
    } catch (IOException e) {
      unpacked.close();
      throw e;
    }
    in = new SequenceInputStream(new ByteArrayInputStream(start), unpacked);
    sample = new FirstBytes(fileName, start);
  }

  /** The decompressed content, from its first byte. */
  public InputStream bytes() {
    return in;
  }

  /** The content for a library that needs a file, which is a temporary copy if it must be. */
  public Path asFile() throws IOException {
    if (file != null && unpacked.compression() == null) {
      return file;
    }
    copy = Files.createTempFile("hitcurve", ".input");
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
    return copy;
  }

  /** The sample as an input of its own, which passes over bad records and tells nobody. */
  public Input rehearsal() throws IOException {
    var lenient = new ReadOptions(options.format(), options.readAs(), true, options.table());
    var start =
        new Input(new ByteArrayInputStream(sample.wholeLines()), sample.fileName(), null, lenient);
    start.rehearsing = true;
    return start;
  }

  public FirstBytes sample() {
    return sample;
  }

  public ReadOptions options() {
    return options;
  }

  /** Gives each line to the reader, and each failure its line number. */
  public void readLines(LineReader reader) throws IOException {
    var lines =
        new Lines(
            TextEncoding.asUtf8(in, sample.encoding()), FirstBytes.BYTES, unpacked::wasCutOff);
    boolean found = false;
    while (true) {
      try {
        if (!lines.next()) {
          break;
        }
        found |= reader.read(lines);
      } catch (BadRecordException e) {
        reject("line", lines.number(), e);
      } catch (InputException e) {
        throw new InputException("line " + lines.number() + ": " + e.getMessage(), e);
      }
    }
    requireRecords(found);
  }

  /** Fails, or with {@code --skip-bad} counts the record. */
  public void reject(String unit, long place, BadRecordException cause) {
    if (skipped++ == 0) {
      firstSkipped = unit + " " + place + ": " + cause.getMessage();
    }
    if (!options.skipBad()) {
      throw new InputException(firstSkipped + "; --skip-bad goes on without it", cause);
    }
  }

  public void requireRecords(boolean found) {
    if (!found && !rehearsing) {
      throw new InputException(
          skipped == 0
              ? "the file holds no records"
              : "no record can be read; the first is at " + firstSkipped);
    }
  }

  /** Tells of a choice that was made for the user. */
  public void explain(String detail) {
    details.add(detail);
  }

  /** Tells of something that is missing from the results, or may spoil them. */
  public void warn(String warning) {
    warnings.add(warning);
  }

  public @Nullable String compression() {
    return unpacked.compression();
  }

  public List<String> details() {
    return details;
  }

  public List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    if (skipped > 0) {
      all.add(
          String.format(
              Locale.ROOT,
              "skipped %,d bad %s at %s",
              skipped,
              skipped == 1 ? "record" : "records, the first",
              firstSkipped));
    }
    if (unpacked.wasCutOff()) {
      all.add("skipped the end of the file: " + unpacked.cutOffMessage());
    }
    return all;
  }

  @Override
  public void close() throws IOException {
    unpacked.close();
    if (copy != null) {
      Files.deleteIfExists(copy);
    }
  }
}
