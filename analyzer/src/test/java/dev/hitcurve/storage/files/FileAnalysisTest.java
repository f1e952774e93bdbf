package dev.hitcurve.storage.files;

import static dev.hitcurve.testing.FileScript.PAGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.support.Progress;
import dev.hitcurve.support.Workers;
import dev.hitcurve.testing.FileScript;
import dev.hitcurve.trace.Op;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FileAnalysisTest {
  static Stream<Arguments> orders() {
    return Stream.of(
        Arguments.of(AccessPattern.SEQUENTIAL, 100, LongStream.range(0, 999).map(i -> 100 * i)),
        Arguments.of(AccessPattern.SEQUENTIAL, 1 << 20, LongStream.of(1 << 20)),
        Arguments.of(
            AccessPattern.REVERSE, 100, LongStream.range(0, 999).map(i -> 100 * (999 - i))),
        Arguments.of(
            AccessPattern.REVERSE, PAGE, LongStream.range(0, 99).map(i -> PAGE * (99 - i))),
        Arguments.of(AccessPattern.STRIDED, 512, LongStream.range(0, 99).map(i -> 10_000 * i)),
        Arguments.of(
            AccessPattern.LOOPING, 1024, LongStream.range(0, 600).map(i -> 1024 * (i % 200))),
        Arguments.of(
            AccessPattern.LOOPING, PAGE, LongStream.range(0, 60).map(i -> PAGE * (50 + i % 3))),
        Arguments.of(AccessPattern.LOOPING, 100, LongStream.range(0, 60).map(i -> 0)),
        Arguments.of(
            AccessPattern.RANDOM, PAGE, new Random(1).longs(999, 0, 500).map(i -> PAGE * i)),
        Arguments.of(
            AccessPattern.RANDOM, 1 << 19, new Random(1).longs(99, 0, 5000).map(i -> PAGE * i)),
        Arguments.of(
            AccessPattern.RANDOM,
            1,
            new Random(1)
                .longs(99, 0, 500)
                .flatMap(i -> LongStream.range(PAGE * i, PAGE * i + 50))));
  }

  @ParameterizedTest
  @MethodSource("orders")
  void thePatternIsNamed(AccessPattern expected, int length, LongStream offsets) {
    FileScript script = FileScript.ofPages(6000);
    offsets.forEach(offset -> script.read(0, offset, length));
    assertThat(analyze(script, 100).files().get(0).pattern()).isEqualTo(expected);
  }

  @Test
  void twoScansOfOneFileAreToldApartByTheirDescriptors() {
    FileScript script = FileScript.ofPages(1000);
    LongStream.range(0, 200)
        .forEach(i -> script.handle(i % 2).read(0, PAGE * (i / 2 + i % 2 * 500), PAGE));
    assertThat(analyze(script, 100).files().get(0).pattern()).isEqualTo(AccessPattern.SEQUENTIAL);
  }

  @Test
  void filesAddUpToTheirDirectories() {
    FileScript script = FileScript.ofPages(10).file("/data/b", 30L * PAGE).file("/log", 0);
    script
        .readPages(0, LongStream.range(0, 40).map(i -> i % 10))
        .readPages(1, LongStream.range(0, 30))
        .write(2, 0, 100);
    FileAnalysis analysis = analyze(script, 100);
    assertThat(analysis.files())
        .extracting(FileUse::path, FileUse::workingSetBytes, FileUse::hitRate, FileUse::missShare)
        .containsExactly(
            tuple("/data/b", 30L * PAGE, 0.0, 0.75),
            tuple("/data/file", 10L * PAGE, 0.75, 0.25),
            tuple("/log", (long) PAGE, null, 0.0));
    assertThat(analysis.directories())
        .extracting(FileUse::path, FileUse::misses, FileUse::calls)
        .containsExactly(
            tuple("/data", 40L, new FileUse.Calls(70L * PAGE, 0, 70, 0)),
            tuple("/", 0L, new FileUse.Calls(0, 100, 1, 0)));
  }

  @Test
  void oneByteReadsHitASlot4095TimesIn4096() {
    FileScript script = FileScript.ofPages(4);
    LongStream.range(0, 4 * PAGE).forEach(offset -> script.read(0, offset, 1));
    assertThat(analyze(script, 100).unbuffered().get(0).calls().absorbedShare())
        .isEqualTo(4095.0 / 4096);
  }

  @Test
  void aBufferSavesSmallWritesButNotSyncedOnesNorMappedReads() {
    FileScript script = FileScript.ofPages(0).file("/journal", 0).file("/mapped", 8L * PAGE);
    LongStream.range(0, 2048)
        .forEach(
            i ->
                script
                    .write(0, 16 * i, 16)
                    .write(1, 16 * i, 16)
                    .sync(1)
                    .call(Op.MAPPED_READ, 2, 16 * i, 16));
    assertThat(analyze(script, 100).unbuffered())
        .extracting(FileUse::path, file -> file.calls().absorbed())
        .containsExactly(tuple("/data/file", 2048L - 8));
  }

  @Test
  void largePagesAmplifyScatteredReads() {
    FileScript script = FileScript.ofPages(10_000);
    LongStream.range(0, 200).forEach(i -> script.read(0, i % 100 * 64 * PAGE, 1024));
    // 400 KiB hold all 100 places in small pages, and only some of them in large ones.
    assertThat(analyze(script, 100).pageSizes())
        .extracting(PageSize::pageBytes, PageSize::misses, PageSize::amplification)
        .containsExactly(
            tuple(1024L, 100L, 0.5),
            tuple(4096L, 100L, 2.0),
            tuple(16_384L, 200L, 16.0),
            tuple(65_536L, 200L, 64.0),
            tuple(262_144L, 200L, 256.0));
  }

  private static FileAnalysis analyze(FileScript script, long pages) {
    try (var workers = new Workers(2, Progress.SILENT)) {
      return StorageAnalysis.ofPages(
              script.simulator(),
              PolicySpec.LINUX,
              List.of(),
              Optional.of(Capacity.entries(pages)),
              Hardware.DEFAULT,
              workers)
          .files();
    }
  }
}
