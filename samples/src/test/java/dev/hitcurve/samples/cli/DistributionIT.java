package dev.hitcurve.samples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked far from the checkout under a path with spaces. */
class DistributionIT {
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
  void itHoldsLaunchersCompletionAndNotices() throws IOException {
    assertThat(home.resolve("bin/hitcurve.cmd")).content().contains("\r\n");
    assertThat(home.resolve("lib/hitcurve-agent.jar")).hasSameBinaryContentAs(Launch.AGENT_JAR);
    assertThat(home.resolve("notices/THIRD-PARTY.txt"))
        .content()
        .contains(":byte-buddy:", ":caffeine:", ":h2:", ":picocli:", ":uplot:");
    try (Stream<Path> notices = Files.walk(home.resolve("notices"))) {
      assertThat(notices).anyMatch(file -> file.endsWith("licenses/ASM"));
    }
    String complete =
        "source completion/hitcurve.bash; COMP_WORDS=(hitcurve simulate --policy s3); COMP_CWORD=3; COMP_LINE=${COMP_WORDS[*]}; _complete_hitcurve; echo $COMPREPLY";
    assertThat(Launch.in(home).command("bash", "-c", complete).succeeded().out())
        .isEqualToIgnoringNewLines("s3fifo");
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
