package dev.hitcurve.samples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
  @Test
  void theAdvisedSizeReachesThePredictedHitRate(@TempDir Path directory) throws IOException {
    Run first =
        Launch.in(directory)
            .command(
                Prerequisites.inProject("hitcurve"),
                "demo",
                "--out",
                "first.hct",
                "--json",
                "first.json")
            .succeeded();
    assertThat(first.out().lines()).hasSizeLessThanOrEqualTo(40);
    assertThat(first.out())
        .contains("maximumSize(", "hitcurve analyze first.hct --horizon steady --full");
    JsonNode advice =
        Hitcurve.cacheIn(new ObjectMapper().readTree(directory.resolve("first.json").toFile()));
    assertThat(advice.get("observedHitRate").asDouble())
        .isCloseTo(caffeinesOwnHitRate(first.err()), within(0.0006));
    assertThat(first.err()).contains(directory.toRealPath().resolve("first.html").toString());
    assertThat(directory.resolve("first.html")).content().contains(advice.get("name").asText());
    double predicted = advice.at("/idealSize/hitRate").asDouble();
    assertThat(predicted).isGreaterThan(advice.get("observedHitRate").asDouble() + 0.2);

    Run second =
        Launch.in(directory)
            .java(
                "-jar",
                Prerequisites.inProject("demo/target/hitcurve-demo.jar"),
                advice.at("/idealSize/size").asLong())
            .succeeded();
    assertThat(caffeinesOwnHitRate(second.out())).isCloseTo(predicted, within(0.01));

    long events =
        Hitcurve.json(Hitcurve.start(Launch.in(directory), "info", "first.hct", "--json"))
            .get("events")
            .asLong();
    assertThat(Files.size(directory.resolve("first.hct"))).isLessThanOrEqualTo(10 * events);
  }

  private static double caffeinesOwnHitRate(String output) {
    Matcher printed = Pattern.compile("own statistics: ([\\d.]+)%").matcher(output);
    assertThat(printed.find()).as(output).isTrue();
    return Double.parseDouble(printed.group(1)) / 100;
  }
}
