package dev.hitcurve.input.follow;

import dev.hitcurve.model.Description;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.TraceFormatException;
import dev.hitcurve.trace.TraceReader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A trace file as it was when its first chunk was read. It is opened anew for each read, so that a
 * deleted file takes no room, and its first bytes tell whether another has taken its name.
 *
 * @param recording what the files of one recording have in common
 * @param part its number among them; 0 if the recording does not roll
 */
record GrowingFile(
    Path path, ByteBuffer fingerprint, String recording, long startMillis, long part) {
  /** The file's header and that of its first chunk, with the checksum of the content. */
  private static final int FINGERPRINT_BYTES = 29;

  /** Null until the first chunk is whole. Fails if the file is no trace. */
  static @Nullable GrowingFile open(Path path) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
      in.mark(FINGERPRINT_BYTES);
      byte[] start = in.readNBytes(FINGERPRINT_BYTES);
      in.reset();
      if (start.length >= Long.BYTES && !TraceReader.recognizes(start)) {
        throw new TraceFormatException(
            "not a trace of Hitcurve's agent; 'hitcurve analyze' reads other formats");
      }
      if (start.length < FINGERPRINT_BYTES) {
        return null;
      }
      // The stored length follows the file's header and the chunk's type.
      if (Files.size(path) < FINGERPRINT_BYTES + (long) ByteBuffer.wrap(start).getInt(13)) {
        return null;
      }
      var opening = new Description(TraceReader.opening(in));
      String id = opening.text(Attributes.RECORDING_ID);
      // The agent's first chunk differs from one JVM to the next. Another writer's need not.
      String content =
          HexFormat.of().formatHex(start) + (opening.text(Attributes.PID) == null ? path : "");
      return new GrowingFile(
          path,
          ByteBuffer.wrap(start),
          id != null ? id : content,
          opening.number(Attributes.START_EPOCH_MILLIS, 0),
          opening.number(Attributes.PART, 0));
    }
  }

  /** Up to this many bytes from a position; none if the name is now that of another file. */
  byte[] read(long position, int most) throws IOException {
    try (FileChannel file = FileChannel.open(path)) {
      InputStream in = Channels.newInputStream(file);
      if (!fingerprint.equals(ByteBuffer.wrap(in.readNBytes(FINGERPRINT_BYTES)))) {
        return new byte[0];
      }
      file.position(position);
      byte[] bytes = new byte[(int) Math.max(0, Math.min(most, file.size() - position))];
      int read = in.readNBytes(bytes, 0, bytes.length);
      return read == bytes.length ? bytes : Arrays.copyOf(bytes, read);
    }
  }
}
