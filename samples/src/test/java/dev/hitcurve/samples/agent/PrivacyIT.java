package dev.hitcurve.samples.agent;

import static java.nio.channels.FileChannel.MapMode.READ_ONLY;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every path that must stay out of a trace has the word "secret" in it. */
class PrivacyIT {
  @TempDir Path directory;

  @BeforeEach
  void makeDirectories() throws IOException {
    directory = directory.toRealPath();
    Files.createDirectory(directory.resolve("public"));
    Path hidden = Files.createDirectory(directory.resolve("secret"));
    Files.createSymbolicLink(directory.resolve("shortcut"), hidden);
  }

  @ParameterizedTest
  @CsvSource({
    "JDK_17, exclude=**/secret/**",
    "JDK_25, exclude=secret/**",
    "JDK_17, files=public/**",
    "JDK_21, files=**/public/*"
  })
  void noOperationRevealsAPathThatIsLeftOut(Jdk jdk, String option) {
    Trace trace = Launch.on(jdk, directory).agent(option).run(Moves.class).trace();

    assertKeepsSecrets(trace);
    assertThat(trace.fileStories())
        .containsEntry("moved", List.of("truncate 0", "write 0 10"))
        .containsEntry("copied", List.of("truncate 0", "write 0 10", "read 0 10"))
        .containsEntry("copy", List.of("write 0 10"))
        .containsEntry("replaced", List.of("truncate 0", "write 0 10", "delete"))
        .containsEntry("away", List.of("truncate 0", "write 0 10", "rename back"))
        .containsEntry("back", List.of("read 0 10"));
    // A link that files= asks for is recorded under its own name.
    assertThat(trace.fileStories().containsKey("symbolic")).isEqualTo(option.startsWith("files"));
  }

  static final class Moves {
    public static void main(String[] args) throws IOException {
      Files.readAllBytes(Files.move(write("public/moved"), Path.of("secret/a"), ATOMIC_MOVE));
      write("public/renamed").toFile().renameTo(new File("shortcut/b"));
      Files.copy(write("public/copied"), Path.of("shortcut/c"));
      Files.copy(write("secret/d"), Path.of("public/copy"));
      Files.move(write("secret/e"), write("public/replaced"), ATOMIC_MOVE);
      Path away = Files.move(write("public/away"), Path.of("secret/f"));
      Files.readAllBytes(Files.move(away, Path.of("public/back")));

      Path linked = write("public/linked");
      Path hard = Files.createLink(Path.of("secret/g"), linked);
      Files.delete(linked);
      Files.readAllBytes(Files.move(hard, Path.of("shortcut/h")));
      Files.delete(Path.of("shortcut/h"));
      Path target = write("secret/i").toAbsolutePath();
      Files.readAllBytes(Files.createSymbolicLink(Path.of("public/symbolic"), target));

      write(Files.createDirectory(Path.of("public/folder")) + "/inner");
      Path folder = Files.move(Path.of("public/folder"), Path.of("secret/folder"));
      Files.readAllBytes(folder.resolve("inner"));
      Files.delete(folder.resolve("inner"));
      try (var listing = Files.newDirectoryStream(Path.of("shortcut"))) {
        if (listing instanceof SecureDirectoryStream<Path> secure) {
          secure
              .newByteChannel(Path.of("d"), Set.of(StandardOpenOption.READ))
              .read(ByteBuffer.allocate(1));
          secure.move(Path.of("d"), secure, Path.of("j"));
          secure.deleteFile(Path.of("j"));
        }
      }
    }
  }

  @OnEachJdk
  void theDelayLeavesNoPathButWhatStaysInUseIsRecorded(Jdk jdk) throws IOException {
    Trace trace = afterDelay(jdk, "mmap=all,exclude=**/secret/**,exclude=*.alias");

    assertKeepsSecrets(trace);
    Map<String, List<String>> stories = trace.fileStories();
    assertThat(stories).containsOnlyKeys("clock", "open", "grown", "leaves", "mapped");
    assertThat(stories.get("open")).containsExactly("read 3 1");
    assertThat(stories.get("leaves")).containsExactly("read 0 1");
    assertThat(stories.get("mapped")).containsExactly("mapped-read 0 10");
    assertThat(stories.get("grown")).containsExactly("read 20 1", "read 0 21");
    assertThat(files(trace))
        .contains(Map.of("path", directory + "/public/grown", "sizeBytes", "21"));
    assertThat(trace.warnings()).isEmpty();
  }

  @Test
  void mappingsFromTheDelayThatCannotBeSeenAreAdmittedButNotNamed() throws IOException {
    Trace trace = afterDelay(Jdk.JDK_17, "files=public/**");

    assertKeepsSecrets(trace);
    assertThat(trace.fileStories()).containsKeys("open", "leaves").doesNotContainKey("mapped");
    assertThat(trace.warnings()).singleElement().asString().contains("mapped during the delay");
  }

  @Test
  void aRecordingThatNeverBeganNamesNoFile() {
    Trace trace = Launch.in(directory).agent("delay=1h").run(Holder.class).trace();

    assertThat(files(trace)).isEmpty();
  }

  @OnEachJdk
  void anAttachLeavesOutWhatIsOpenOrMappedAlready(Jdk jdk) throws IOException {
    try (Run app = Launch.on(jdk, directory).start(Holder.class).awaitOutput("ready");
        Run attach =
            Hitcurve.start(
                directory,
                "attach",
                app.pid(),
                "--out",
                "a.hct",
                "--agent",
                "exclude=shortcut/**",
                "--agent",
                "exclude=*secret*",
                "--agent",
                "mmap=all")) {
      awaitRecording(app, directory.resolve("a.hct"));
      app.succeeded();
      attach.await();
    }

    Trace trace = Trace.read(directory.resolve("a.hct"));
    assertKeepsSecrets(trace);
    assertThat(trace.fileStories()).containsKeys("open", "mapped").doesNotContainKey("leaves");
  }

  /** Opens files at once, reads "clock" for each line of input, and uses the files at the end. */
  static final class Holder {
    private static final List<Object> IDLE = new ArrayList<>();

    public static void main(String[] args) throws IOException {
      Files.delete(Files.move(write("public/early-secret"), Path.of("public/later-secret")));
      Files.copy(write("public/source-secret"), Path.of("public/copy-secret"));
      IDLE.add(open(write("public/idle-secret")));
      IDLE.add(map(write("public/mapped-secret")));
      ByteBuffer mapped = map(write("public/mapped"));
      ByteBuffer excludedMapping = map(write("shortcut/mapping"));
      RandomAccessFile excluded = open(write("shortcut/file"));
      RandomAccessFile alias =
          open(Files.createSymbolicLink(Path.of("a.alias"), write("aliased-secret")));
      RandomAccessFile open = open(write("public/open"));
      open.read(new byte[3]);
      RandomAccessFile leaves =
          open(write(Files.createDirectory(Path.of("public/folder")) + "/leaves"));
      Files.move(Path.of("public/folder"), Path.of("secret/folder"));
      RandomAccessFile grown = open(Path.of("public/first-secret"));
      grown.write(new byte[21]);
      grown.seek(20);
      Files.move(Path.of("public/first-secret"), Path.of("public/grown"));
      Path clock = write("public/clock");

      System.out.println("ready");
      var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      while (input.readLine() != null) {
        Files.readAllBytes(clock);
      }
      System.out.println(
          open.read() + leaves.read() + grown.read() + excluded.read() + alias.read());
      System.out.println(mapped.get() + excludedMapping.get());
      Files.readAllBytes(Path.of("public/grown"));
    }

    private static RandomAccessFile open(Path file) throws IOException {
      return new RandomAccessFile(file.toFile(), "rw");
    }

    private static ByteBuffer map(Path file) throws IOException {
      try (FileChannel channel = FileChannel.open(file)) {
        return channel.map(READ_ONLY, 0, channel.size());
      }
    }
  }

  private Trace afterDelay(Jdk jdk, String options) {
    Launch launch = Launch.on(jdk, directory).agent("out=a.hct,delay=4s," + options);
    try (Run app = launch.start(Holder.class).awaitOutput("ready")) {
      assertThat(files(Trace.read(directory.resolve("a.hct")))).isEmpty();
      awaitRecording(app, directory.resolve("a.hct"));
      return app.trace();
    }
  }

  private static void awaitRecording(Run app, Path trace) {
    app.until(
        "a recorded read",
        () -> {
          try {
            app.send("");
          } catch (IOException e) {
            throw new AssertionError(e);
          }
          return trace.toFile().length() > 0
              && Trace.read(trace).fileStories().containsKey("clock");
        });
  }

  private static Path write(String name) throws IOException {
    return Files.write(Path.of(name), new byte[10]);
  }

  private static List<Map<String, String>> files(Trace trace) {
    List<Map<String, String>> files = new ArrayList<>();
    while (trace.file(files.size()) != null) {
      files.add(trace.file(files.size()));
    }
    return files;
  }

  private static void assertKeepsSecrets(Trace trace) {
    assertThat(
            List.of(files(trace), trace.recording(), trace.stream("files").attributes()).toString())
        .contains("/public/")
        .doesNotContain("secret", "shortcut");
  }
}
