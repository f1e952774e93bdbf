package dev.hitcurve.input.format;

import static dev.hitcurve.testing.Scratch.convert;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hitcurve.cli.Invocation;
import dev.hitcurve.cli.Main;
import dev.hitcurve.input.format.raw.Compression;
import dev.hitcurve.input.format.raw.CompressionTest;
import dev.hitcurve.testing.Scratch;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input that would take too much is refused, with a heap of at most 256 MiB. */
class LimitsTest {
  private Scratch scratch;

  @BeforeEach
  void open(@TempDir Path directory) {
    scratch = new Scratch(directory);
  }

  @Test
  void aLongLineAndAWideRow() throws IOException {
    convert(scratch.save("t", "a\nb\n" + "c".repeat(4 << 20) + "c\n"), "--skip-bad")
        .assertFailed(1, "line 3", "limit of 4 MiB");
    assertThat(Scratch.events(scratch.save("t", "a\nb\n" + "c".repeat(4 << 20) + "\r\na"), ""))
        .containsExactly("A", "B", "C", "A");
    convert(scratch.save("t", "key,size\n1,2\n" + ",".repeat(5000)), "")
        .assertFailed(1, "line 3", "limit of 4096 columns");
  }

  @Test
  void manyPagesOrBlocksInOneRequest() throws IOException {
    Invocation.of("simulate", scratch.save("t", "offset,length\n0,1\n0,99999999999\n"))
        .assertFailed(1, "line 3", "limit of 2^22 pages");
    Invocation.of("simulate", scratch.save("t", "0 1 0 0\n0 99999999999 0 1\n"))
        .assertFailed(1, "line 2", "100,000,000,000 blocks");
  }

  @Test
  void aFewRowsThatNameAVastNumberOfReferences() throws IOException {
    Invocation.of("analyze", scratch.save("t", "0 4000000 0 0\n".repeat(200)))
        .assertFailed(1, "t: line 17", "68,000,000 blocks", "--sample");
    Invocation.of("analyze", scratch.save("t", "key,op_count\n" + "a,4000000\n".repeat(200)))
        .assertFailed(1, "t: line 18", "68,000,000 requests");
    Path reads = scratch.save("t", "offset,length\n" + "0,16000000000\n".repeat(200));
    Invocation.of("analyze", reads).assertFailed(1, "t: line 19", "--page-size");
    assertThat(
            Invocation.of(
                    "simulate", reads, "--page-size=1GiB", "--policy=lru", "--size=15", "--csv=-")
                .lines()
                .get(1))
        .contains(",3000,2985,15,");
  }

  @Test
  void aReadThatIsTooLongOnlyForSmallerPagesIsNotRefused() throws IOException {
    Path trace = scratch.save("t", "offset,length\n0,5000000000\n");
    assertThat(
            Invocation.of("analyze", trace, "--page-size=1MiB", "--sample=0.01", "--full").lines())
        .isNotEmpty();
  }

  @Test
  void manyStreamsOrAttributes() throws IOException {
    String rows =
        IntStream.range(0, 10_001)
            .mapToObj(stream -> "0,s" + stream + ",get,1\n")
            .collect(Collectors.joining());
    Invocation.of("info", scratch.save("t", "time_ns,stream,op,key\n" + rows))
        .assertFailed(1, "line 10002", "more than 10000 streams");

    var file = new ByteArrayOutputStream();
    var writer = new TraceWriter(file, 1);
    writer.describe(
        Subject.FILE,
        0,
        IntStream.range(0, 1001)
            .boxed()
            .collect(Collectors.toMap(String::valueOf, String::valueOf)));
    writer.flush();
    Invocation.of("info", scratch.save("t", file.toByteArray()))
        .assertFailed(1, "byte " + file.size(), "limit of 1000 attributes");
  }

  @Test
  void aDecompressionBomb() throws Exception {
    byte[] frame = CompressionTest.pack(Compression.ZSTD, new byte[24 << 20]);
    var bomb = new ByteArrayOutputStream();
    for (int i = 0; i < 1000; i++) {
      bomb.write(frame);
    }
    Path trace = scratch.save("t", bomb.toByteArray());
    convert(trace, "").assertFailed(1, "cannot tell the format");
    withHeap(256, "simulate", trace, "--format", "oracle-general")
        .assertFailed(1, "limit of expanding 500 times");
  }

  @Test
  void aHugeDictionary() throws Exception {
    byte[] xz = CompressionTest.pack(Compression.XZ, new byte[] {'1'});
    xz[16] = 36; // 1 GiB, in the block header that runs from byte 12 to its checksum at 20.
    var checksum = new CRC32();
    checksum.update(xz, 12, 8);
    ByteBuffer.wrap(xz).order(ByteOrder.LITTLE_ENDIAN).putInt(20, (int) checksum.getValue());
    withHeap(256, "info", scratch.save("t", xz)).assertFailed(1, "xz dictionary passes the limit");

    byte[] zstdWithWindowOf1GiB = HexFormat.of().parseHex("28b52ffd00a008000031090000" + "0a");
    withHeap(256, "info", scratch.save("t", zstdWithWindowOf1GiB))
        .assertFailed(1, "zstd dictionary passes the limit");
  }

  @Test
  void moreTextKeysThanFitAreSampled() throws Exception {
    Path trace = scratch.directory().resolve("t");
    Iterable<String> keys =
        () ->
            IntStream.range(0, 800_000)
                .mapToObj(i -> "a-rather-long-name-for-the-object-with-the-number-" + i / 2)
                .iterator();
    Files.write(trace, keys);
    Invocation run =
        withHeap(48, "simulate", trace, "--policy", "lru", "--size", "1000", "--csv", "-");
    assertThat(Double.parseDouble(run.lines().get(1).split(",", -1)[6]))
        .isCloseTo(0.5, within(0.01));
    assertThat(run.err()).contains("told apart by a 64-bit hash", "was sampled");
  }

  @Test
  void moreBusyStreamsThanFitGiveExactResults() throws Exception {
    Path trace = scratch.directory().resolve("t");
    int streams = 100;
    try (var writer = new TraceWriter(Files.newOutputStream(trace), 1)) {
      for (int stream = 0; stream < streams; stream++) {
        writer.describe(Subject.STREAM, stream, Map.of("name", "s" + stream, "kind", "cache"));
      }
      var event = new Event();
      for (int i = 0; i < 33_001 * streams; i++) {
        // Each key is missed, and its load comes so much later that the lookup has left the heap.
        int step = i / streams;
        Outcome outcome = step < 1000 ? Outcome.MISS : Outcome.HIT;
        Op op = step / 1000 == 1 ? Op.LOAD : Op.GET;
        writer.event(event.set(op, i % streams, i, step % 1000).outcome(outcome));
      }
      writer.finish();
    }

    Invocation run =
        withHeap(48, "simulate", trace, "--policy=lru", "--size=1000", "--ttl=1h", "--csv=-");

    assertThat(run.lines().stream().skip(1))
        .hasSize(streams)
        .allSatisfy(line -> assertThat(line).contains(",lru,1000,32001,31001,1000,"));
  }

  @Test
  void moreFilesThanFit() throws Exception {
    Path trace = scratch.directory().resolve("t");
    Iterable<String> rows =
        () ->
            IntStream.range(0, 300_000)
                .mapToObj(i -> i == 0 ? "path,offset,length" : "/f" + i + ",0,1")
                .iterator();
    withHeap(48, "simulate", Files.write(trace, rows))
        .assertFailed(1, "line ", "do not fit in memory");
  }

  private Invocation withHeap(int mebibytes, Object... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + mebibytes + "m",
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    Path out = scratch.directory().resolve("out");
    Path err = scratch.directory().resolve("err");
    var builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    int exitCode = builder.start().waitFor();
    return new Invocation(exitCode, Files.readString(out), Files.readString(err));
  }
}
