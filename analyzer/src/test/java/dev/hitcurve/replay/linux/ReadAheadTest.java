package dev.hitcurve.replay.linux;

import static dev.hitcurve.testing.FileScript.PAGE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.cache.Traffic;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.play.Warmup;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.result.Misses;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.testing.FileScript;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ReadAheadTest {
  @Test
  void aScanIsReadInGrowingWindowsAndEveryPageIsStillACompulsoryMiss() {
    Result result = linux(FileScript.ofPages(124).readPages(0, LongStream.range(0, 124)), 1000);
    // Windows of 4, 8, 4, 8, 8, 16, 16, 32 and 28 pages: they are cut to end on boundaries.
    assertThat(result.traffic()).isEqualTo(new Traffic(124, 9, 1, 123, 0, 1, 0, 0));
    assertThat(result.misses()).isEqualTo(new Misses(124, 0, 0, 0, 0));
  }

  @Test
  void aScanThatStopsEarlyWastesWhatWasReadAhead() {
    Traffic traffic =
        linux(FileScript.ofPages(1000).readPages(0, LongStream.range(0, 100)), 1000).traffic();
    assertThat(traffic.pagesRead()).isEqualTo(160);
    assertThat(traffic.wastedPages()).isEqualTo(60);
  }

  @Test
  void stridedAndReverseReadersGetNoReadAhead() {
    for (LongStream pages :
        List.of(
            LongStream.range(1, 51).map(i -> 4 * i), LongStream.range(0, 50).map(i -> 200 - i))) {
      assertThat(linux(FileScript.ofPages(1000).readPages(0, pages), 1000).traffic())
          .isEqualTo(new Traffic(50, 50, 50, 0, 0, 50, 0, 0));
    }
  }

  @Test
  void withoutReadAheadOneCallIsOneRequest() {
    Simulator simulator =
        FileScript.ofPages(100)
            .read(0, 0, 10 * PAGE)
            .simulator(Conditions.AS_RECORDED.withReadAhead(0));
    assertThat(simulator.replay(PolicySpec.LINUX, Capacity.entries(100)).traffic())
        .isEqualTo(new Traffic(10, 1, 1, 0, 0, 1, 0, 0));
  }

  @Test
  void aMappingReadsAroundEveryFaultEvenWhenItThrashes() {
    assertThat(linux(scatteredFaults(0), 100_000).traffic().pagesRead()).isEqualTo(300 * 32);
    assertThat(linux(scatteredFaults(0), 128).traffic().pagesRead()).isEqualTo(600 * 32);
  }

  @Test
  void adviceOfRandomAccessTurnsReadAroundOff() {
    assertThat(linux(scatteredFaults(FileMarks.RANDOM), 100_000).traffic().pagesRead())
        .isEqualTo(300);
  }

  @Test
  void adviceForADescriptorTurnsItsReadAheadOffOrDoublesIt() {
    assertThat(scanned(FileMarks.RANDOM).pagesRead()).isEqualTo(500);
    assertThat(scanned(FileMarks.RANDOM).readRequests()).isEqualTo(500);
    assertThat(scanned(0).pagesRead()).isEqualTo(544);
    assertThat(scanned(FileMarks.SEQUENTIAL).pagesRead()).isEqualTo(576);
  }

  private static Traffic scanned(int advice) {
    return linux(
            FileScript.ofPages(1000).handle(advice).readPages(0, LongStream.range(0, 500)), 1000)
        .traffic();
  }

  @Test
  void pagesThatWereAskedForAheadAreReadInOneRequestAndNotAround() {
    FileScript script =
        FileScript.ofPages(1000).handle(FileMarks.WILL_NEED).call(Op.MAP, 0, 100 * PAGE, 5 * PAGE);
    script.handle(0).call(Op.MAPPED_READ, 0, 100 * PAGE, 4 * PAGE);

    assertThat(linux(script, 1000).traffic()).isEqualTo(new Traffic(5, 1, 1, 5, 1, 0, 0, 0));
  }

  @Test
  void eachFileHasTheReadAheadOfItsDeviceUnlessOneIsGiven() {
    FileScript script =
        new FileScript()
            .describe(Attributes.READ_AHEAD_PREFIX + "8:1", "1048576")
            .file("/known", 1000 * PAGE, "8:1")
            .file("/unknown", 1000 * PAGE, "0:40");
    script.call(Op.MAPPED_READ, 0, 500 * PAGE, 1).call(Op.MAPPED_READ, 1, 500 * PAGE, 1);
    Simulator given = script.simulator(Conditions.AS_RECORDED.withReadAhead(16 * PAGE));

    assertThat(linux(script, 2000).traffic().pagesRead()).isEqualTo(256 + 32);
    assertThat(given.replay(PolicySpec.LINUX, Capacity.entries(2000)).traffic().pagesRead())
        .isEqualTo(16 + 16);
  }

  private static FileScript scatteredFaults(int advice) {
    FileScript script = FileScript.ofPages(100_000).handle(advice);
    LongStream.range(0, 600)
        .forEach(i -> script.call(Op.MAPPED_READ, 0, (1 + i % 300) * 100 * PAGE, 8));
    return script;
  }

  @Test
  void aMappedScanReadsWhatTheKernelDid() {
    // Counted with fincore on Linux 6.18, at a read-ahead of 8 MiB.
    FileScript script = FileScript.ofPages(1 << 18);
    LongStream.range(0, 10_000).forEach(page -> script.call(Op.MAPPED_READ, 0, page * PAGE, 1));
    Simulator simulator = script.simulator(Conditions.AS_RECORDED.withReadAhead(8 << 20));
    assertThat(simulator.replay(PolicySpec.LINUX, Capacity.entries(1 << 20)).traffic().pagesRead())
        .isEqualTo(12_288);
  }

  @Test
  void readAheadGoesOnWhenMorePagesAreUnusedThanCanBeTracked() {
    FileScript script = FileScript.ofPages(1 << 21).file("/scanned", 5000L * PAGE);
    LongStream.rangeClosed(1, 600).forEach(i -> script.call(Op.MAPPED_READ, 0, i * 3000 * PAGE, 1));
    Simulator simulator =
        script
            .readPages(1, LongStream.range(0, 5000))
            .simulator(Conditions.AS_RECORDED.withReadAhead(8 << 20));
    assertThat(simulator.replay(PolicySpec.LINUX, Capacity.entries(1 << 22)).traffic().pagesRead())
        .isEqualTo(600 * 2048 + 5000);
  }

  @Test
  void theWarmUpIsLeftOutOfTheTraffic() {
    FileScript script =
        FileScript.ofPages(1000).readPages(0, LongStream.range(1, 51).map(i -> 4 * i));
    Conditions warm = Conditions.AS_RECORDED.withWarmup(new Warmup(20, Warmup.Unit.REFERENCES));
    assertThat(
            script
                .simulator(warm)
                .replay(PolicySpec.LINUX, Capacity.entries(99))
                .traffic()
                .pagesRead())
        .isEqualTo(30);
  }

  @Property(seed = "1", tries = 200)
  void readAheadNeverBeatsBeladyOrTheCeilingAndEveryMissIsRead(
      @ForAll long seed, @ForAll @IntRange(min = 0, max = 200) int size, @ForAll boolean mglru) {
    Simulator simulator =
        FileScript.random(seed, 200).describe(Attributes.MGLRU, "" + mglru).simulator();
    Result result = simulator.replay(PolicySpec.LINUX, Capacity.entries(size));
    Misses unavoidable = simulator.ceiling().misses();
    assertThat(result.hits())
        .isLessThanOrEqualTo(simulator.replay(PolicySpec.BELADY, Capacity.entries(size)).hits());
    assertThat(result.misses().compulsory()).isEqualTo(unavoidable.compulsory());
    assertThat(result.misses().invalidated()).isEqualTo(unavoidable.invalidated());
    Traffic traffic = result.traffic();
    assertThat(traffic.pagesRead() - traffic.wastedPages())
        .isGreaterThanOrEqualTo(result.misses().total());
    assertThat(traffic.wastedPages()).isBetween(0L, traffic.readAheadPages());
    assertThat(simulator.replay(PolicySpec.LINUX, Capacity.entries(10_000)).misses())
        .isEqualTo(unavoidable);
  }

  @Property(seed = "2", tries = 50)
  void runsOfPagesAreCountedAcrossWords(@ForAll long seed) {
    var random = new Random(seed);
    var set = new PageSet();
    var plain = new BitSet();
    IntStream.range(0, 400).filter(page -> random.nextInt(60) > 0).forEach(plain::set);
    plain.stream().forEach(set::add);
    for (int page = 0; page < 400; page++) {
      assertThat(set.runFrom(page, 150)).isEqualTo(Math.min(150, plain.nextClearBit(page) - page));
      assertThat(set.runBefore(page, 150))
          .isEqualTo(Math.min(150, page - 1 - plain.previousClearBit(page - 1)));
    }
  }

  static Result linux(FileScript script, long pages) {
    return script.simulator().replay(PolicySpec.LINUX, Capacity.entries(pages));
  }
}
