package dev.hitcurve.samples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The advised limit must hold a service whose heap fills only after the recording. */
class ContainerLimitIT {
  private static final Pattern LINES =
      Pattern.compile(
          "memory: (\\d+)Mi  # 256 heap \\+ \\d+ other JVM memory \\+ (\\d+) page cache\n(-Xmx256m)");

  /** Reads a file, keeps its latest replies, and prints the KiB that it has resident. */
  public static final class Replies {
    private static final byte[][] replies = new byte[10_000][];

    public static void main(String[] args) throws IOException {

      var random = new SplittableRandom(1);
      try (FileChannel file = FileChannel.open(Files.write(Path.of("data"), new byte[4 << 20]))) {
        for (int i = 0; i < Integer.parseInt(args[0]); i++) {
          replies[i % replies.length] = new byte[16 << 10];
          file.read(
              ByteBuffer.wrap(replies[i % replies.length], 0, 4096), 4096L * random.nextInt(1024));
        }
      }
      Files.readAllLines(Path.of("/proc/self/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .forEach(line -> System.out.println(line.replaceAll("\\D", "")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseG1GC", "-XX:+UseSerialGC"})
  @EnabledOnOs(OS.LINUX)
  void theLimitCoversALongerRun(String collector, @TempDir Path directory) throws IOException {
    String classes = System.getProperty("java.class.path");
    Launch.in(directory)
        .java(
            "-XX:-UseSerialGC",
            collector,
            "-Xmx256m",
            "-javaagent:" + Launch.AGENT_JAR + "=out=app.hct,files=**/data",
            "-cp",
            classes,
            Replies.class.getName(),
            2000)
        .succeeded();
    // A limit of this machine's own that is enough would leave nothing to paste.
    Hitcurve.start(Launch.in(directory), "convert", "app.hct", "--to", "csv", "--out", "app.csv")
        .succeeded();
    Path events = directory.resolve("app.csv");
    Files.writeString(events, Files.readString(events).replace("memoryLimitBytes", "formerLimit"));
    JsonNode report =
        Hitcurve.json(
            Hitcurve.start(
                Launch.in(directory), "analyze", events, "--stream", "files", "--json", "-"));

    Matcher advised = LINES.matcher(report.at("/streams/0/advice/0/paste").asText());

    assertThat(advised.matches()).as("%s", report.at("/streams/0/advice")).isTrue();
    Run longer =
        Launch.in(directory)
            .java(
                "-XX:-UseSerialGC",
                collector,
                advised.group(3),
                "-cp",
                classes,
                Replies.class.getName(),
                60_000)
            .succeeded();
    assertThat(Long.parseLong(longer.out().trim()) / 1024)
        .isBetween(160L, Long.parseLong(advised.group(1)) - Long.parseLong(advised.group(2)));
  }
}
