package dev.hitcurve.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.format.TraceFile;
import dev.hitcurve.library.Policies;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.Progress;
import dev.hitcurve.testing.PublicTraces;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublicTracesTest {
  private static final Map<String, Double> POINTS_ALLOWED =
      Map.of("clock", 0.1, "sieve", 0.1, "arc", 0.1, "2q", 1.0, "lirs", 1.0, "s3fifo", 1.0);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gli.trace.gz",
        "cs.trace.gz",
        "multi2.trace.gz",
        "sprite.trace.gz",
        "web07.trace.xz",
        "orm-night.trace.xz",
        "cloudPhysicsIO.txt"
      })
  void missCountsMatchTheReference(String file) throws IOException {
    List<String[]> rows =
        Files.readAllLines(PublicTraces.file("expected.tsv")).stream()
            .map(line -> line.split("\t", -1))
            .filter(row -> row[0].equals(file))
            .toList();
    assertThat(rows).hasSize(30);
    Simulator simulator = open(file, rows.get(0)[1]);
    List<String> wrong = new ArrayList<>();
    for (String[] row : rows) {
      Capacity size = Capacity.entries(Long.parseLong(row[5]));
      Result result = simulator.replay(Policies.parse(row[4]), size);
      assertThat(result.references()).isEqualTo(Long.parseLong(row[2]));
      assertThat(simulator.stream().distinct()).isEqualTo(Long.parseLong(row[3]));
      double points =
          100.0 * (result.misses().total() - Long.parseLong(row[6])) / result.references();
      if (Math.abs(points) > POINTS_ALLOWED.getOrDefault(row[4], 0.0)) {
        wrong.add(String.join(" ", row) + " is off by " + points);
      }
      if (row[4].equals("lru")) {
        assertThat(simulator.fromCurve(size)).isEqualTo(result);
      }
    }
    assertThat(wrong).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "lru,1,53248,369374960", "fifo,1,53868,375815275", "lru,16,45413,322654360",
    "fifo,16,46462,328806993", "lru,128,38217,285550993", "fifo,128,39291,291160575"
  })
  void byteCapacitiesMatchTheReference(
      String policy, long mebibytes, long misses, long bytesMissed) {
    Result result =
        open("request.trace.xz", "text")
            .replay(Policies.parse(policy), new Capacity(mebibytes << 20, true));
    assertThat(result.misses().total()).isEqualTo(misses);
    assertThat(result.bytes()).isEqualTo(new Result.Bytes(485_457_552, bytesMissed));
  }

  private static Simulator open(String file, String format) {
    var source = new TraceFile(PublicTraces.file(file).toString(), format, Progress.SILENT);
    return new Simulator(
        TraceLoader.load(source, LoadOptions.everything(), Spill.forThisHeap()).streams().get(0),
        Conditions.AS_RECORDED);
  }
}
