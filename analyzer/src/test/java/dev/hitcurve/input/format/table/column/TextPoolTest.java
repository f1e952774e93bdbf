package dev.hitcurve.input.format.table.column;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TextPoolTest {
  /** With so few hashes, only the text can tell keys apart. */
  @Property(seed = "1", tries = 10)
  void textKeepsItsNumberAndSharesItWithNoOther(@ForAll long seed) {
    var random = new Random(seed);
    var pool = new TextPool(1 << 20);
    Map<String, Integer> numbers = new HashMap<>();
    for (int i = 0; i < 6000; i++) {
      int key = random.nextInt(2500);
      String text = key + "x".repeat(key % 1000 == 0 ? 300_000 : key % 1500);
      byte[] bytes = ("__" + text).getBytes(StandardCharsets.UTF_8);
      int number = pool.numberOf(bytes, 2, bytes.length, key % 200 * 7919);
      assertThat(number).isEqualTo(numbers.computeIfAbsent(text, unused -> number));
    }
    assertThat(numbers.values())
        .contains(0, TextPool.FULL)
        .filteredOn(number -> number != TextPool.FULL)
        .hasSize(pool.size())
        .doesNotHaveDuplicates();
  }
}
