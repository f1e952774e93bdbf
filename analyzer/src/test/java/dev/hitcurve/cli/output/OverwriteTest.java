package dev.hitcurve.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.cli.Invocation;
import dev.hitcurve.report.storage.sheet.StorageTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OverwriteTest {
  @TempDir Path directory;
  private Path trace;
  private Path out;

  @BeforeEach
  void save() throws IOException {
    trace = Files.writeString(directory.resolve("monday.csv"), "key\na\nb\na\n");
    out = directory.resolve("out");
  }

  private Invocation run(String command) {
    return Invocation.of(
        Stream.of(command.split(" ", -1))
            .map(word -> word.replace("TRACE", trace.toString()).replace("OUT", out.toString()))
            .toArray());
  }

  static Stream<String> reports() {
    Stream<String> tables =
        Stream.of(StorageTable.values())
            .map(table -> "storage TRACE --table " + table + " --csv OUT");
    return Stream.concat(
        tables,
        Stream.of(
                "analyze TRACE",
                "simulate TRACE --size 1",
                "compare TRACE TRACE",
                "storage TRACE",
                "info TRACE",
                "explain a,b",
                "break-even")
            .flatMap(
                command ->
                    Stream.of("csv", "json", "html").map(form -> command + " --" + form + " OUT")));
  }

  static Stream<String> exports() {
    return Stream.of("csv", "text", "oracle-general")
        .map(form -> "convert TRACE --to " + form + " --out OUT");
  }

  @ParameterizedTest
  @MethodSource({"reports", "exports"})
  void anOutputReplacesItselfAndAnEmptyFileButNoOtherUnlessAllowed(String command)
      throws IOException {
    Files.writeString(out, "1\n2\n");
    run(command).assertFailed(2, out.toString(), "--overwrite");
    assertThat(out).hasContent("1\n2\n");

    run(command + " --overwrite").lines();
    byte[] written = Files.readAllBytes(out);
    run(command).lines();
    Files.write(out, new byte[0]);
    run(command).lines();

    assertThat(out).hasBinaryContent(written);
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("monday.csv", "out");
  }

  @ParameterizedTest
  @CsvSource({
    "convert TRACE --to csv --out OUT, info TRACE --csv OUT",
    "info TRACE --csv OUT, convert TRACE --to csv --out OUT",
    "info TRACE --csv OUT, info TRACE --json OUT",
    "info TRACE --json OUT, info TRACE --html OUT",
    "convert TRACE --to hct --out OUT, convert TRACE --to hct --out OUT"
  })
  void anotherKindOfOutputAndARecordingAreKept(String first, String second) {
    run(first).lines();
    run(second).assertFailed(2, "--overwrite");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"schemaVersion\": 1, \"label\": []}",
        "{\"schemaVersion\": 1, \"warnings\": []}\n{}",
        "{\"schemaVersion\": 1, "
      })
  void theJsonOfAnotherToolIsKept(String json) throws IOException {
    Files.writeString(out, json);
    run("info TRACE --json OUT").assertFailed(2, "--overwrite");
  }

  @Test
  void theRefusalComesBeforeAnyInputIsRead() {
    run("simulate --size 1 --csv TRACE missing.csv").assertFailed(2, "monday.csv", "--overwrite");
    run("simulate --size 1 --overwrite --csv TRACE TRACE").assertFailed(2, "is an input");
  }

  @Test
  void linksAreFollowedAndStayLinks() throws IOException {
    Path target = directory.resolve("target");
    Files.createSymbolicLink(out, target.getFileName());
    Files.createSymbolicLink(directory.resolve("here"), directory);

    run("info TRACE --csv OUT --json " + directory.resolve("here/target"))
        .assertFailed(2, "two outputs");
    run("info TRACE --csv OUT").lines();
    assertThat(out).isSymbolicLink();
    assertThat(target).content().startsWith("stream,");

    Files.writeString(target, "precious");
    run("info TRACE --csv OUT").assertFailed(2, "--overwrite");
  }

  @Test
  void theNullDeviceTakesAnyNumberOfOutputs() {
    run("info TRACE --csv /dev/null --json /dev/null").lines();
    assertThat(Files.isRegularFile(Path.of("/dev/null"))).isFalse();
  }

  @Test
  void aReportCannotTakeTheNameOfTheTraceToBeRecorded() {
    run("run --out OUT --json OUT -- true").assertFailed(2, "two outputs");
  }

  @ParameterizedTest
  @CsvSource({"rw-rw-rw-, rw-r-----", "rw-r-----, rw-r-----", "rw-------, rw-------"})
  void anExportIsClosedToOthersAndNoWiderThanItsSource(String source, String expected)
      throws IOException {
    Set<PosixFilePermission> underTheUmask =
        new HashSet<>(PosixFilePermissions.fromString(expected));
    underTheUmask.retainAll(Files.getPosixFilePermissions(trace));
    Files.setPosixFilePermissions(trace, PosixFilePermissions.fromString(source));

    run("convert TRACE --to hct --out OUT").lines();

    assertThat(Files.getPosixFilePermissions(out)).isEqualTo(underTheUmask);
  }
}
