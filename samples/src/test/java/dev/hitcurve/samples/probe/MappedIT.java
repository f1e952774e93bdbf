package dev.hitcurve.samples.probe;

import static java.nio.channels.FileChannel.MapMode.READ_ONLY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.Op;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;

class MappedIT {
  @TempDir Path directory;

  @OnEachJdk
  void withMmapAllEachVisitToAPageIsOneRead(Jdk jdk) {
    Trace trace = Launch.on(jdk, directory).agent("mmap=all").run(App.class).trace();

    assertThat(mappedReads(trace, "buffer"))
        .containsExactly("100 3996", "8192 4096", "100 8092", "8192 8192", "16384 3716");
    assertThat(mappedReads(trace, "segment"))
        .isEqualTo(jdk == Jdk.JDK_25 ? List.of("4096 4096", "12288 4096") : List.of());
    assertThat(mappedReads(trace, "transferred")).isEmpty();
    assertThat(unseen(trace)).isEmpty();
  }

  @OnEachJdk
  void otherwiseAMappedFileIsNamedAsUnseen(Jdk jdk) {
    Trace trace = Launch.on(jdk, directory).agent("").run(App.class).trace();

    assertThat(trace.stream("files").events(Op.MAPPED_READ)).isEmpty();
    assertThat(unseen(trace))
        .isEqualTo(jdk == Jdk.JDK_25 ? Set.of("buffer", "segment") : Set.of("buffer"));
  }

  @OnEachJdk
  void readsFindTheirPlaceAmongManyMappings(Jdk jdk) {
    Trace trace =
        Launch.on(jdk, directory).agent("mmap=all,overflow=block").run(Many.class).trace();

    assertThat(trace.stream("files").count(Op.MAP)).isEqualTo(Many.MAPPINGS);
    assertThat(
            trace.stream("files").events(Op.MAPPED_READ).stream().map(Trace.Entry::offset).toList())
        .isEqualTo(LongStream.range(0, Many.MAPPINGS).map(page -> page * 4096).boxed().toList());
  }

  static final class Many {
    static final int MAPPINGS = 50_000;

    public static void main(String[] args) throws IOException {
      List<ByteBuffer> buffers = new ArrayList<>();
      try (RandomAccessFile file = new RandomAccessFile("sparse", "rw")) {
        file.setLength(MAPPINGS * 4096L);
        for (long page = 0; page < MAPPINGS; page++) {
          buffers.add(file.getChannel().map(READ_ONLY, page * 4096, 4096));
        }
      }
      System.out.println(buffers.stream().mapToInt(buffer -> buffer.get(7)).sum());
    }
  }

  /** Each second a reader's current page counts anew, so repeats are left out. */
  static List<String> mappedReads(Trace trace, String file) {
    return trace.fileStories().getOrDefault(file, List.of()).stream()
        .filter(event -> event.startsWith("mapped-read "))
        .map(event -> event.replace("mapped-read ", ""))
        .distinct()
        .toList();
  }

  static Set<String> unseen(Trace trace) {
    Set<String> names = new HashSet<>();
    for (long id = 0; trace.file(id) != null; id++) {
      if ("true".equals(trace.file(id).get("mappedUnseen"))) {
        names.add(new File(trace.file(id).get("path")).getName());
      }
    }
    return names;
  }

  static FileChannel create(String name) throws IOException {
    return FileChannel.open(
        Files.write(Path.of(name), new byte[40_000]),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE);
  }

  static final class App {
    public static void main(String[] args) throws Exception {
      try (FileChannel file = create("buffer");
          FileChannel source = create("transferred")) {
        file.transferFrom(source, 0, 40_000);
        ByteBuffer buffer = file.map(READ_ONLY, 100, 20_000);
        byte[] bytes = new byte[5_000];
        long sum =
            buffer.get(0)
                + buffer.getInt(8)
                + buffer.asLongBuffer().get(1_100)
                + buffer.getShort(3_995);
        buffer.get(8_100, bytes);
        System.out.println(sum + buffer.getDouble(19_000) + ByteBuffer.allocateDirect(8).getLong());
      }
      if (Runtime.version().feature() >= 22) {
        readSegment();
      }
    }

    /** By reflection, since the tests are compiled for JDK 17. */
    static void readSegment() throws Exception {
      Class<?> arenas = Class.forName("java.lang.foreign.Arena");
      Class<?> segments = Class.forName("java.lang.foreign.MemorySegment");
      Class<?> layouts = Class.forName("java.lang.foreign.ValueLayout");
      try (FileChannel file = create("segment");
          AutoCloseable arena = (AutoCloseable) arenas.getMethod("ofConfined").invoke(null)) {
        Object segment =
            FileChannel.class
                .getMethod("map", FileChannel.MapMode.class, long.class, long.class, arenas)
                .invoke(file, READ_ONLY, 0, 40_000, arena);
        var layout = layouts.getField("JAVA_LONG");
        for (long offset : new long[] {4_096, 4_104, 12_288}) {
          segments
              .getMethod("get", layout.getType(), long.class)
              .invoke(segment, layout.get(null), offset);
        }
      }
    }
  }
}
