package dev.hitcurve.agent.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.agent.record.Description;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessFiguresTest {
  @TempDir Path root;
  private final Description recording = new Description();

  @Test
  void afterAnAttachTheCountsStartAtZero() throws IOException {
    recording.set(Attributes.ATTACHED, "true");
    writeCounts(4_096, 7);
    ProcessFigures figures = new ProcessFigures(recording, root.toFile());
    writeCounts(12_288, 10);
    write("proc/self/status", "VmRSS:\t  900 kB\nRssAnon:\t     100 kB\n");

    figures.run();

    assertThat(recording.takeChanges())
        .containsEntry("diskReadBytes", "8192")
        .containsEntry("majorFaults", "3")
        .containsEntry("residentBytes", "102400");
  }

  @ParameterizedTest
  @CsvSource({
    "0::/a/b, a/b/memory.max, 500, 500",
    "0::/a/b, a/memory.max, 600, 600",
    "0::/, memory.max, max,",
    "4:memory:/docker/1f, memory/memory.limit_in_bytes, 700, 700",
    "4:memory:/, memory/memory.limit_in_bytes, 9223372036854771712,"
  })
  void theLimitIsThatOfTheGroupOrAParent(String group, String file, String content, String limit)
      throws IOException {
    write("proc/self/cgroup", "1:cpu:/\n" + group + "\n");
    write("sys/fs/cgroup/" + file, content + "\n");

    new ProcessFigures(recording, root.toFile()).run();

    assertThat(recording.get("memoryLimitBytes")).isEqualTo(limit);
  }

  @Test
  void otherSystemsGetNoFigures() {
    new ProcessFigures(recording, root.toFile()).run();

    assertThat(recording.takeChanges()).isEmpty();
  }

  private void writeCounts(long readBytes, long faults) throws IOException {
    write("proc/self/io", "rchar: 99\nread_bytes: " + readBytes + "\n");
    write("proc/self/stat", "42 (a) b) S 1 42 42 0 -1 4194304 500 0 " + faults + " 0 3 1\n");
  }

  private void write(String file, String content) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), content);
  }
}
