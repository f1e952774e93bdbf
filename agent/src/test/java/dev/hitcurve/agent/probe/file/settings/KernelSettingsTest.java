package dev.hitcurve.agent.probe.file.settings;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.agent.record.Description;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelSettingsTest {
  @TempDir Path root;

  @Test
  void aDiskAndAPartitionHaveAReadAheadAndAnOverlayHasNone() throws IOException {
    write("proc/sys/kernel/osrelease", "6.12.1-cloud");
    write("sys/class/bdi/254:0/read_ahead_kb", "128");
    write("sys/nvme/queue/read_ahead_kb", "4096");
    Files.createSymbolicLink(
        Files.createDirectories(root.resolve("sys/dev/block")).resolve("259:300"),
        Files.createDirectories(root.resolve("sys/nvme/part")));

    assertThat(described(0xfe00, 0x11032c, 0x28))
        .containsOnly(
            entry("kernelRelease", "6.12.1-cloud"),
            entry("readAheadBytes.254:0", "131072"),
            entry("readAheadBytes.259:300", "4194304"));
  }

  @ParameterizedTest
  @CsvSource({
    "lru_gen/enabled, 0x0007, true",
    "lru_gen/enabled, 0x0006, false",
    "lru_gen/min_ttl_ms, 0,",
    "swap/vma_ra_enabled, true, false"
  })
  void theMultiGenerationLruIsOnOffOrUnknown(String file, String content, String expected)
      throws IOException {
    write("sys/kernel/mm/" + file, content);

    assertThat(described().get("mglru")).isEqualTo(expected);
  }

  private Map<String, String> described(long... devices) {
    var stream = new Description();
    var settings = new KernelSettings(stream, root.toFile());
    for (long device : devices) {
      settings.nameOf(device);
    }
    settings.run();
    return stream.takeChanges();
  }

  private void write(String path, String line) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), line + "\n");
  }
}
