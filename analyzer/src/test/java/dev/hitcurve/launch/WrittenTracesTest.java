package dev.hitcurve.launch;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hitcurve.input.KeySequence;
import dev.hitcurve.input.roll.TraceFinder;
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

    assertThatThrownBy(
            () ->
                written.sources(
                    new TraceFinder(file -> new KeySequence("a", List.of()), note -> {})))
        .hasMessageContainingAll("nothing was recorded", "JDK tools", "Java 17", "room");
  }
}
