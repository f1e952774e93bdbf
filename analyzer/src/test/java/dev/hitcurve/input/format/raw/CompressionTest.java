package dev.hitcurve.input.format.raw;

import static dev.hitcurve.testing.Scratch.convert;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.Scratch;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

public class CompressionTest {
  private static final List<String> KEYS =
      new Random(1).longs(24_000, 1_000_000, 9_000_000).mapToObj(Long::toString).toList();
  private static final byte[] TEXT =
      (String.join("\n", KEYS) + "\n").getBytes(StandardCharsets.UTF_8);
  private static final int INSIDE_A_KEY = 160_003;

  private Scratch scratch;

  @BeforeEach
  void open(@TempDir Path directory) {
    scratch = new Scratch(directory);
  }

  @ParameterizedTest
  @EnumSource
  void everyFrameIsReadFromStandardInput(Compression compression) throws IOException {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(inTwoFrames(compression)));
    try {
      Invocation run = Invocation.of("convert", "-", "--to", "text");
      assertThat(run.lines()).isEqualTo(KEYS);
      assertThat(run.err()).contains("standard input: detected text (" + compression.label() + ")");
    } finally {
      System.setIn(before);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCutIsAnErrorWhereverItFalls(Compression compression) throws IOException {
    byte[] whole = inTwoFrames(compression);
    int firstFrame = pack(compression, Arrays.copyOf(TEXT, INSIDE_A_KEY)).length;
    for (int length :
        new int[] {
          11, firstFrame / 2, firstFrame + 1, firstFrame + 5, whole.length - 100, whole.length - 1
        }) {
      Invocation.of("info", scratch.save("t", Arrays.copyOf(whole, length)))
          .assertFailed(
              1, "t: byte " + length + ": the " + compression.label() + " data is cut off");
    }
  }

  @ParameterizedTest
  @EnumSource
  void skippingACutKeepsWholeLinesOnly(Compression compression) throws IOException {
    int firstFrame = pack(compression, Arrays.copyOf(TEXT, INSIDE_A_KEY)).length;
    Path trace = scratch.save("t", Arrays.copyOf(inTwoFrames(compression), firstFrame + 5));
    Invocation run = Invocation.of("convert", trace, "--to", "text", "--skip-bad");
    assertThat(run.lines())
        .hasSizeGreaterThan(15_000)
        .isEqualTo(KEYS.subList(0, run.lines().size()));
    assertThat(run.err()).contains("skipped the end of the file");
  }

  @ParameterizedTest
  @EnumSource
  void damageIsAnErrorEvenWhenSkipping(Compression compression) throws IOException {
    byte[] damaged = inTwoFrames(compression);
    damaged[damaged.length / 4] ^= 0x10;
    Invocation.of("info", scratch.save("t", damaged), "--skip-bad", "--format", "int32")
        .assertFailed(1, "byte ", "damaged");
  }

  @Test
  void aSkippableZstdFrameMayComeFirst() throws IOException {
    var file = new ByteArrayOutputStream();
    file.write(HexFormat.of().parseHex("502a4d180100000007"));
    file.write(pack(Compression.ZSTD, "5\n6\n".getBytes(StandardCharsets.UTF_8)));
    assertThat(Scratch.events(scratch.save("t", file.toByteArray()), "")).containsExactly("5", "6");
  }

  @Test
  void nothingInsideAndCompressionInsideAreNamed() throws IOException {
    byte[] empty = pack(Compression.GZIP, new byte[0]);
    convert(scratch.save("t", empty), "").assertFailed(1, "the file is empty");
    convert(scratch.save("t", pack(Compression.XZ, empty)), "").assertFailed(1, "compressed twice");
  }

  private static byte[] inTwoFrames(Compression compression) throws IOException {
    var file = new ByteArrayOutputStream();
    file.write(pack(compression, Arrays.copyOf(TEXT, INSIDE_A_KEY)));
    file.write(pack(compression, Arrays.copyOfRange(TEXT, INSIDE_A_KEY, TEXT.length)));
    return file.toByteArray();
  }

  public static byte[] pack(Compression compression, byte[] content) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (compression) {
          case GZIP -> new GZIPOutputStream(bytes);
          case XZ -> new XZOutputStream(bytes, new LZMA2Options(0));
          case ZSTD -> new ZstdOutputStream(bytes).setChecksum(true);
          case BZIP2 -> new BZip2CompressorOutputStream(bytes);
        }) {
      out.write(content);
    }
    return bytes.toByteArray();
  }
}
