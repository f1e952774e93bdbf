package dev.hitcurve.software.jni;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.samples.harness.*;
import dev.hitcurve.software.harness.Software;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
class NativeEnginesIT {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "JDK_17, org.xerial:sqlite-jdbc:3.46.1.3, delete",
    "JDK_25, org.xerial:sqlite-jdbc:3.53.4.0, wal",
    "JDK_17, org.rocksdb:rocksdbjni:11.8.1, -"
  })
  void theTraceTellsTheSameStoryAsTheKernel(Jdk jdk, String engine, String journal)
      throws IOException {
    Path data = Files.createDirectory(directory.toRealPath().resolve("data"));
    Path log = directory.resolve("strace.log");
    Trace trace =
        Software.with(Launch.on(jdk, directory), engine)
            .through(Strace.command(log))
            .agent("native=true,files=data/**")
            .run(shop(engine), data, journal, 500)
            .trace();

    Map<String, List<String>> expected = Strace.fileStories(log, data);
    Map<String, List<String>> recorded = trace.fileStories();
    assertThat(
            expected.values().stream()
                .flatMap(List::stream)
                .map(words -> words.split(" ", 2)[0])
                .distinct())
        .contains("read", "write", "sync", "delete");
    assertThat(recorded.keySet()).isEqualTo(expected.keySet());
    expected.forEach(
        (name, story) ->
            assertThat(comparable(recorded.get(name))).as(name).isEqualTo(comparable(story)));
    assertThat(trace.recording()).containsEntry("unseenReadBytes", "0");
  }

  @Test
  void withoutTheOptionThereIsNoSize() throws IOException {
    String engine = "org.xerial:sqlite-jdbc:3.46.1.3";
    Run run =
        Software.with(Launch.in(directory), engine)
            .agent("")
            .run(SqliteShop.class, directory, "delete", 50_000)
            .succeeded();

    JsonNode files =
        Hitcurve.json(Hitcurve.start(directory, "analyze", run.traceFiles().get(0), "--json", "-"))
            .at("/streams/0");
    assertThat(files.get("advice")).isEmpty();
    assertThat(files.get("verdict").asText()).contains("native=true");
  }

  private static Class<?> shop(String engine) {
    return engine.contains("sqlite") ? SqliteShop.class : RocksShop.class;
  }

  /**
   * Threads that share a file may finish their calls in another order. Native mappings have no
   * event.
   */
  private static List<String> comparable(List<String> story) {
    return story.stream().filter(words -> !words.startsWith("map")).sorted().toList();
  }
}
