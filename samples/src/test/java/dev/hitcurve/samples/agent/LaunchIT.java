package dev.hitcurve.samples.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.SaltIds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaunchIT {
  @TempDir Path directory;

  @OnEachJdk
  void printsOneLineAndWorksUnderAnyFileName(Jdk jdk) throws IOException {
    Path jar = Files.copy(Launch.AGENT_JAR, directory.resolve("another name.jar"));
    Run run = Launch.on(jdk, directory).jvm("-javaagent:" + jar).run(Idle.class, 0, "password");

    Path file = directory.toRealPath().resolve("hitcurve-" + run.pid() + ".hct");
    assertThat(run.err().lines()).containsExactly("hitcurve: recording to " + file);
    assertThat(run.out().lines()).containsExactly("ready", "done");
    Trace trace = run.trace();
    assertThat(trace.recording())
        .containsEntry("pid", "" + run.pid())
        .containsEntry("application", Idle.class.getName())
        .containsKeys("saltId", "startEpochMillis", "javaVersion")
        .doesNotContainKeys("attached", "sampleRate", "stopReason");
    assertThat(trace.stream("files").attributes()).containsEntry("kind", "pages");
    assertThat(trace.fileStories())
        .isEqualTo(
            Map.of("data", List.of("truncate 0", "write 0 100", "read 0 100", "read 0 100")));
  }

  @ParameterizedTest
  @CsvSource({
    "ouy=a.hct, 2, bad option 'ouy=a.hct': the options are out",
    "sample=2, 2, bad option 'sample=2': expected a rate",
    "probe=com.acme.Repo.find, 2, expected a class and a method",
    "probe=java.lang.String#length, 2, the JDK's own methods cannot be probed",
    "out=missing/a.hct, 1, missing/a.hct: No such file or directory",
    "out=., 1, Is a directory"
  })
  void aMistakeStopsTheJvmWithOneLine(String options, int exitCode, String message) {
    Run run = Launch.in(directory).agent(options).run(Idle.class);

    assertThat(run.exitCode()).isEqualTo(exitCode);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).startsWith("hitcurve: ").contains(message);
  }

  @Test
  void anExistingFileIsReplacedOnlyWhenAsked() throws IOException {
    Path file = Files.writeString(directory.toRealPath().resolve("a.hct"), "precious");

    Run beside = Launch.in(directory).agent("out=a.hct").run(Idle.class);
    assertThat(beside.traceFiles())
        .containsExactly(file.resolveSibling("a-" + beside.pid() + ".hct"));
    assertThat(file).hasContent("precious");

    for (int time = 0; time < 2; time++) {
      Run over = Launch.in(directory).agent("out=a.hct,overwrite=true").run(Idle.class);
      assertThat(over.traceFiles()).containsExactly(file);
      assertThat(over.trace().recording()).containsEntry("pid", "" + over.pid());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "022, new.hct, '', rw-r-----",
    "077, new.hct, '', rw-------",
    "002, new.hct, mode=666, rw-rw-r--",
    "022, dangling.hct, '', rw-r-----",
    "022, wide.hct, overwrite=true, rw-r-----",
    "077, link.hct, overwrite=true, rw-------"
  })
  void othersCannotReadTheTraceUnlessAsked(String umask, String name, String option, String mode)
      throws IOException {
    Prerequisites.requireCommand("sh");
    Path wide = Files.writeString(directory.resolve("wide.hct"), "old");
    Files.setPosixFilePermissions(wide, PosixFilePermissions.fromString("rw-rw-rw-"));
    Files.createSymbolicLink(directory.resolve("link.hct"), wide);
    Files.createSymbolicLink(directory.resolve("dangling.hct"), Path.of("target.hct"));

    Run run =
        Launch.in(directory)
            .through("sh", "-c", "umask " + umask + "; exec \"$@\"", "sh")
            .agent("out=" + name + "," + option)
            .run(Idle.class);

    Path file = directory.toRealPath().resolve(name);
    assertThat(run.trace().fileStories()).containsKey("data");
    assertThat(run.traceFiles()).containsExactly(file);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file))).isEqualTo(mode);
    assertThat(directory.resolve("link.hct")).isSymbolicLink();
  }

  @OnEachJdk
  void creatingTheTraceLoadsNoChannel(Jdk jdk) throws IOException {
    Launch launch = Launch.on(jdk, directory).jvm("-Xlog:class+load:file=classes.log");
    launch.agent("").run(Idle.class).trace();

    String classes = Files.readString(directory.resolve("classes.log"));
    assertThat(classes.substring(0, classes.indexOf(".record.Recording ")))
        .contains(".output.FileMode ")
        .doesNotContain("FileChannelImpl");
  }

  @Test
  void aPhrasesIdIsHardenedAndMatchesThatOfEarlierReleases() throws IOException {
    Files.writeString(directory.resolve("options"), "salt=pepper\n");
    Trace trace = Launch.in(directory).agent("@options").run(Idle.class).trace();

    assertThat(trace.recording()).containsEntry("saltId", SaltIds.harden("77fa79eb"));
  }

  @OnEachJdk
  void aKilledJvmLeavesWhatWasFlushed(Jdk jdk) {
    Path file = directory.resolve("a.hct");
    try (Run run =
        Launch.on(jdk, directory).agent("out=a.hct").start(Idle.class).awaitOutput("ready")) {
      run.until("a flush", () -> Trace.read(file).summary().events() == 3);
    }

    Trace trace = Trace.read(file);
    assertThat(trace.summary().finished()).isFalse();
    assertThat(trace.fileStories().get("data"))
        .containsExactly("truncate 0", "write 0 100", "read 0 100");
  }

  @OnEachJdk
  void startLeavesAloneWhatApplicationsConfigure(Jdk jdk) throws IOException {
    Launch.on(jdk, directory)
        .jvm("-Xlog:class+load:file=classes.log")
        .agent("salt=pepper,files=**/d?ta")
        .run(Idle.class)
        .trace();

    assertThat(Files.readAllLines(directory.resolve("classes.log")))
        .anyMatch(line -> line.contains("Hitcurve$FileHooks"))
        .noneMatch(
            line ->
                line.matches(
                    ".* (java.util.logging|javax?.(lang.)?management|java.security.Provider|java.util.TimeZone|jdk.jfr).*"))
        .noneMatch(line -> line.matches(".* dev.hitcurve.agent.*Lambda.*"));
  }
}
