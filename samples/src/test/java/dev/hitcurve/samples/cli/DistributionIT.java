package dev.hitcurve.samples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked far from the checkout under a path with spaces. */
class DistributionIT {
  /** For each licence, words that only its full text has. */
  private static final Map<String, String> GRANTS =
      Map.of(
          "Apache",
          "2. Grant of Copyright License",
          "MIT",
          "Permission is hereby granted, free of charge",
          "BSD",
          "Redistributions in binary form must reproduce",
          "0BSD",
          "with or without fee is hereby granted",
          "MPL 2.0",
          "2. License Grants and Conditions");

  @TempDir static Path directory;
  private static Path home;
  private static Path launcher;

  /** Reads a file until it is killed. */
  public static final class Reader {
    private Reader() {}

    public static void main(String[] args) throws Exception {
      Path data = Files.write(Path.of("data"), new byte[10_000]);
      System.out.println("ready");
      while (Files.readAllBytes(data).length > 0) {
        Thread.sleep(20);
      }
    }
  }

  @BeforeAll
  static void unpack() throws IOException {
    home = Files.createDirectory(directory.resolve("my tools"));
    try (Stream<Path> files = Files.list(Prerequisites.inProject("distribution/target"))) {
      Path archive =
          files.filter(file -> file.toString().endsWith(".tar.gz")).findFirst().orElseThrow();
      Launch.in(home).command("tar", "xzf", archive, "--strip-components=1").succeeded();
    }
    launcher =
        Files.createSymbolicLink(directory.resolve("hitcurve"), home.resolve("bin/hitcurve"));
  }

  @Test
  void itHoldsLaunchersAndCompletion() {
    assertThat(home.resolve("bin/hitcurve.cmd")).content().contains("\r\n");
    assertThat(home.resolve("lib/hitcurve-agent.jar")).hasSameBinaryContentAs(Launch.AGENT_JAR);

    String complete =
        "source completion/hitcurve.bash; COMP_WORDS=(hitcurve simulate --policy s3); COMP_CWORD=3; COMP_LINE=${COMP_WORDS[*]}; _complete_hitcurve; echo $COMPREPLY";
    assertThat(Launch.in(home).command("bash", "-c", complete).succeeded().out())
        .isEqualToIgnoringNewLines("s3fifo");
  }

  /** A new dependency whose jar has no licence needs one in {@code distribution/src/notices}. */
  @Test
  void everyDependencyHasTheTextOfItsLicence() throws IOException {
    String list = Files.readString(home.resolve("notices/THIRD-PARTY.txt"));
    List<MatchResult> dependencies =
        Pattern.compile("(?m)^ +(\\(.*) \\([\\w.-]+:([\\w.-]+):").matcher(list).results().toList();

    assertThat(list).contains("Lists of " + dependencies.size() + " third-party");
    assertThat(dependencies)
        .map(found -> found.group(2))
        .contains("byte-buddy", "caffeine", "h2", "uplot");
    for (MatchResult dependency : dependencies) {
      List<String> grants =
          GRANTS.keySet().stream().filter(dependency.group(1)::contains).map(GRANTS::get).toList();
      assertThat(grants).as("a known licence in %s", dependency.group()).isNotEmpty();
      assertThat(noticesOf(dependency.group(2)))
          .as(dependency.group(2))
          .containsAnyOf(grants.toArray(String[]::new));
    }
    assertThat(noticesOf("byte-buddy")).contains("INRIA", GRANTS.get("BSD"));
    assertThat(noticesOf("zstd-jni")).contains("Meta Platforms");
  }

  private static String noticesOf(String artifact) throws IOException {
    var text = new StringBuilder();
    try (Stream<Path> files = Files.walk(home.resolve("notices").resolve(artifact))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        text.append(Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return text.toString().replaceAll("[\\s*]+", " ");
  }

  @Test
  void itRunsTheDemo() {
    Run demo =
        Launch.in(directory)
            .environment("TMPDIR", home.toString())
            .command(
                launcher,
                "demo",
                "--out",
                "demo.hct",
                "--stream",
                "ProductCatalog",
                "--policy",
                "lru");
    assertThat(demo.succeeded().out()).contains("ProductCatalog");
    assertThat(directory.resolve("demo.html")).isNotEmptyFile();
    assertThat(home.toFile().list()).noneMatch(name -> name.endsWith(".jar"));
  }

  @Test
  void itRecordsACommand() throws IOException {
    Files.write(directory.resolve("data"), new byte[10_000]);
    Run run =
        Launch.in(directory)
            .command(
                launcher,
                "run",
                "--json",
                "-",
                "--",
                "java",
                "-cp",
                System.getProperty("java.class.path"),
                RunIT.TwoReads.class.getName(),
                0);
    assertThat(Hitcurve.json(run.succeeded()).at("/streams/0/references").asInt()).isEqualTo(4);
  }

  @Test
  void itAttaches() throws IOException {
    try (Run reader = Launch.in(directory).start(Reader.class).awaitOutput("ready")) {
      Run attach =
          Launch.in(directory)
              .command(launcher, "attach", reader.pid(), "--duration", "1s", "--json", "-");
      assertThat(Hitcurve.json(attach.succeeded()).at("/streams/0/distinct").asInt()).isEqualTo(3);
    }
  }
}
