package dev.hitcurve.input.format.binary;

import static dev.hitcurve.testing.Scratch.convert;
import static dev.hitcurve.testing.Scratch.events;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.Binary;
import dev.hitcurve.testing.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryFormatsTest {
  private Scratch scratch;

  @BeforeEach
  void open(@TempDir Path directory) {
    scratch = new Scratch(directory);
  }

  @Test
  void keysAreUnsigned() throws IOException {
    assertThat(events(scratch.save("t", Binary.int32(-1, 1)), "--format int32"))
        .containsExactly("4294967295", "1");
    assertThat(events(scratch.save("t", Binary.int64(-1, 1)), "--format int64"))
        .containsExactly("18446744073709551615", "1");
  }

  @Test
  void oracleGeneralHasTimesAndSizes() throws IOException {
    assertThat(events(scratch.save("t", Binary.oracleGeneral(7, 8, 7)), "--format oracleGeneral"))
        .containsExactly("7+1024 =0", "8+1024 =1", "7+1024 =2");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void vscsiIsKeysOrPages(int version) throws IOException {
    byte[] records = Binary.vscsi(version, 7, 8, 9);
    int second = records.length / 3 + (version == 1 ? 12 : 0);
    records[second] = 0x2a;
    records[second + records.length / 3] = 0x35;
    Path trace = scratch.save("t", records);
    assertThat(events(trace, "")).containsExactly("7+1024 =0", "8+1024 =1", "9+1024 =2");
    assertThat(events(trace, "--read-as pages"))
        .containsExactly("read t@3584+1024 =0", "write t@4096+1024 =1");
  }

  @Test
  void aBadRecordIsPlacedOrSkipped() throws IOException {
    byte[] records = Binary.vscsi(1, LongStream.range(0, 9000).toArray());
    records[8500 * 32 + 15] = 9;
    Path trace = scratch.save("t", Arrays.copyOf(records, records.length - 1));
    Invocation.of("info", trace)
        .assertFailed(1, "t: byte 272000: this is not a vscsi record", "--skip-bad");
    Invocation run = convert(trace, "--skip-bad");
    assertThat(events(run)).hasSize(8998);
    assertThat(run.err()).contains("skipped 2 bad records, the first at byte 272000");
  }

  @ParameterizedTest
  @CsvSource({"int32,4", "int64,8", "oracle-general,24"})
  void aCutRecordIsAnError(String format, int recordBytes) throws IOException {
    convert(scratch.save("t", new byte[2 * recordBytes + 3]), "--format " + format)
        .assertFailed(1, "byte " + 2 * recordBytes, "cut off", "3 of " + recordBytes);
    convert(scratch.save("t", new byte[3]), "--skip-bad --format " + format)
        .assertFailed(1, "no record can be read");
  }

  @Test
  void optionsThatDoNotApplyAreRefused() throws IOException {
    Path trace = scratch.save("t", Binary.oracleGeneral(7, 8, 7));
    convert(trace, "--read-as pages").assertFailed(2, "does not apply", "oracle-general");
    convert(trace, "--key-column 1").assertFailed(2, "do not apply", "oracle-general");
  }
}
