package dev.hitcurve.samples.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the file hooks may do on the application's threads. */
class FileHooksIT {
  @TempDir Path directory;

  @Test
  void aRejectedPathCostsNoSystemCallAndAnotherFew() throws IOException {
    Prerequisites.requireCommand("strace");
    long bare = callsPerRound(Launch.in(directory));

    assertThat(callsPerRound(Launch.in(directory).agent("exclude=*.tmp"))).isEqualTo(bare);
    // Each of the two opens may be of a symbolic link to a file that is asked for.
    assertThat(callsPerRound(Launch.in(directory).agent("files=*.db"))).isEqualTo(bare + 2);
    int resolving = directory.toRealPath().getNameCount() + 1;
    assertThat(callsPerRound(Launch.in(directory).agent("")))
        .isBetween(bare + 1, bare + 13 + 2L * resolving);
  }

  /** Counts the calls about files that the main thread makes between two marks. */
  private long callsPerRound(Launch launch) throws IOException {
    launch
        .through("strace", "-f", "-o", "calls.log", "-e", "trace=%file,%desc")
        .run(Churn.class)
        .succeeded();
    List<String> lines = Files.readAllLines(directory.resolve("calls.log"));
    String begin =
        lines.stream().filter(line -> line.contains("mark-begin")).findAny().orElseThrow();
    String thread = begin.substring(0, begin.indexOf(' ') + 1);
    return lines.stream()
        .skip(lines.indexOf(begin) + 1)
        .takeWhile(line -> !line.contains("mark-end"))
        .filter(
            line ->
                line.startsWith(thread) && !line.contains("resumed>") && !line.contains("mmap("))
        .count();
  }

  static final class Churn {
    public static void main(String[] args) throws IOException {
      round();
      new File("mark-begin").exists();
      round();
      new File("mark-end").exists();
    }

    private static void round() throws IOException {
      try (FileOutputStream out = new FileOutputStream("a.tmp", true)) {
        out.write(1);
      }
      new File("a.tmp").renameTo(new File("b.tmp"));
      Files.delete(Path.of("b.tmp"));
      Files.move(Files.write(Path.of("c.tmp"), new byte[1]), Path.of("d.tmp"));
      new File("d.tmp").delete();
    }
  }

  @OnEachJdk
  void aSubclassOfFileIsAskedNoMoreThanWithoutTheAgent(Jdk jdk) {
    Run bare = Launch.on(jdk, directory).run(Nosy.class);
    Run recorded = Launch.on(jdk, directory).agent("").run(Nosy.class);

    assertThat(recorded.printed("calls")).isEqualTo(bare.printed("calls"));
    assertThat(recorded.trace().fileStories().get("b")).containsExactly("delete");
  }

  @SuppressWarnings("serial")
  static final class Nosy extends File {
    private static int calls;

    Nosy(String name) {
      super(name);
    }

    @Override
    public String getPath() {
      calls++;
      return super.getPath();
    }

    @Override
    public String toString() {
      calls++;
      return "something else";
    }

    public static void main(String[] args) throws IOException {
      new FileOutputStream(new Nosy("a")).close();
      new Nosy("a").renameTo(new Nosy("b"));
      new Nosy("b").delete();
      System.out.println("calls=" + calls);
    }
  }

  @OnEachJdk
  void hooksThatFirstRunNearAStackOverflowBreakNothing(Jdk jdk) {
    Run run = Launch.on(jdk, directory).jvm("-Xss256k").agent("exclude=warm*").run(Deep.class);

    assertThat(run.succeeded().err()).hasLineCount(1);
    assertThat(Trace.read(run.traceFiles().get(0)).fileStories().get("later-moved"))
        .contains("delete");
  }

  static final class Deep {
    private static final Path DEEP = Path.of("deep");
    private static int uses;

    public static void main(String[] args) throws IOException {
      // The JDK's own classes have to be ready, or the test would fail without the agent too.
      use(Path.of("warm"));
      Files.deleteIfExists(Path.of("warm-and-missing"));
      dive();
      use(Path.of("later"));
    }

    @SuppressWarnings("InfiniteRecursion")
    private static void dive() throws IOException {
      try {
        dive();
      } catch (StackOverflowError e) {
        use(DEEP);
        if (++uses < 1_000) {
          throw e;
        }
      }
    }

    private static void use(Path path) throws IOException {
      String name = path.toString();
      try (FileOutputStream out = new FileOutputStream(name, true)) {
        out.write(1);
      }
      try (RandomAccessFile file = new RandomAccessFile(name, "r")) {
        file.read();
      }
      Files.newByteChannel(path).close();
      File moved = new File(name.concat("-moved"));
      new File(name).renameTo(moved);
      moved.delete();
    }
  }
}
