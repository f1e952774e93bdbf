package dev.hitcurve.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.cli.Invocation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each expected figure is worked out from the figures of the devices. */
class StorageTimesTest {
  private static final String BLOCKS = "time,op,offset,size";
  private static final String OBJECTS = "time_ms,key,size";

  /** Seconds for 4 KiB at random on a disk: 10 ms and 200 MiB/s. */
  private static final double DISK = 0.01 + 4096.0 / (200 << 20);

  @TempDir Path directory;

  /** RAID 6 of 8 takes 6 accesses on 8 disks for a write, and RAID 10 takes 2. */
  @ParameterizedTest
  @CsvSource({"6, 100, 14.4448", "10, 100, 5.0098", "6, 0, 15.0293", "10, 0, 5.0098"})
  void theWritesOfABlockTraceKeepAnArrayBusy(int level, int reads, double seconds)
      throws IOException {
    Path trace =
        csv(BLOCKS, 2000, i -> 10 * i + (i < reads ? ",read," : ",write,") + 8192 * i + ",4096");
    JsonNode storage = storage(trace, "--device disk --disks 8 --full --raid " + level);
    assertThat(storage.at("/devices/0/busySeconds").asDouble()).isCloseTo(seconds, within(1e-4));
    assertThat(storage.at("/tiers/0/diskBusySeconds").asDouble()).isCloseTo(seconds, within(1e-4));
    assertThat(storage.at("/sizes/0/deviceWrites").asInt()).isEqualTo(2000 - reads);
    assertThat(storage.at("/sizes/0/meanNanos").isNull()).isEqualTo(reads == 0);
  }

  @Test
  void tracesOfSectorsAreReadAsReadsAndWritesUnlessKeysAreAskedFor() throws IOException {
    ByteBuffer records = ByteBuffer.allocate(32 * 100).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < 100; i++) {
      records
          .putInt(i)
          .putInt(4096)
          .putInt(1)
          .putChar((char) (i < 5 ? 0x28 : 0x2a))
          .putChar((char) 0x100)
          .putLong(16L * i)
          .putLong(1_000_000L * i);
    }
    for (Path trace :
        List.of(
            Files.write(directory.resolve("disk.vscsi"), records.array()),
            csv("time,op,size,lbn", 100, i -> i + (i < 5 ? ",28" : ",2a") + ",4096," + 16 * i))) {
      assertThat(storage(trace, "--device disk").at("/sizes/0/deviceWrites").asInt()).isEqualTo(95);
      assertThat(storage(trace, "--read-as keys").at("/sizes/0/deviceReads").asInt())
          .isEqualTo(100);
    }
  }

  /** 50 MiB take 400 ms at 125 MiB/s, after 0.5 ms, and 2.44 ms to copy at 20 GiB/s. */
  @Test
  void percentilesAreOfTheRealObjectsAndCalls() throws IOException {
    IntFunction<Integer> size = i -> i % 40 == 0 ? 50 << 20 : 1024;
    for (Path trace :
        List.of(
            csv(OBJECTS, 1000, i -> 1000 * i + ",k" + i + "," + size.apply(i)),
            csv(BLOCKS, 80, i -> i + ",read," + ((long) i << 26) + "," + size.apply(i)))) {
      assertThat(
              storage(trace, "--device network --page-sizes 4KiB")
                  .at("/devices/0/p99Nanos")
                  .asDouble())
          .isCloseTo(402.9415e6, within(1e3));
    }
  }

  @Test
  void aDeviceThatCannotKeepUpIsTheHeadlineAndGetsNoLatency() throws IOException {
    Path trace = csv(OBJECTS, 18_000, i -> i * 20_000 / 17_999 + ",k" + i + ",4096");
    String text = text(trace, "--device disk");
    assertThat(text)
        .startsWith(
            trace.getFileName()
                + " disk cannot keep up: with 7.03 MiB of memory it gets 3.01 min of work in 20 s. Use sata-flash")
        .doesNotContain("10 ms on average", " mean ");
    JsonNode disk = storage(trace, "--device disk").at("/devices/0");
    assertThat(disk.get("pace").asText()).isEqualTo("overloaded");
    // The last request waits for all the others, less the 20 s that have passed.
    assertThat(disk.get("longestWaitSeconds").asDouble())
        .isCloseTo(17_999 * DISK - 20, within(1e-3));
    assertThat(text(trace, "--device disk --sample 0.1")).contains("disk may not keep up");
  }

  @Test
  void aSampleOfSequentialWritesAdvisesNoOtherDevice() throws IOException {
    Path trace = csv(BLOCKS, 100, i -> i + ",write," + (i << 20) + ",1048576");
    assertThat(storage(trace, "--device disk").at("/devices/0/busySeconds").asDouble())
        .isCloseTo(0.51, within(1e-9));
    assertThat(text(trace, "--device disk --sample 0.5"))
        .contains("worst case")
        .doesNotContain("sata-flash, the cheapest");
    assertThat(storage(trace, "--device disk --sample 0.5").get("recommendation").isNull())
        .isTrue();
  }

  @Test
  void aBurstQueuesOnADeviceThatIsMostlyIdle() throws IOException {
    Path trace = csv(OBJECTS, 1000, i -> i / 500 * 3_600_000 + i % 500 + ",k" + i + ",4096");
    assertThat(text(trace, "--device disk"))
        .contains("disk cannot keep up in bursts", "4.5 s behind");
    JsonNode disk = storage(trace, "--device disk").at("/devices/0");
    // Each request of a burst waits one access, less a millisecond, longer than the one before.
    assertThat(disk.get("meanNanos").asDouble() / 1e9)
        .isCloseTo(DISK + 249.5 * (DISK - 0.001), within(1e-6));
    assertThat(disk.get("p99Nanos").asDouble() / 1e9)
        .isCloseTo(DISK + 494 * (DISK - 0.001), within(1e-6));
    assertThat(disk.get("idleP99Nanos").asDouble() / 1e9).isCloseTo(DISK, within(1e-6));
  }

  @Test
  void requestsThatShareTheSecondOfACoarseClockAreNoBurst() throws IOException {
    JsonNode disk =
        storage(csv("time,key,size", 900, i -> i / 90 + ",k" + i + ",4096"), "--device disk")
            .at("/devices/0");
    assertThat(disk.get("pace").asText()).isEqualTo("keeps-up");
    assertThat(disk.get("p999Nanos").asDouble() / 1e9).isCloseTo(DISK, within(1e-6));
  }

  @Test
  void theAdvisedMemoryLetsTheDeviceKeepUp() throws IOException {
    Path trace = csv(OBJECTS, 10_000, i -> 2 * i + ",k" + i % 100 + ",4096");
    JsonNode before = storage(trace, "--device disk --size 4KiB");
    assertThat(before.at("/devices/0/pace").asText()).isEqualTo("overloaded");
    assertThat(before.at("/recommendation/memoryBytes").asInt()).isEqualTo(400 << 10);
    assertThat(storage(trace, "--device disk --ram 400KiB").at("/devices/0/pace").asText())
        .isEqualTo("keeps-up");
  }

  @Test
  void flashIsAddedToTheSameDeviceUnderTheSamePolicy() throws IOException {
    Path trace = csv(OBJECTS, 1000, i -> 100 * i + ",k" + i % 100 + ",4096");
    JsonNode storage = storage(trace, "--device disk --policy mru --ram 40KiB --flash 360KiB");
    // MRU of 10 keeps 9 of a loop, and about one more in turn, where LRU would keep none.
    assertThat(storage.at("/tiers/0/ramHits").asInt()).isBetween(81, 90);
    assertThat(storage.at("/tiers/0/diskBusySeconds").asDouble())
        .isCloseTo(100 * DISK, within(1e-9));
    JsonNode byDefault = storage(trace, "--flash 360KiB");
    assertThat(byDefault.at("/hardware/disk")).isEqualTo(byDefault.at("/hardware/store"));
    assertThat(text(trace, "--flash 360KiB")).contains("no faster than the device");
  }

  /**
   * In 100 s, 1,000 objects of 1 MiB are read three times and 1,000 once. At 800 MiB/s, writing all
   * takes 10% of the time, so 1% of the reads wait for over 9/10 of a spell; half takes 5%, and
   * 4/5.
   */
  @Test
  void fewerWritesShortenTheTailOfFlashReads() throws IOException {
    IntFunction<String> key =
        i -> i % 4 == 3 ? "once" + i : "k" + (i % 4 == 2 ? Math.max(0, i / 4 - 50) : i / 4);
    Path trace = csv(OBJECTS, 4000, i -> i * 100_000 / 3999 + "," + key.apply(i) + ",1048576");
    String options =
        "--ram 20MiB --flash 4GiB --flash-device nvme:bandwidth=800MiB/s --write-stall 10ms";
    JsonNode designs = storage(trace, options).get("designs");
    assertThat(designs.at("/0/stalledShare").asDouble()).isCloseTo(0.1, within(1e-9));
    assertThat(designs.at("/0/flashReadP99Nanos").asDouble()).isCloseTo(1.35e6 + 9e6, within(1.0));
    assertThat(designs.at("/2/flashReadP99Nanos").asDouble()).isCloseTo(1.35e6 + 8e6, within(1.0));

    assertThat(
            storage(trace, options + " --transient-keys 40%")
                .at("/designs/2/flashBytesWritten")
                .asDouble())
        .isCloseTo(1600.0 * (1 << 20), withinPercentage(3));
    assertThat(text(trace, "--flash 4GiB --designs --flash-device nvme:bandwidth=60MiB/s"))
        .contains("The flash cannot keep up under write-everything");
  }

  @Test
  void aCacheOfAFewBytesIsNotAdvisedAndDesignsWaitToBeAskedFor() throws IOException {
    Path trace =
        csv(OBJECTS, 2000, i -> 1000 * i + (i % 100 < 4 ? ",hot,244" : ",k" + i + ",9000"));
    assertThat(text(trace, "--device nvme"))
        .contains("Buy no memory")
        .doesNotContain("244 B", "write-everything");
    assertThat(storage(trace, "--full").at("/breakEven/cheapestBytes").asInt()).isBetween(244, 300);
    assertThat(text(trace, "--full")).contains("write-everything").doesNotContain("stops paying");
  }

  private Path csv(String header, int rows, IntFunction<String> row) throws IOException {
    return Files.write(
        Files.createTempFile(directory, "trace", ".csv"),
        Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row)).toList());
  }

  private static JsonNode storage(Path trace, String options) throws IOException {
    return run(trace, options + " --json -").json().at("/streams/0/storage");
  }

  private static String text(Path trace, String options) {
    return String.join(" ", run(trace, options).lines()).replaceAll(" +", " ");
  }

  private static Invocation run(Path trace, String options) {
    return Invocation.of(
        Stream.concat(Stream.of("storage", trace), Stream.of(options.split(" ", -1))).toArray());
  }
}
