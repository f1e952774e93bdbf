package dev.hitcurve.samples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.agent.Service;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The glob that matters comes last, so it is there only if all the others are. */
class LongOptionsIT {
  @TempDir Path directory;

  private Stream<Object> globs(int count) throws IOException {
    return Stream.concat(
            IntStream.range(0, count)
                .mapToObj(i -> "/srv/size " + i + "/" + "x".repeat(100) + "/**"),
            Stream.of(directory.toRealPath() + "/data"))
        .map(glob -> "--agent=files=" + glob);
  }

  @Test
  void attachTakesMoreThanItsProtocolHolds() throws IOException {
    Path temporary = Files.createDirectory(directory.resolve("tmp"));
    Path file = Files.writeString(directory.resolve("a.hct"), "replace me");
    try (Run service = Launch.in(directory).start(Service.class).awaitOutput("ready");
        Run attach =
            Hitcurve.start(
                Launch.in(directory).jvm("-Djava.io.tmpdir=" + temporary),
                Stream.concat(
                        Stream.of(
                            "attach",
                            service.pid(),
                            "--duration=10m",
                            "--out=a.hct",
                            "--overwrite"),
                        globs(25))
                    .toArray())) {
      attach.awaitOutput("recording process");
      Service.work(service, 10);
      ProcessHandle.of(attach.pid()).orElseThrow().destroy();
      attach.succeeded();
    }

    assertThat(Trace.read(file).fileStories()).containsOnlyKeys("data");
    assertThat(temporary).isEmptyDirectory();
  }

  /** Linux takes 128 KiB in one argument or variable. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void runTakesMoreThanAnArgumentHolds(boolean throughAScript) throws IOException {
    Path temporary = Files.createDirectory(directory.resolve("tmp"));
    Files.write(directory.resolve("data"), new byte[10_000]);
    List<Object> arguments = new ArrayList<>(List.of("run", "--out=a.hct"));
    globs(1200).forEach(arguments::add);
    arguments.addAll(throughAScript ? List.of("--", "env") : List.of("--"));
    arguments.addAll(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-cp",
            System.getProperty("java.class.path"),
            RunIT.TwoReads.class.getName(),
            0));

    Hitcurve.start(Launch.in(directory).jvm("-Djava.io.tmpdir=" + temporary), arguments.toArray())
        .succeeded();

    assertThat(Trace.read(directory.resolve("a.hct")).fileStories()).containsOnlyKeys("data");
    assertThat(temporary).isEmptyDirectory();
  }
}
