package dev.hitcurve.input.roll;

import dev.hitcurve.input.format.raw.Decompression;
import dev.hitcurve.model.Description;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.TraceReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A file that the agent wrote, as its first chunk describes it.
 *
 * @param recording what the files of one recording have in common; the path if nothing
 * @param number 0 unless the recording rolls
 */
record Part(Path file, String recording, long number, long startMillis, long bytes) {
  /** Less than any file that holds an event. */
  private static final int FEWEST_BYTES = 64;

  /** Null if the file is empty so far, as a new one is for a moment. */
  static @Nullable Part read(Path file) throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = new Decompression(raw, true)) {
      var opening = new Description(TraceReader.opening(in));
      long bytes = Files.size(file);
      return opening.attributes().isEmpty() && bytes < FEWEST_BYTES
          ? null
          : new Part(
              file,
              Objects.requireNonNullElse(opening.text(Attributes.RECORDING_ID), file.toString()),
              opening.number(Attributes.PART, 0),
              opening.number(Attributes.START_EPOCH_MILLIS, 0),
              bytes);
    } catch (InputException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Whether a file in a folder claims to be a recording, by its name or by its first bytes. */
  static boolean isCandidate(Path file) {
    String name = String.valueOf(file.getFileName());
    if (name.startsWith(".") || !Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return TraceReader.recognizes(in.readNBytes(Long.BYTES)) || isNamedLikeOne(name);
    } catch (IOException e) {
      return isNamedLikeOne(name);
    }
  }

  private static boolean isNamedLikeOne(String name) {
    return name.matches("(?s).*\\.hct(\\.(gz|zst|xz|bz2|lz4))?");
  }
}
