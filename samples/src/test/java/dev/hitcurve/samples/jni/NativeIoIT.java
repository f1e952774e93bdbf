package dev.hitcurve.samples.jni;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.*;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Sampling;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class NativeIoIT {
  @TempDir static Path libraries;
  @TempDir Path directory;
  private Path data;

  static final class Idle {
    public static void main(String[] args) {}
  }

  @BeforeEach
  void prepare() throws IOException {
    data = Files.createDirectory(directory.toRealPath().resolve("data"));
  }

  /** A hardened library has its imports bound at once and read-only, and calls checked variants. */
  private static Path library(boolean hardened) throws IOException {
    Prerequisites.requireCommand("cc");
    Path library = libraries.resolve(hardened ? "hardened.so" : "lazy.so");
    if (!Files.exists(library)) {
      Path include = Jdk.runningHome().resolve("include");
      Launch.in(libraries)
          .command(
              "cc",
              "-w",
              "-shared",
              "-fPIC",
              "-pthread",
              "-I" + include,
              "-I" + include.resolve("linux"),
              hardened ? "-O2" : "-O0",
              hardened ? "-D_FORTIFY_SOURCE=2" : "-U_FORTIFY_SOURCE",
              hardened ? "-fno-plt" : "-fplt",
              hardened ? "-Wl,-z,now,-z,relro" : "-Wl,-z,lazy",
              "-o",
              library,
              Prerequisites.inProject("samples/src/test/c/tour.c"),
              "-ldl")
          .succeeded();
      Files.copy(library, Path.of(library + ".copy"));
    }
    return library;
  }

  private Launch launch(Jdk jdk) {
    return Launch.on(jdk, directory).environment("DATA", data.toString());
  }

  private Launch withFiles() throws IOException {
    Files.write(data.resolve("kept"), new byte[1 << 20]);
    Files.write(data.resolve("secret"), new byte[1 << 20]);
    return launch(Jdk.JDK_17);
  }

  @OnEachJdk
  void theTraceTellsTheSameStoryAsTheKernel(Jdk jdk) throws IOException {
    Path log = directory.resolve("strace.log");
    Trace trace =
        launch(jdk)
            .through(Strace.command(log))
            .agent("native=true,files=data/*")
            .run(NativeTour.class, library(jdk == Jdk.JDK_21), "tour")
            .trace();
    Map<String, List<String>> expected = Strace.fileStories(log, data);
    assertThat(expected).hasSize(13);
    Map<String, List<String>> recorded = trace.fileStories();
    expected.forEach((name, story) -> assertThat(recorded.get(name)).as(name).isEqualTo(story));
    assertThat(recorded.keySet()).isEqualTo(expected.keySet());
    assertThat(trace.stream("files").events(Op.DELETE))
        .extracting(Trace.Entry::key)
        .doesNotHaveDuplicates();
    assertThat(trace.warnings()).isEmpty();
  }

  @Test
  void itObeysTheFiltersAndTheSampleAndLeavesAChildAlone() throws IOException {
    Trace trace =
        withFiles()
            .agent("native=true,exclude=secret,sample=0.25,overflow=block")
            .run(NativeTour.class, library(true), "read")
            .trace();
    assertThat(trace.fileStories()).containsOnlyKeys("kept");
    Trace.StreamData files = trace.stream("files");
    assertThat(files.attributes()).containsEntry("totalReferences", "20000");
    assertThat(files.events())
        .hasSizeBetween(3000, 7000)
        .allMatch(
            read ->
                Sampling.keeps(
                    Sampling.blockHash(read.key(), read.offset() / 4096),
                    Sampling.threshold(0.25)));
  }

  @Test
  void readsCarryTheirDescriptorsAdvice() throws IOException {
    Trace.StreamData files =
        withFiles()
            .agent("native=true,files=kept")
            .run(NativeTour.class, library(true), "advise")
            .trace()
            .stream("files");

    assertThat(files.events(Op.READ))
        .extracting(read -> (int) read.handle() & (FileMarks.RANDOM | FileMarks.SEQUENTIAL))
        .containsExactly(FileMarks.RANDOM, FileMarks.SEQUENTIAL, 0);
    assertThat(files.events(Op.MAP))
        .allMatch(ahead -> FileMarks.has(ahead.handle(), FileMarks.WILL_NEED))
        .extracting(Trace.Entry::length)
        .containsExactly((1L << 20) - 4096, 8192L);
  }

  @Test
  void aStuckWriterHoldsNobodyUpAndEachLossIsCounted() throws Exception {
    Path pipe = directory.resolve("pipe");
    Launch.in(directory).command("mkfifo", pipe).succeeded();
    Path saved = directory.resolve("saved.hct");
    try (Run run =
            withFiles()
                .agent("native=true,files=kept,out=" + pipe)
                .start(NativeTour.class, library(false), "flood");
        InputStream in = new FileInputStream(pipe.toFile())) {
      run.until("a full pipe", () -> available(in) > 50_000);
      run.send("");
      run.awaitOutput("flooded");
      var copying = new FutureTask<>(() -> Files.copy(in, saved));
      new Thread(copying).start();
      run.succeeded();
      copying.get();
    }
    Trace trace = Trace.read(saved);
    long lost = Long.parseLong(trace.recording().get("lostEvents"));
    // The closing of the file may be among them.
    assertThat(trace.stream("files").count(Op.READ) + lost).isBetween(400_000L, 400_001L);
  }

  @Test
  void attachingFindsLoadedLibrariesAndTakesItsHooksOutAgain() throws IOException {
    try (Run service =
        withFiles().start(NativeTour.class, library(true), "serve").awaitOutput("serving")) {
      for (String name : List.of("first.hct", "second.hct")) {
        Hitcurve.start(
                directory,
                "attach",
                service.pid(),
                "--duration",
                "500ms",
                "--agent",
                "native=true",
                "--out",
                name,
                "--policy",
                "lru",
                "--json",
                "-")
            .succeeded();
        Trace trace = Trace.read(directory.resolve(name));
        assertThat(trace.fileStories().get("kept")).hasSizeGreaterThan(10);
        assertThat(trace.recording()).doesNotContainKey("lostEvents");
      }
      assertThat(service.succeeded().printed("hooked")).isZero();
    }
  }

  @Test
  void aNativeMappingLeavesNoSize() throws IOException {
    Files.write(data.resolve("large"), new byte[32 << 20]);
    Run run = launch(Jdk.JDK_17).agent("").run(NativeTour.class, library(false), "map").succeeded();
    assertThat(Hitcurve.start(directory, "analyze", run.traceFiles().get(0)).await().err())
        // The kernel may have reclaimed some of the 32 MiB by the time that they are counted.
        .containsPattern("Native code has mapped files.*\\([123]\\d MiB\\)");
  }

  @Test
  void itNeedsNoPermissionForNativeAccessAndLeavesNoFile() {
    Run run =
        launch(Jdk.JDK_25)
            .jvm("--illegal-native-access=deny", "-Djava.io.tmpdir=" + data)
            .agent("native=true")
            .run(Idle.class);
    assertThat(run.trace().recording()).containsEntry("nativeIo", "true");
    assertThat(run.err()).hasLineCount(1);
    assertThat(data).isEmptyDirectory();
  }

  @Test
  void aBuildWithoutACompilerSaysWhatIsMissing() throws IOException {
    Path built = directory.resolve("native");
    Launch.in(directory)
        .environment("CC", "no-such-compiler")
        .command(
            "sh", Prerequisites.inProject("agent/src/main/c/build.sh"), Jdk.runningHome(), built)
        .succeeded();
    assertThat(built).doesNotExist();
    Path jar = Files.copy(Launch.AGENT_JAR, directory.resolve("agent.jar"));
    try (var zip = FileSystems.newFileSystem(jar)) {
      Files.deleteIfExists(
          zip.getPath("native/hitcurve-linux-" + System.getProperty("os.arch") + ".so"));
    }
    Run run =
        Launch.in(directory).jvm("-javaagent:" + jar + "=native=true").run(Idle.class).succeeded();
    assertThat(run.err()).contains("native=true records nothing", "C compiler");
  }

  private static int available(InputStream in) {
    try {
      return in.available();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
