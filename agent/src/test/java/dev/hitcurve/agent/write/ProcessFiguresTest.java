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
  void theGroupTellsWhatIsLeftForThePageCacheAndWhatOthersTake() throws IOException {
    write("proc/self/cgroup", "0::/\n");
    write("proc/self/status", "RssAnon:\t 1 kB\n");
    write("sys/fs/cgroup/memory.max", "9000\n");
    write("sys/fs/cgroup/memory.current", "8000\n");
    write(
        "sys/fs/cgroup/memory.stat",
        "anon 3024\nanon_thp 0\nshmem 100\ninactive_file 3000\nactive_file 1500\n");
    new ProcessFigures(recording, root.toFile()).run();
    assertThat(recording.takeChanges())
        .containsEntry("groupHeldBytes", "3500")
        .containsEntry("neighbourBytes", "2100");
  }

  @Test
  void nativeMemoryThatWasFreedStillCounts() throws IOException {
    long heap = Runtime.getRuntime().maxMemory();
    ProcessFigures figures = new ProcessFigures(recording, root.toFile());
    write("proc/self/status", "RssAnon:\t " + (heap / 1024 + (1 << 20)) + " kB\n");
    figures.run();
    write("proc/self/status", "RssAnon:\t 100 kB\n");
    figures.run();
    assertThat(Long.parseLong(recording.get("otherResidentBytes"))).isGreaterThan(1000 << 20);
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
