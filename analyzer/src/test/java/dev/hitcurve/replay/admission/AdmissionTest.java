package dev.hitcurve.replay.admission;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.library.Policies;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.testing.Script;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdmissionTest {
  /** Key 0 comes between keys that are each used once. */
  private static final Script POLLUTED =
      Script.lookups(LongStream.range(0, 200).map(i -> i % 2 * i).toArray());

  @ParameterizedTest
  @CsvSource({"bloom:n=1,4", "bloom,3", "bloom:n=3,2", "count-min,3", "count-min:n=4,1"})
  void aKeyIsLoadedOnItsNthSighting(String filter, int hits) {
    for (String policy : List.of("lru", "fifo", "caffeine", "guava")) {
      assertThat(hits(Script.lookups(7, 7, 7, 7, 7), filter, policy)).as(policy).isEqualTo(hits);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bloom", "count-min", "tinylfu"})
  void aFilterBeatsABeladyThatMustAdmitButNotOneThatMayBypass(String filter) {
    assertThat(POLLUTED.replay("belady", 1).hits()).isZero();
    assertThat(hits(POLLUTED, filter, "belady")).isEqualTo(99);
    assertThat(hits(POLLUTED, filter, "lru")).isBetween(90L, 99L);
  }

  private static long hits(Script script, String filter, String policy) {
    return script
        .simulator(Conditions.AS_RECORDED.withAdmission(Admission.parse(filter)))
        .replay(Policies.parse(policy), Capacity.entries(1))
        .hits();
  }
}
