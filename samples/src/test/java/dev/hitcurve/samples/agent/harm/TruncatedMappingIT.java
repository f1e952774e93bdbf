package dev.hitcurve.samples.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.agent.Harm;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.LogManager;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.MMapDirectory;
import org.junit.jupiter.api.io.TempDir;

/**
 * A read of a mapping whose file has shrunk ends in an {@link InternalError}. JDK 17 throws it a
 * little later, which may be inside any hook, and an application that misses it reads garbage.
 */
class TruncatedMappingIT {
  @TempDir Path directory;

  @OnEachJdk
  void theErrorReachesTheApplication(Jdk jdk) {
    Run bare = Launch.on(jdk, directory).run(App.class).succeeded();
    assertThat(bare.out().lines()).hasSize(16).allMatch(line -> line.endsWith(": error"));

    for (String options : List.of("", "mmap=all")) {
      Trace trace = Harm.none(bare, Launch.on(jdk, directory).agent(options).run(App.class));

      assertThat(trace.fileStories().get("afterwards")).contains("write 0 1");
    }
  }

  interface Step {
    void run() throws IOException;
  }

  record Named(String name, Step step) {}

  @SuppressWarnings("CheckReturnValue")
  static final class App {
    static int page;
    static Object allocated;

    public static void main(String[] args) throws Exception {
      LogManager.getLogManager().reset(); // Lucene's notes carry the time.
      Path path =
          Files.write(Files.createDirectories(Path.of("index")).resolve("data"), new byte[1 << 20]);
      try (MMapDirectory index = new MMapDirectory(path.getParent());
          IndexInput input = index.openInput("data", IOContext.DEFAULT);
          RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
        ByteBuffer buffer = file.getChannel().map(FileChannel.MapMode.READ_ONLY, 0, file.length());
        Lru lru = new Lru();
        List<Named> reads =
            List.of(
                new Named("Lucene's number", () -> at(input).readLong()),
                new Named("Lucene's bytes", () -> at(input).readBytes(new byte[100], 0, 100)),
                new Named("a buffer's number", () -> buffer.getLong(nextPage())),
                new Named("a buffer's bytes", () -> buffer.get(nextPage(), new byte[100])));
        List<Named> sequels =
            List.of(
                new Named("nothing", () -> {}),
                new Named("a lookup", () -> lru.get(1)),
                new Named("a new cache", () -> new Lru().get(1)),
                new Named("a file's read", () -> file.read()));
        // Once in health, so that no error lands in the middle of loading a class.
        tryAll(reads, sequels);
        file.setLength(0);
        tryAll(reads, sequels).forEach(System.out::println);
      }
      Files.write(Path.of("afterwards"), new byte[1]);
    }

    /** The agent has work to do only when a reader moves to another page. */
    static int nextPage() {
      return ++page * 4096;
    }

    static IndexInput at(IndexInput input) throws IOException {
      input.seek(nextPage());
      return input;
    }

    static List<String> tryAll(List<Named> reads, List<Named> sequels) throws Exception {
      List<String> outcomes = new ArrayList<>();
      for (Named read : reads) {
        for (Named sequel : sequels) {
          String outcome = fails(read.step(), sequel.step()) ? ": error" : ": no error";
          outcomes.add(read.name() + ", then " + sequel.name() + outcome);
        }
      }
      return outcomes;
    }

    static boolean fails(Step read, Step sequel) throws Exception {
      try {
        read.run();
        sequel.run();
        // The error comes at the latest when the JVM has to help, as it does for nested arrays.
        allocated = new int[2][2];
        return false;
      } catch (InternalError e) {
        return true;
      }
    }
  }
}
