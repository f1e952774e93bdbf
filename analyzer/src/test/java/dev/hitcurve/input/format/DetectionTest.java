package dev.hitcurve.input.format;

import static dev.hitcurve.testing.Scratch.convert;
import static dev.hitcurve.testing.Scratch.events;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.cli.Invocation;
import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.support.InputException;
import dev.hitcurve.testing.Binary;
import dev.hitcurve.testing.PublicTraces;
import dev.hitcurve.testing.Scratch;
import dev.hitcurve.trace.Sampling;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DetectionTest {
  @TempDir Path directory;

  /** The copy has a name that gives nothing away. */
  @ParameterizedTest
  @CsvSource({
    "cs.trace.gz,text (gzip),6781,6657",
    "web07.trace.xz,int32 (xz),76118,37750",
    "orm-night.trace.xz,int32 (xz),5000000,1634220",
    "request.trace.xz,text (xz),66987,48267",
    "cloudPhysicsIO.txt,text,113872,94823",
    "cloudPhysicsIO.csv.gz,csv (gzip),113872,94823",
    "cloudPhysicsIO.oracleGeneral.bin.zst,oracle-general (zstd),113872,94823",
    "cloudPhysicsIO.vscsi.xz,vscsi (xz),113872,94823"
  })
  void publicTracesOpenWithoutFlags(String name, String format, long references, long misses)
      throws IOException {
    Path copy = Files.copy(PublicTraces.file(name), directory.resolve("t"));
    Invocation run =
        Invocation.of("simulate", copy, "--policy", "lru", "--size", "1000", "--csv", "-");
    assertThat(run.lines().get(1))
        .startsWith("t,lru,1000," + references + "," + (references - misses) + "," + misses + ",");
    assertThat(run.err()).hasLineCount(1).contains("detected " + format);
  }

  @Test
  void twoFormatsOfOneDiskTraceGiveTheSamePages() {
    List<List<String>> pages =
        Stream.of("cloudPhysicsIO.csv.gz", "cloudPhysicsIO.vscsi.xz")
            .map(
                name ->
                    Invocation.of(
                            "convert",
                            PublicTraces.file(name),
                            "--read-as",
                            "pages",
                            "--page-size",
                            "64KiB",
                            "--to",
                            "text")
                        .lines())
            .toList();
    assertThat(pages.get(0)).hasSizeGreaterThan(46_974).isEqualTo(pages.get(1));
  }

  @Property(seed = "1", tries = 60)
  void binaryContentIsNeverTakenForAnotherFormat(@ForAll long seed) {
    var random = new Random(seed);
    int distinct = 5 + random.nextInt(random.nextBoolean() ? 50 : 3000);
    int kind = random.nextInt(4);
    boolean loops = random.nextInt(4) == 0;
    long[] keys =
        LongStream.range(0, 300 + random.nextInt(4000))
            .map(i -> loops ? i % distinct : (long) (distinct * Math.pow(random.nextDouble(), 2)))
            .map(
                key ->
                    kind == 0
                        ? key
                        : kind == 1
                            ? key * 4096 + 7_000_000
                            : kind == 2 ? (key << 8) + (5L << 32) : Sampling.mix(key + 1))
            .toArray();

    Map<String, byte[]> files =
        Map.of(
            "int32",
            Binary.int32(keys),
            "int64",
            Binary.int64(keys),
            "oracle-general",
            Binary.oracleGeneral(keys),
            "vscsi",
            Binary.vscsi(1 + random.nextInt(2), keys));
    files.forEach(
        (format, content) -> {
          // A loop of 32-bit hashes can be, bit for bit, a loop of 64-bit ones.
          if (!loops || kind != 3) {
            assertThat(detected(content))
                .as("kind %d of %d keys, loops %b", kind, distinct, loops)
                .isIn(loops || kind == 3 ? List.of(format, "ask") : List.of(format));
          }
        });
  }

  @Test
  void contentThatShowsNoFormatAsksForOne() throws IOException {
    byte[] noise = new byte[4800];
    new Random(1).nextBytes(noise);
    for (byte[] content : List.of(noise, new byte[4800], new byte[] {0, 0, 0, 1, 0, 0, 0, 2})) {
      Path trace = new Scratch(directory).save("t", content);
      convert(trace, "").assertFailed(1, "cannot tell the format", "--format", "int64");
      assertThat(events(trace, "--format int64")).hasSize(content.length / 8);
    }
  }

  @Test
  void otherBinaryDataIsNotTakenForKeys() {
    var random = new Random(1);
    List<ObjIntConsumer<ByteBuffer>> writers =
        List.of(
            (out, i) -> out.putFloat(random.nextFloat()),
            (out, i) -> out.putDouble(random.nextGaussian()),
            (out, i) ->
                out.putLong(random.nextLong())
                    .put((byte) i)
                    .putLong(i % 9 == 0 ? 0x1234567890abcdefL : random.nextLong())
                    .position(out.position() - random.nextInt(4)),
            (out, i) -> out.putShort((short) random.nextInt(200)),
            (out, i) -> out.putShort((short) (3000 * Math.sin(i / 20.0))),
            (out, i) -> out.putInt(i).putLong(random.nextInt(500)).put((byte) 1),
            (out, i) -> out.putLong(i).putLong(random.nextInt(500)).putLong(7).putInt(4096),
            (out, i) -> out.putInt(i % 1024 < 900 ? 0 : random.nextInt(99)),
            (out, i) ->
                out.put((byte) 10)
                    .put((byte) random.nextInt(9))
                    .put(("k" + random.nextInt(500)).getBytes(StandardCharsets.UTF_8)));
    for (ObjIntConsumer<ByteBuffer> writer : writers) {
      ByteBuffer content = ByteBuffer.allocate(FirstBytes.BYTES + 32);
      for (int i = 0; content.position() < FirstBytes.BYTES; i++) {
        writer.accept(content, i);
      }
      assertThat(detected(content.array()))
          .as("kind %d", writers.indexOf(writer))
          .doesNotStartWith("int");
    }
  }

  @Test
  void aNameSettlesWhatContentCannot() throws IOException {
    var scratch = new Scratch(directory);
    assertThat(events(scratch.save("t.int64.bin", Binary.int32(0, 2)), "")).containsExactly("2");
    assertThat(events(scratch.save("t.int32", Binary.int32(0, 2)), "")).containsExactly("0", "2");
    assertThat(events(scratch.save("app.hct.csv", "key,size\n1,2"), "")).containsExactly("1+2");
  }

  @ParameterizedTest
  @CsvSource({
    "'PK\3\4abc',zip archive",
    "<!DOCTYPE html>,web page",
    "version https://git-lfs.github.com/spec/v1,git lfs pull"
  })
  void whatIsNoTraceIsNamed(String content, String message) throws IOException {
    convert(new Scratch(directory).save("t", content + "\n1\n2\n"), "").assertFailed(1, message);
  }

  private static String detected(byte[] content) {
    try {
      var sample =
          new FirstBytes("t", Arrays.copyOf(content, Math.min(content.length, FirstBytes.BYTES)));
      return Formats.detect(sample, ReadOptions.ofFormat(null)).name();
    } catch (InputException e) {
      return "ask";
    }
  }
}
