package dev.hitcurve.trace;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Reads a {@code .hct} file. A file that was cut short yields every whole chunk. */
public final class TraceReader {
  private static final String NO_MAGIC =
      "byte 0: not a Hitcurve trace: the magic number is missing";

  private final InputStream in;
  private final TraceSink sink;
  private final boolean skipDamaged;
  private final EventDecoder events = new EventDecoder();
  private final Inflater inflater = new Inflater(true);
  private byte[] stored = new byte[0];
  private byte[] payload = new byte[0];
  private long chunkStart = Format.FILE_HEADER_BYTES;
  private boolean fromStart = true;
  private boolean finished;
  private long cutBytes;
  private long damagedChunks;
  private long damagedBytes;

  private TraceReader(InputStream in, TraceSink sink, boolean skipDamaged) {
    this.in = in;
    this.sink = sink;
    this.skipDamaged = skipDamaged;
  }

  /** Whether a file that begins with these bytes is a trace. */
  public static boolean recognizes(byte[] start) {
    return start.length >= Long.BYTES && ByteBuffer.wrap(start).getLong() == Format.MAGIC;
  }

  /** The recording's attributes in the first chunk; none if that is not whole yet. */
  public static Map<String, String> opening(InputStream in) throws IOException {
    Map<String, String> recording = new LinkedHashMap<>();
    TraceSink sink =
        new TraceSink() {
          @Override
          public void describe(Subject subject, int id, Map<String, String> attributes) {
            if (subject == Subject.RECORDING) {
              recording.putAll(attributes);
            }
          }

          @Override
          public void event(Event event) {}
        };
    byte[] start = in.readNBytes(Format.FILE_HEADER_BYTES + Format.CHUNK_HEADER_BYTES);
    if (start.length >= Long.BYTES && !recognizes(start)) {
      throw new TraceFormatException(NO_MAGIC);
    } else if (start.length == Format.FILE_HEADER_BYTES + Format.CHUNK_HEADER_BYTES) {
      int stored = ByteBuffer.wrap(start).getInt(Format.FILE_HEADER_BYTES + 1);
      byte[] rest = in.readNBytes(Math.max(0, Math.min(stored, Format.MAX_CHUNK_BYTES)));
      read(
          new SequenceInputStream(new ByteArrayInputStream(start), new ByteArrayInputStream(rest)),
          sink);
    }
    return recording;
  }

  /** Whether a file that ends in these bytes, of which 64 are enough, has its end mark. */
  public static boolean isFinished(byte[] tail) {
    for (int at = tail.length - Format.CHUNK_HEADER_BYTES; at >= 0; at--) {
      byte[] header = Arrays.copyOfRange(tail, at, at + Format.CHUNK_HEADER_BYTES);
      if (header[0] == Format.END_CHUNK && isHeader(header)) {
        return ByteBuffer.wrap(header).getInt(1) == tail.length - at - header.length;
      }
    }
    return false;
  }

  /** Reads a trace, and fails on a damaged chunk. */
  public static ReadSummary read(InputStream in, TraceSink sink) throws IOException {
    return new TraceReader(in, sink, false).readAll();
  }

  /** Reads a trace, passing over chunks that fail a checksum. */
  public static ReadSummary readSkippingDamage(InputStream in, TraceSink sink) throws IOException {
    return new TraceReader(in, sink, true).readAll();
  }

  /**
   * As {@link #readSkippingDamage}, for bytes from the middle of a trace that begin with a chunk.
   */
  public static ReadSummary readOn(InputStream in, TraceSink sink) throws IOException {
    TraceReader reader = new TraceReader(in, sink, true);
    reader.fromStart = false;
    return reader.readAll();
  }

  private ReadSummary readAll() throws IOException {
    try {
      int version = fromStart ? readVersion() : Format.VERSION;
      boolean more = true;
      while (more) {
        more = readChunk();
      }
      return new ReadSummary(
          version,
          events.events(),
          events.lastTimeNanos(),
          finished,
          cutBytes,
          damagedChunks,
          damagedBytes);
    } catch (DataFormatException e) {
      throw new TraceFormatException("byte " + chunkStart + ": damaged chunk: " + e.getMessage());
    } finally {
      inflater.end();
    }
  }

  private int readVersion() throws IOException {
    byte[] header = in.readNBytes(Format.FILE_HEADER_BYTES);
    if (!recognizes(header)) {
      throw new TraceFormatException(NO_MAGIC);
    }
    if (header.length < Format.FILE_HEADER_BYTES) {
      throw new TraceFormatException("byte " + header.length + ": the file ends inside its header");
    }
    int version = ByteBuffer.wrap(header).getInt(Long.BYTES);
    if (version == 0) {
      throw new TraceFormatException("byte 8: there is no format version 0");
    }
    if (Integer.compareUnsigned(version, Format.VERSION) > 0) {
      throw new TraceFormatException(
          "byte 8: format version "
              + Integer.toUnsignedString(version)
              + " is newer than this Hitcurve, which reads up to "
              + Format.VERSION
              + "; upgrade Hitcurve");
    }
    return version;
  }

  private boolean readChunk() throws IOException, DataFormatException {
    byte[] headerBytes = in.readNBytes(Format.CHUNK_HEADER_BYTES);
    if (headerBytes.length < Format.CHUNK_HEADER_BYTES) {
      return endAfter(headerBytes.length);
    }
    if (!isHeader(headerBytes) && !skipToHeader(headerBytes)) {
      return endAfter(0);
    }
    ByteBuffer header = ByteBuffer.wrap(headerBytes);
    byte type = header.get();
    int storedBytes = header.getInt();
    int payloadBytes = header.getInt();
    int storedChecksum = header.getInt();

    stored = withRoom(stored, storedBytes);
    int available = in.readNBytes(stored, 0, storedBytes);
    if (available < storedBytes) {
      return endAfter(Format.CHUNK_HEADER_BYTES + available);
    }
    finished = false;
    if (storedChecksum == checksum(stored, storedBytes)) {
      deliver(type, storedBytes, payloadBytes);
    } else if (skipDamaged) {
      damagedChunks++;
      damagedBytes += Format.CHUNK_HEADER_BYTES + storedBytes;
    } else {
      throw new DataFormatException("its content fails its checksum");
    }
    chunkStart += Format.CHUNK_HEADER_BYTES + storedBytes;
    return true;
  }

  private static boolean isHeader(byte[] bytes) {
    return ByteBuffer.wrap(bytes).getInt(Format.CHECKED_HEADER_BYTES)
        == checksum(bytes, Format.CHECKED_HEADER_BYTES);
  }

  /** Slides a damaged header along the file until it is a sound one; false if none follows. */
  private boolean skipToHeader(byte[] header) throws IOException, DataFormatException {
    if (!skipDamaged) {
      throw new DataFormatException("its header fails its checksum");
    }
    damagedChunks++;
    finished = false;
    for (int next = in.read(); next >= 0; next = in.read()) {
      System.arraycopy(header, 1, header, 0, header.length - 1);
      header[header.length - 1] = (byte) next;
      chunkStart++;
      damagedBytes++;
      if (isHeader(header)) {
        return true;
      }
    }
    damagedBytes += header.length;
    return false;
  }

  private boolean endAfter(int incompleteBytes) {
    cutBytes = incompleteBytes;
    finished &= incompleteBytes == 0;
    return false;
  }

  private void deliver(byte type, int storedBytes, int payloadBytes)
      throws IOException, DataFormatException {
    switch (type) {
      case Format.METADATA_CHUNK -> readMetadata(inflate(storedBytes, payloadBytes));
      case Format.EVENT_CHUNK -> {
        events.decode(inflate(storedBytes, payloadBytes), sink);
        sink.endOfEvents();
      }
      case Format.END_CHUNK -> readEnd(inflate(storedBytes, payloadBytes));
      default -> {
        // A later writer may add chunk types that this reader can do without.
      }
    }
  }

  private ByteSource inflate(int storedBytes, int payloadBytes) throws DataFormatException {
    payload = withRoom(payload, payloadBytes);
    inflater.reset();
    inflater.setInput(stored, 0, storedBytes);
    int inflated = inflater.inflate(payload, 0, payloadBytes + 1);
    if (inflated != payloadBytes || !inflater.finished()) {
      throw new DataFormatException("it does not hold the " + payloadBytes + " bytes it announces");
    }
    return new ByteSource(payload, 0, payloadBytes);
  }

  private void readMetadata(ByteSource source) throws IOException, DataFormatException {
    while (source.hasMore()) {
      Subject subject = Subject.ofCode(source.nextVarint());
      int id = (int) source.nextVarint(Integer.MAX_VALUE);
      Map<String, String> attributes = new LinkedHashMap<>();
      for (long left = source.nextVarint(Format.MAX_ATTRIBUTES); left > 0; left--) {
        attributes.put(source.nextText(), source.nextText());
      }
      if (subject != null) {
        sink.describe(subject, id, attributes);
      }
    }
  }

  private void readEnd(ByteSource source) throws DataFormatException {
    long written = source.nextVarint();
    if (written != events.events() && damagedChunks == 0 && fromStart) {
      throw new DataFormatException(
          "the end mark counts " + written + " events, but the file holds " + events.events());
    }
    finished = true;
  }

  /** One spare byte lets the inflater show that a payload is longer than announced. */
  private static byte[] withRoom(byte[] buffer, int bytes) throws DataFormatException {
    if (bytes < 0 || bytes > Format.MAX_CHUNK_BYTES) {
      throw new DataFormatException(
          "its size, " + Integer.toUnsignedString(bytes) + " bytes, passes the limit of 16 MiB");
    }
    return buffer.length > bytes ? buffer : new byte[bytes + 1];
  }

  private static int checksum(byte[] bytes, int count) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, count);
    return (int) crc.getValue();
  }
}
