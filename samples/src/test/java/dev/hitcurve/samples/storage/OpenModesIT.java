package dev.hitcurve.samples.storage;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.DSYNC;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.nio.file.ExtendedOpenOption;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** What the way in which a file was opened does to its reads and writes. */
class OpenModesIT {
  @TempDir Path directory;

  @OnEachJdk
  void appendsLandAtTheEndSyncsAreSeenAndDirectReadsAreMarked(Jdk jdk) throws IOException {
    Prerequisites.require(Files.exists(Path.of("/proc/self/fd")), "Linux");

    Trace trace = Launch.on(jdk, directory).agent("").run(Opener.class).trace();

    assertThat(directory.resolve("appended")).hasSize(110);
    assertThat(trace.fileStories().get("appended")).endsWith("write 0 100", "write 100 10");
    assertThat(trace.fileStories().get("rwd")).containsExactly("write 0 10", "sync");
    assertThat(trace.fileStories().get("dsync")).containsExactly("write 0 10", "sync");
    assertThat(trace.fileStories().get("rw")).containsExactly("write 0 10", "map 0 10", "sync");
    Trace.StreamData files = trace.stream("files");
    assertThat(files.events(Op.READ))
        .extracting(read -> FileMarks.has(read.handle(), FileMarks.DIRECT))
        .containsExactly(true, false);
    assertThat(files.attributes())
        .containsEntry(Attributes.TOTAL_REFERENCES, "1")
        .containsEntry(Attributes.KERNEL_RELEASE, System.getProperty("os.version"));
  }

  static final class Opener {
    public static void main(String[] args) throws IOException {
      try (var log = FileChannel.open(Files.write(Path.of("appended"), new byte[100]), APPEND)) {
        log.write(ByteBuffer.allocate(10), 0);
      }
      try (var file = new RandomAccessFile("rwd", "rwd")) {
        file.write(new byte[10]);
      }
      try (var file = FileChannel.open(Path.of("dsync"), CREATE, WRITE, DSYNC)) {
        file.write(ByteBuffer.allocate(10));
      }
      try (var file = new RandomAccessFile("rw", "rw")) {
        file.write(new byte[10]);
        file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, 10).force();
      }
      Path data = Files.write(Path.of("data"), new byte[4096]);
      try (var direct = FileChannel.open(data, ExtendedOpenOption.DIRECT);
          var cached = FileChannel.open(data)) {
        direct.read(ByteBuffer.allocateDirect(8192).alignedSlice(4096).limit(4096), 0);
        cached.read(ByteBuffer.allocate(4096), 0);
      }
    }
  }
}
