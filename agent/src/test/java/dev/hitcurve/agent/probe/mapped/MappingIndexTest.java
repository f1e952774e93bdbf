package dev.hitcurve.agent.probe.mapped;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MappingIndexTest {
  private static final int ADDRESSES = 20_000;

  private final MappingIndex index = new MappingIndex();

  /** The model has, for each address, the mapping that was last put there. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void agreesWithAnArrayOfAddresses(long seed) {
    Random random = new Random(seed);
    Mapping[] model = new Mapping[ADDRESSES];
    for (int step = 0; step < 24_000; step++) {
      // It fills and drains in turn, so that leaves split and merge.
      boolean filling = step / 6_000 % 2 == 0;
      int start = random.nextInt(ADDRESSES);
      int longest = random.nextInt(400) == 0 ? 3_000 : filling ? 5 : 40;
      int end = Math.min(ADDRESSES, start + 1 + random.nextInt(longest));
      boolean maps = random.nextInt(10) < (filling ? 9 : 1);
      Mapping mapping = maps ? new Mapping(start, end, random.nextInt(99), null, step) : null;

      long freed = 0;
      for (Mapping part : index.replace(start, end, mapping)) {
        freed += part.end() - part.start();
        assertThat(view(part, part.start()))
            .isEqualTo(view(model[(int) part.start()], part.start()));
      }
      assertThat(freed)
          .isEqualTo(Arrays.stream(model, start, end).filter(Objects::nonNull).count());
      Arrays.fill(model, start, end, mapping);

      int reach = step % 1_000 == 0 ? ADDRESSES : 3;
      for (int at = Math.max(0, start - reach); at < Math.min(ADDRESSES, end + reach); at++) {
        assertThat(view(index.at(at), at)).isEqualTo(view(model[at], at));
      }
    }
    index.replace(0, ADDRESSES, null);
    assertThat(LongStream.range(-1, ADDRESSES + 1).mapToObj(index::at)).containsOnlyNulls();
  }

  @Test
  void aReaderAlwaysFindsAMappingThatStays() {
    Mapping stays = new Mapping(50_000, 50_001, 0, null, 0);
    index.replace(stays.start(), stays.end(), stays);

    CompletableFuture<Void> changes =
        CompletableFuture.runAsync(
            () -> {
              Random random = new Random(1);
              for (int step = 0; step < 100_000; step++) {
                long at = 2L * random.nextInt(50_000) + 1;
                index.replace(
                    at, at + 1, step % 3 == 0 ? null : new Mapping(at, at + 1, 0, null, 1));
              }
            });
    do {
      assertThat(index.at(stays.start())).isSameAs(stays);
    } while (!changes.isDone());
    changes.join();
  }

  /** Which mapping an address is in, and where in its file. */
  private static long view(Mapping mapping, long address) {
    return mapping == null
        ? -1
        : mapping.serial() * 1_000_000L + mapping.offset() + address - mapping.start();
  }
}
