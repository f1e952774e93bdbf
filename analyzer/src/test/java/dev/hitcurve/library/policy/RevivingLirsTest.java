package dev.hitcurve.library.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hitcurve.testing.RandomCalls;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.testing.Script;
import dev.hitcurve.trace.Op;
import org.junit.jupiter.api.Test;

class RevivingLirsTest {
  @Test
  void withoutRevivalsItIsLirs() {
    Script script = Script.of(RandomCalls.of(1, 5000, 300, 0));
    assertThat(script.replay("h2", 64)).isEqualTo(script.replay("lirs:hir=0.03125:ghost=3", 64));
  }

  @Test
  void thatShareOfTheLookupsOfEvictedKeysHits() {
    Script loop = Script.lookups(RecordedApp.loop(300, 30_000));
    long missed = loop.replay("h2", 100).misses().capacity();
    assertThat((double) loop.replay("h2:revived=0.25", 100).misses().capacity())
        .isCloseTo(0.75 * missed, within(2.0));
    assertThat(loop.replay("h2:revived=1", 100).misses().capacity()).isZero();
  }

  @Test
  void aKeyThatIsForgottenOrRemovedDoesNotComeBack() {
    Script loop = Script.lookups(RecordedApp.loop(200, 4000));
    assertThat(loop.replay("h2:revived=1", 10).hits()).isEqualTo(loop.replay("h2", 10).hits());
    assertThat(Script.lookups(1, 2).call(Op.REMOVE, 1).get(1).replay("h2:revived=1", 1).hits())
        .isZero();
  }
}
