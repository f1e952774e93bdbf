package dev.hitcurve.library.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.testing.Script;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Op;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class EhcacheTest {
  @Test
  void itKeepsPartOfALoopThatLruLoses() {
    Script loop = new Script();
    for (int i = 0; i < 20_000; i++) {
      loop.at(TimeUnit.MILLISECONDS.toNanos(i)).get(i % 1000);
    }
    assertThat(loop.replay("lru", 950).hits()).isZero();
    assertThat(loop.replay("ehcache", 950).hitRate())
        .isBetween(0.3, loop.replay("belady", 950).hitRate());
    assertThat(loop.replay("ehcache", 1000).hits()).isEqualTo(19_000);
  }

  @Test
  void withNoMoreEntriesThanItsSampleItIsLru() {
    Script script = new Script();
    var random = new SplittableRandom(1);
    for (int i = 0; i < 5000; i++) {
      script
          .at(TimeUnit.MILLISECONDS.toNanos(i))
          .call(i % 10 == 0 ? Op.REMOVE : Op.GET, random.nextInt(20));
    }
    assertThat(script.replay("ehcache", 8)).isEqualTo(script.replay("lru", 8));
  }

  @Test
  void anExpiredEntryTakesRoomUntilItIsLookedUp() {
    long second = TimeUnit.SECONDS.toNanos(1);
    Script script = new Script().with(Attributes.EXPIRE_AFTER_WRITE_NANOS, 10 * second);
    script
        .at(0)
        .get(1)
        .at(8 * second)
        .get(2)
        .at(9 * second)
        .get(1)
        .at(11 * second)
        .get(3)
        .at(12 * second)
        .get(2);
    assertThat(script.replay("lru", 2).hits()).isEqualTo(2);
    assertThat(script.replay("ehcache", 2).hits()).isEqualTo(1);
  }
}
