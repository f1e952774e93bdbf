package dev.hitcurve.agent.probe.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InodeTableTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 64, 300})
  void keepsWhatALinkedMapWould(int limit) {
    Random random = new Random(limit);
    InodeTable table = new InodeTable(limit);
    Map<Long, Integer> model = new LinkedHashMap<>();
    boolean evicted = false;
    for (int step = 0; step < 30_000; step++) {
      long key = random.nextLong(-limit, 2L * limit);
      int row = table.find(key);
      Integer id = model.remove(key);
      assertThat(row == InodeTable.ABSENT).isEqualTo(id == null);
      if (id != null) {
        assertThat(table.get(row, InodeTable.ID)).isEqualTo(id);
        assertThat(table.get(row, InodeTable.CREATED)).isEqualTo(-id);
        assertThat(table.get(row, InodeTable.PATH_HASH)).isEqualTo(3 * id);
      }
      if (random.nextInt(4) == 0) {
        table.remove(key);
      } else {
        table.put(key, step, -step, 3 * step);
        model.put(key, step);
      }
      if (model.size() > limit) {
        model.remove(model.keySet().iterator().next());
        evicted = true;
      }
      assertThat(table.hasEvicted()).isEqualTo(evicted);
    }
    assertThat(evicted).isTrue();
  }
}
