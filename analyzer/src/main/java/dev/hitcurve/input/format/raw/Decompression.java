package dev.hitcurve.input.format.raw;

import dev.hitcurve.support.InputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks input if it is compressed, and says where and why that fails. */
public final class Decompression extends InputStream {
  /** Real traces expand 3 to 50 times. */
  private static final int MAX_EXPANSION = 500;

  private static final long ALWAYS_ALLOWED_BYTES = 256 << 20;

  private final BufferedInputStream raw;
  private final @Nullable Compression compression;
  private final boolean skipCutOff;
  private @Nullable InputStream decoder;
  private long packedBytes;
  private long unpackedBytes;
  private boolean packedEnded;
  private boolean cutOff;

  public Decompression(InputStream in, boolean skipCutOff) throws IOException {
    this.skipCutOff = skipCutOff;
    raw = new BufferedInputStream(in, 1 << 16);
    raw.mark(Compression.SIGNATURE_BYTES);
    compression = Compression.of(raw.readNBytes(Compression.SIGNATURE_BYTES));
    raw.reset();
  }

  public @Nullable String compression() {
    return compression == null ? null : compression.label();
  }

  /** Whether the content ended early and the user asked to go on. */
  public boolean wasCutOff() {
    return cutOff;
  }

  public String cutOffMessage() {
    return "byte " + packedBytes + ": the " + compression() + " data is cut off";
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int from, int length) throws IOException {
    if (compression == null) {
      return raw.read(into, from, length);
    }
    int count = cutOff ? -1 : decode(compression, into, from, length);
    unpackedBytes += Math.max(0, count);
    if (unpackedBytes > ALWAYS_ALLOWED_BYTES && unpackedBytes / MAX_EXPANSION > packedBytes) {
      throw new IOException(
          "byte "
              + packedBytes
              + ": the "
              + compression()
              + " data passes the limit of expanding "
              + MAX_EXPANSION
              + " times; if it really is a trace, decompress it first");
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    if (decoder != null) {
      decoder.close();
    }
  }

  private int decode(Compression format, byte[] into, int from, int length) throws IOException {
    try {
      if (decoder == null) {
        decoder = format.open(new Packed());
      }
      return decoder.read(into, from, length);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      String place = "byte " + packedBytes + ": the " + format.label();
      if (format.lacksMemory(e)) {
        throw new IOException(
            place
                + " dictionary passes the limit of a third of the heap; decompress the file first, or use a larger heap (JAVA_OPTS=-Xmx...)",
            e);
      }
      if (!packedEnded) {
        throw new IOException(
            place + " data is damaged here or earlier (" + e.getMessage() + ")", e);
      }
      if (!skipCutOff) {
        throw new IOException(cutOffMessage() + "; --skip-bad reads what there is", e);
      }
      cutOff = true;
      return -1;
    }
  }

  /** The decoders disagree on how to report a cut, so we see whether they asked for more. */
  private final class Packed extends InputStream {
    @Override
    public int read() throws IOException {
      int next = raw.read();
      count(next < 0 ? -1 : 1);
      return next;
    }

    @Override
    public int read(byte[] into, int from, int length) throws IOException {
      int count = raw.read(into, from, length);
      count(count);
      return count;
    }

    private void count(int bytes) {
      packedEnded |= bytes < 0;
      packedBytes += Math.max(0, bytes);
    }
  }
}
