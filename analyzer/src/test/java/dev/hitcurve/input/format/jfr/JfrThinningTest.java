package dev.hitcurve.input.format.jfr;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Op;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import jdk.jfr.Name;
import jdk.jfr.Recording;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JfrThinningTest {
  @Name("hitcurve.Attribute")
  static final class Attribute extends jdk.jfr.Event {
    int recording;
    long sequence;
    String subject = "STREAM";
    int id;
    String name;
    String value;
  }

  @Name("hitcurve.Reference")
  static final class Reference extends jdk.jfr.Event {
    int recording;
    long sequence;
    int op = Op.GET.code();
    int outcome;
    int stream;
    long time;
    long key;
    long offset = -1;
    long length = -1;
    long handle = -1;
    long ttl = -1;
  }

  /** A lookup each millisecond until 100 ms, of which those from 40 until 50 are thinned. */
  @ParameterizedTest
  @CsvSource({"0, 90", "20, 70", "45, 50", "60, 40"})
  void stretchesKeepTheirPlaceInAFlightRecordingThatBeganLate(
      int first, long references, @TempDir Path directory) throws IOException {
    Path file = directory.resolve("t.jfr");
    try (var recording = new Recording()) {
      recording.start();
      Map.of(
              Attributes.NAME,
              "users",
              Attributes.SAMPLE_RATE,
              "0.5",
              Attributes.THINNED,
              "40000000-50000000")
          .forEach(JfrThinningTest::describe);
      for (int i = first; i < 100; i++) {
        var lookup = new Reference();
        lookup.sequence = i;
        lookup.time = 1000L * i;
        lookup.key = i >= 40 && i < 50 ? i : 0;
        lookup.commit();
      }
      recording.dump(file);
    }

    JsonNode stream =
        Invocation.of("simulate", file, "--size", 1, "--json", "-").json().at("/streams/0");
    assertThat(stream.get("references").asLong()).isEqualTo(references);
    assertThat(stream.get("distinct").asLong()).isEqualTo(1);
  }

  private static void describe(String name, String value) {
    var attribute = new Attribute();
    attribute.name = name;
    attribute.value = value;
    attribute.commit();
  }
}
