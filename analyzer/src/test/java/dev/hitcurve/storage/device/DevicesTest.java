package dev.hitcurve.storage.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hitcurve.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DevicesTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"2007-sata, 20978 5248 1316 334 88", "2007-flash, 2513 876 467 365 339"})
  void thePresetsGiveThePublishedIntervals(String preset, String published) {
    List<String> lines =
        Invocation.of(
                "break-even",
                "--preset",
                preset,
                "--page-size",
                "1KiB,4KiB,16KiB,64KiB,256KiB",
                "--csv",
                "-")
            .lines();
    assertThat(lines.get(0)).isEqualTo("page_bytes,seconds");
    assertThat(lines.subList(1, lines.size()))
        .zipSatisfy(
            List.of(published.split(" ", -1)),
            (line, seconds) ->
                assertThat(Double.parseDouble(line.split(",", -1)[1]))
                    .isCloseTo(Double.parseDouble(seconds), withinPercentage(1)));
  }

  @Test
  void theRuleOf1987IsAboutFourHundredSeconds() throws IOException {
    assertThat(seconds("--preset", "1987", "--page-size", "1KiB"))
        .isCloseTo(400, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 4, , 4, 4, 1",
    "1, 2, , 1, 1, 2",
    "4, 5, , 4, 0.5, 4",
    "5, 8, , 7, 2, 4",
    "6, 6, , 4, 1, 6",
    "10, 8, , 4, 4, 2",
    "50, 8, , 6, 2, 4",
    "50, 12, 3, 9, 3, 4",
    "60, 12, , 8, 2, 6"
  })
  void arraysScaleByTheirLevel(
      int level, int devices, Integer groups, double reads, double writes, int penalty) {
    Raid raid = Raid.of(level, devices, groups);
    assertThat(List.of(raid.readSpeed(), raid.writeSpeed(), raid.writePenalty()))
        .isEqualTo(List.of(reads, writes, penalty));
  }

  @Test
  void parityMakesAnAccessDearer() throws IOException {
    assertThat(seconds("--device", "disk", "--raid", 5, "--disks", 5) / seconds("--device", "disk"))
        .isCloseTo(1.25, within(1e-9));
  }

  @Test
  void theTailIsTheTimeThatAllButTheSlowestReach() {
    var times = new Durations();
    for (int i = 0; i < 1000; i++) {
      times.add(i < 2 ? 1000 : i < 10 ? 10 : 1);
    }
    assertThat(times.among(1000)).isEqualTo(new AccessTime(3.07, 1, 1000));
  }

  @Test
  void deferredWritesYieldToRequestsUntilThirtySecondsOfThemAreHeld() {
    var queue = new DeviceQueue();
    queue.defer(30e9);
    assertThat(queue.waitAt(10e9)).isZero();
    queue.defer(15e9);
    assertThat(queue.waitAt(11e9)).isEqualTo(4e9);
    assertThat(queue.busySeconds()).isEqualTo(45);
  }

  @Test
  void figuresComeFromFlagsOrAFile() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("devices.json"),
            """
            {"dram": {"price": 1, "capacity": "1MiB"},
             "slow": {"latency": "1s", "bandwidth": "1GB/s", "price": "$50", "capacity": "1TB", "iops": 1e2},
             "dear": {"base": " Slow", "price": 100.0}, // Twice the price.
            }
            """);
    assertThat(seconds("--devices", file, "--device", "slow", "--page-size", "4KiB"))
        .isEqualTo(128);
    assertThat(seconds("--devices", file, "--device", "dear", "--page-size", "4KiB"))
        .isEqualTo(256);
    assertThat(
            seconds(
                "--device",
                "network:price=50:iops=100",
                "--ram-device",
                "price=1:capacity=1MiB",
                "--page-size",
                "4KiB"))
        .isEqualTo(128);
    Invocation.of("break-even", "--devices", file, "--json", file).assertFailed(2, "devices.json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | expected a JSON object",
        "{\"a\": | not valid JSON",
        "{} {} | not valid JSON",
        "{\"a\": {\"price\": 1}} | a: a new device needs a base",
        "{\"disk\": {\"price\": 1, \"price\": 2}} | Duplicate",
        "{\"disk\": {\"price\": 1e999}} | disk: price",
        "{\"disk\": {\"latency\": 5}} | latency: '5' is not a time",
        "{\"disk\": {\"speed\": 5}} | no figure 'speed'"
      })
  void aBadFileIsNamedWithItsFault(String json, String message) throws IOException {
    Path file = Files.writeString(directory.resolve("bad.json"), json);
    Invocation.of("break-even", "--devices", file).assertFailed(1, "bad.json", message);
  }

  @ParameterizedTest
  @CsvSource({
    "--device tape, unknown device 'tape'",
    "--device disk:latency=0, latency must be more than 0",
    "--device disk:price=-1, price",
    "--preset 1997, unknown preset",
    "--page-size 0, from 1B",
    "--raid 3, --raid must be",
    "--raid 6 --disks 3, from 4",
    "--raid 10 --disks 5, a multiple of 2",
    "--raid 5 --raid-groups 2, RAID 50 or 60",
    "--disks 3, need --raid"
  })
  void wrongUsageIsExplained(String options, String message) {
    Invocation.of((Object[]) ("break-even " + options).split(" ", -1)).assertFailed(2, message);
  }

  private static double seconds(Object... options) throws IOException {
    Object[] arguments =
        Stream.concat(Stream.of("break-even", "--json", "-"), Stream.of(options)).toArray();
    return Invocation.of(arguments).json().at("/intervals/0/seconds").asDouble();
  }
}
