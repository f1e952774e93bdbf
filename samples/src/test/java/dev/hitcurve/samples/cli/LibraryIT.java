package dev.hitcurve.samples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Run;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sample that a Maven project of its own builds against the library. */
class LibraryIT {
  private static final Path SAMPLE =
      Prerequisites.inProject("samples/library/target/library-sample.jar");

  @TempDir Path directory;

  @BeforeEach
  void writeALoop() throws IOException {
    Files.writeString(directory.resolve("loop.txt"), "1\n2\n3\n4\n5\n6\n".repeat(3));
  }

  @Test
  void theSampleReplaysItsOwnPolicy() {
    Run run =
        Launch.in(directory)
            .java(
                "-cp",
                SAMPLE + File.pathSeparator + Hitcurve.JAR,
                "dev.hitcurve.samples.library.CompareWithLru",
                "loop.txt");
    assertThat(run.succeeded().out())
        .contains("loop.txt: lru 0 hits of 18 at size 5; lifo 8 hits of 18 at size 5");
  }

  /** Maven's artifact, beside an application's own Caffeine, which rolls unseeded dice. */
  @Test
  void theLibraryReplaysCaffeineAsTheCommandLineDoes() throws IOException {
    Files.write(
        directory.resolve("keys.txt"),
        new Random(1).doubles(200_000).mapToObj(draw -> "k" + (int) (400 * draw)).toList());
    String classPath =
        String.join(
            File.pathSeparator,
            SAMPLE.toString(),
            Prerequisites.inProject("analyzer/target/hitcurve-0.1.0.jar").toString(),
            System.getProperty("java.class.path"),
            Hitcurve.JAR.toString());
    Launch launch = Launch.in(directory);

    long hits =
        Hitcurve.json(
                Hitcurve.start(
                        launch,
                        "simulate",
                        "keys.txt",
                        "--policy",
                        "caffeine",
                        "--size",
                        200,
                        "--json",
                        "-")
                    .succeeded())
            .findValue("hits")
            .asLong();

    assertThat(
            launch
                .java(
                    "-cp",
                    classPath,
                    "dev.hitcurve.samples.library.CompareWithLru",
                    "keys.txt",
                    "caffeine")
                .succeeded()
                .out())
        .contains("caffeine " + hits + " hits of 200000 at size 200");
  }

  @Test
  void theCommandLineTakesItAsAPlugIn() {
    Launch launch = Launch.in(directory).environment("HITCURVE_PLUGINS", SAMPLE.toString());
    assertThat(
            Hitcurve.start(launch, "simulate", "loop.txt", "--policy", "lifo", "--size", 5, "--csv")
                .succeeded()
                .out())
        .contains("loop.txt,lifo,5,18,8,10,");
  }
}
