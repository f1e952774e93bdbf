package dev.hitcurve.samples.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The packaged analyzer. */
public final class Hitcurve {
  public static final Path JAR = Prerequisites.inProject("analyzer/target/hitcurve.jar");

  private static final Set<String> ADVISING = Set.of("analyze", "run", "attach", "demo", "compare");

  private Hitcurve() {}

  /** A command that advises gets {@code --full}, so that its text has every figure. */
  public static Run start(Launch launch, Object... arguments) {
    List<Object> all = new ArrayList<>(List.of(arguments));
    if (!all.isEmpty() && ADVISING.contains(all.get(0).toString()) && !all.contains("--full")) {
      all.add(1, "--full");
    }
    return launch.java(Stream.concat(Stream.of("-jar", JAR), all.stream()).toArray());
  }

  public static Run start(Path directory, Object... arguments) {
    return start(Launch.in(directory), arguments);
  }

  public static JsonNode json(Run run) throws IOException {
    return new ObjectMapper().readTree(run.await().out());
  }

  public static JsonNode cacheIn(JsonNode report) {
    return report
        .get("streams")
        .valueStream()
        .filter(stream -> stream.get("kind").asText().equals("cache"))
        .findFirst()
        .orElseThrow();
  }
}
