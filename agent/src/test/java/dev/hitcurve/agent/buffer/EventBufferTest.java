package dev.hitcurve.agent.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EventBufferTest {
  @Test
  void takesAtMost11MibAndLessOfASmallHeap() {
    assertThat(bytes(new EventBuffer(Long.MAX_VALUE, 512, false))).isEqualTo(11 << 20);
    assertThat(bytes(new EventBuffer(64 << 20, 512, false))).isEqualTo(2 << 20);
  }

  @Test
  void onlyFastEventsShareTheClock() {
    Pace pace = new Pace(0);
    long millisecond = 1_000_000;

    assertThat(pace.isBusy(900, 10 * millisecond)).isFalse();
    assertThat(pace.isBusy(2_000, 20 * millisecond)).isTrue();
    assertThat(pace.isBusy(2_000, 20 * millisecond + 1)).as("too short to tell").isTrue();
    assertThat(pace.isBusy(2_900, 30 * millisecond)).isFalse();
  }

  private static int bytes(EventBuffer buffer) {
    return buffer.pool.capacity * Block.WORDS * Long.BYTES;
  }
}
