package dev.hitcurve.benchmarks.agent;

import dev.hitcurve.benchmarks.agent.Setup.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the setups that are compared. */
record Setups(Path agent, @Nullable Path other, boolean nativeIo, List<String> commonFlags) {
  static final String BARE = "bare";

  /** Differs from {@link #BARE} by noise alone. */
  static final String BARE_AGAIN = "bare again";

  /** Pays what the JVM charges for any agent. */
  static final String IDLE_AGENT = "idle agent";

  List<Setup> withControls(@Nullable List<String> names, Scratch scratch) throws IOException {
    List<Setup> setups = new ArrayList<>();
    setups.add(setup(BARE, Records.NOTHING));
    setups.add(setup(BARE_AGAIN, Records.NOTHING));
    setups.add(
        setup(IDLE_AGENT, Records.NOTHING, "-javaagent:" + IdleAgent.pack(scratch.next(".jar"))));
    (names == null ? defaults() : names).stream().distinct().map(this::named).forEach(setups::add);
    return setups;
  }

  private List<String> defaults() {
    return other == null
        ? List.of("everything", "sampled")
        : List.of("everything", "sampled", "other-everything", "other-sampled");
  }

  private Setup named(String name) {
    Path jar = name.startsWith("other-") ? other : agent;
    if (jar == null || !Files.isRegularFile(jar)) {
      throw new IllegalArgumentException(name + " needs " + (jar == null ? "--other" : jar));
    }
    String flag =
        "-javaagent:"
            + jar.toAbsolutePath()
            + "=maxsize=1TiB,out="
            + Setup.OUTPUT
            + (nativeIo ? ",native=true" : "");
    return switch (name) {
      case "everything", "other-everything" ->
          setup(name, Records.EVERYTHING, flag + ",overflow=block");
      case "sampled", "other-sampled" -> setup(name, Records.SAMPLE, flag + ",sample=0.01");
      // JFR at its cheapest: every file event, but no stack traces and no other events.
      case "jfr" ->
          setup(
              name,
              Records.FLIGHT,
              "-Xlog:jfr+startup=off",
              "-XX:StartFlightRecording:settings=none,maxsize=100m,filename="
                  + Setup.OUTPUT
                  + every("Read")
                  + every("Write"));
      default -> throw new IllegalArgumentException("there is no setup named " + name);
    };
  }

  private Setup setup(String name, Records records, String... flags) {
    return new Setup(name, records, Stream.concat(Stream.of(flags), commonFlags.stream()).toList());
  }

  private static String every(String operation) {
    return ",+E#enabled=true,+E#threshold=0ms,+E#stackTrace=false,+E#throttle=off"
        .replace("+E", "+jdk.File" + operation);
  }
}
