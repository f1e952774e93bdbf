package dev.hitcurve.input.format.raw;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LinesTest {
  /** Reads of any size must not show, least of all between CR and LF. */
  @Property(seed = "1", tries = 200)
  void linesAreThoseOfTheJdk(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    String text =
        random
            .ints(random.nextInt(60), 0, 5)
            .mapToObj(
                i ->
                    i == 4
                        ? "x".repeat(random.nextInt(10) == 0 ? 70_000 : 3)
                        : "\r\nab".substring(i, i + 1))
            .collect(Collectors.joining());
    InputStream trickle =
        new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)) {
          @Override
          public synchronized int read(byte[] into, int from, int length) {
            return super.read(
                into, from, Math.min(length, 1 + random.nextInt(random.nextBoolean() ? 3 : 9000)));
          }
        };
    List<String> found = new ArrayList<>();
    for (var lines = new Lines(trickle, 16, () -> false); lines.next(); ) {
      found.add(lines.text());
      assertThat(lines.number()).isEqualTo(found.size());
      if (random.nextInt(4) == 0 && lines.join()) {
        lines.undoJoins();
      }
    }
    assertThat(found).isEqualTo(text.lines().toList());
  }
}
