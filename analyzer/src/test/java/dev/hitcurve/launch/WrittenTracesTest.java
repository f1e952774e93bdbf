package dev.hitcurve.launch;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hitcurve.input.KeySequence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WrittenTracesTest {
  @Test
  void theEmptyFileThatAFullDiskLeavesIsNoTrace(@TempDir Path directory) throws IOException {
    var written = new WrittenTraces(directory.resolve("a.hct"));
    Files.createFile(directory.resolve("a.hct"));

    assertThatThrownBy(() -> written.sources(file -> new KeySequence("a", List.of())))
        .hasMessageContainingAll("nothing was recorded", "JDK tools", "Java 17", "room");
  }
}
