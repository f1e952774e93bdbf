package dev.hitcurve.input.format.raw;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.hitcurve.support.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** The compression formats, known by their first bytes. Each reads any number of frames. */
public enum Compression {
  GZIP("1f8b08.*"),
  XZ("fd377a585a00.*"),
  /** A parallel compressor starts with a skippable frame. */
  ZSTD("(28b52ffd|5.2a4d18).*"),
  /** The second part is the mark of a block, or of the end. */
  BZIP2("425a683[1-9](314159265359|177245385090).*");

  public static final int SIGNATURE_BYTES = 10;

  private static final long MAX_DICTIONARY_BYTES =
      Math.min(Runtime.getRuntime().maxMemory() / 3, 1L << 31);

  /** The window of zstd's highest level. It lies outside the heap. */
  private static final int USUAL_WINDOW_BITS = 27;

  private final Pattern signature;

  Compression(String signature) {
    this.signature = Pattern.compile(signature);
  }

  public static @Nullable Compression of(byte[] start) {
    String hex = HexFormat.of().formatHex(start);
    return Stream.of(values())
        .filter(each -> each.signature.matcher(hex).matches())
        .findFirst()
        .orElse(null);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  InputStream open(InputStream in) throws IOException {
    return switch (this) {
      case GZIP ->
          GzipCompressorInputStream.builder()
              .setInputStream(in)
              .setDecompressConcatenated(true)
              .get();
      case XZ -> new XZInputStream(in, (int) (MAX_DICTIONARY_BYTES >> 10));
      case ZSTD -> openZstd(in);
      case BZIP2 -> new BZip2CompressorInputStream(in, true);
    };
  }

  /** Whether the decoder failed because its dictionary would take too much memory. */
  boolean lacksMemory(Exception failure) {
    return switch (this) {
      case XZ -> failure instanceof MemoryLimitException;
      case ZSTD ->
          failure instanceof ZstdIOException zstd
              && zstd.getErrorCode() == Zstd.errFrameParameterWindowTooLarge();
      case GZIP, BZIP2 -> false;
    };
  }

  private static InputStream openZstd(InputStream in) throws IOException {
    int windowBits = Long.SIZE - 1 - Long.numberOfLeadingZeros(MAX_DICTIONARY_BYTES);
    try {
      return new ZstdInputStreamNoFinalizer(in).setLongMax(Math.max(USUAL_WINDOW_BITS, windowBits));
    } catch (LinkageError e) {
      throw new InputException(
          "the zstd library cannot be loaded from the temporary directory; set TMPDIR, or pipe the output of 'zstd -dc' to standard input",
          e);
    }
  }
}
