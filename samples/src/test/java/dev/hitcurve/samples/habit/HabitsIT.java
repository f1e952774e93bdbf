package dev.hitcurve.samples.habit;

import static org.assertj.core.api.Assertions.within;

import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.Op;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Records a small cache of each library, and compares a replay with the same run on a larger one.
 */
class HabitsIT {
  private static final int RECORDED = 300;
  private static final int LARGER = 1_200;

  @ParameterizedTest
  @EnumSource
  void aReplayAtAnotherSizeComesTrue(Habit habit, @TempDir Path directory) throws IOException {
    Run run = Launch.in(directory).agent("overflow=block").run(App.class, habit).succeeded();
    var replays = new Replays(run, directory, "caffeine,guava,lru", LARGER + "," + 2 * Habit.KEYS);
    Trace trace = run.trace();

    var softly = new SoftAssertions();
    for (Store store : storesWith(habit)) {
      String name = store.name().toLowerCase(Locale.ROOT);
      Trace.StreamData stream = trace.stream(store.isEhcache() ? name : "Store." + name);
      softly
          .assertThat(stream.count(Op.GET))
          .as("lookups of %s", name)
          .isCloseTo(Habit.REQUESTS, within(30L));
      softly
          .assertThat(stream.hits())
          .as("hits of %s", name)
          .isCloseTo(run.printed(name), within(30L));
      int size = store.isEhcache() ? 2 * Habit.KEYS : LARGER;
      String policy = store == Store.CAFFEINE || store == Store.GUAVA ? name : "lru";
      softly
          .assertThat(replays.hitRate(name, policy, size))
          .as("%s at %d", name, size)
          .isCloseTo((double) habit.drive(store.build(size)) / Habit.REQUESTS, within(0.02));
    }
    softly.assertAll();
  }

  private static List<Store> storesWith(Habit habit) {
    return Stream.of(Store.values())
        .filter(store -> !store.isEhcache() || !habit.needsFunctions())
        .toList();
  }

  static final class App {
    public static void main(String[] args) {
      Habit habit = Habit.valueOf(args[0]);
      for (Store store : storesWith(habit)) {
        System.out.println(
            store.name().toLowerCase(Locale.ROOT) + "=" + habit.drive(store.build(RECORDED)));
      }
    }
  }
}
