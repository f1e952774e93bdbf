package dev.hitcurve.advice.watch;

import static dev.hitcurve.testing.RecordedApp.loop;
import static dev.hitcurve.testing.RecordedApp.skewed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hitcurve.advice.live.LookupCounts;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.model.References;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.live.Factors;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.support.InputException;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FollowingTest {
  private static final int TWICE = Factors.ALL.indexOf(2.0);

  @TempDir Path folder;
  @TempDir Path elsewhere;

  @Test
  void aFileThatArrivesInPiecesOfAnyLengthIsCountedOnce() throws IOException {
    long[] keys = skewed(5000, 10_000, 1);
    var app = new RunningApp(elsewhere);
    app.cache("users", 100).getOver(20, keys);
    app.exit();
    byte[] whole = Files.readAllBytes(app.file());
    Path copy = folder.resolve("copy.hct");
    var watching = new Watching(copy);
    var random = new SplittableRandom(1);
    for (int length = 0; length < whole.length; length += length < 200 ? 1 : random.nextInt(2000)) {
      // A copy that begins anew, as kubectl cp does, is shorter for a while.
      Files.write(copy, Arrays.copyOf(whole, random.nextInt(4) == 0 ? length / 2 : length));
      assertThat(watching.look().state()).isNotEqualTo(WatchView.State.FINISHED);
    }
    Files.write(copy, whole);

    assertThat(watching.look().state()).isEqualTo(WatchView.State.FINISHED);
    assertThat(watching.only().total().lookups()).isEqualTo(keys.length);
    assertThat(watching.only().total().predictedMisses(TWICE))
        .isCloseTo((double) RunningApp.missesOf(200, keys), within(1.0));
    assertThat(watching.notes).isEmpty();
  }

  @Test
  void aDamagedChunkIsPassedOverAndToldOf() throws IOException {
    var app = new RunningApp(folder);
    app.cache("users", 100).getOver(10, skewed(5000, 10_000, 1));
    byte[] bytes = Files.readAllBytes(app.file());
    bytes[bytes.length / 2] ^= 1;
    Files.write(app.file(), bytes);
    var watching = new Watching(folder);

    assertThat(watching.only().total().lookups()).isEqualTo(10_000);
    assertThat(watching.notes)
        .singleElement()
        .asString()
        .contains("damaged bytes of " + app.file());
  }

  @Test
  void aFileThatWasDeletedUnreadLeavesTheCountsWholeAndIsToldOf() throws IOException {
    var app = new RunningApp(folder);
    RunningApp.Lru cache = app.cache("users", 100);
    var watching = new Watching(folder);
    cache.getOver(10, loop(150, 15_000));
    watching.look();
    app.roll();
    Path second = app.file();
    cache.getOver(10, loop(150, 15_000));
    app.roll();
    Files.delete(second);
    cache.getOver(10, loop(150, 15_000));

    LookupCounts total = watching.only().total();

    assertThat(List.of(total.lookups(), total.misses())).containsOnly(45_000L);
    assertThat(total.predictedMisses(TWICE)).isBetween(150.0, 400.0);
    assertThat(watching.notes)
        .containsExactly("some of the recording is missing before " + app.file());
  }

  @Test
  void countersGoOnThroughAKillARestartAndTheLossOfAllFiles() throws IOException {
    var killed = new RunningApp(folder, "first", 1, 1);
    killed.cache("users", 100).getOver(5, loop(150, 1500));
    Files.write(killed.file(), new byte[] {'E', 0, 0}, StandardOpenOption.APPEND);
    var watching = new Watching(folder);
    watching.look();
    Files.delete(killed.file());
    assertThat(watching.only().total().lookups()).isEqualTo(1500);

    var restarted = new RunningApp(folder, "second", Long.MAX_VALUE / 2, 1);
    restarted.cache("users", 200).getOver(5, loop(150, 1500));
    CacheFigures figures = watching.only();

    assertThat(List.of(figures.total().lookups(), figures.total().misses()))
        .containsExactly(3000L, 1650L);
    assertThat(figures.prospects().size()).isEqualTo(Capacity.entries(200));
    assertThat(watching.watch.windows()).hasSize(1);
  }

  @Test
  void aNamedTraceIsFollowedToItsSuccessorsButNotToItsOlderNeighbours() throws IOException {
    Path named = folder.resolve("app.hct");
    recordTo(folder.resolve("app-7.hct"), 1);
    recordTo(named, 10);
    var watching = new Watching(named);
    assertThat(watching.only().total().lookups()).isEqualTo(10);
    recordTo(named, 100);
    recordTo(folder.resolve("app-8.hct"), 1000);
    recordTo(folder.resolve("other.hct"), 10_000);

    assertThat(watching.only().total().lookups()).isEqualTo(1110);
  }

  @Test
  void oneFileOfARollingRecordingLeadsToTheLaterOnes() throws IOException {
    var app = new RunningApp(folder);
    RunningApp.Lru cache = app.cache("users", 10);
    cache.getOver(1, 1);
    app.roll();
    var watching = new Watching(app.file());
    cache.getOver(1, loop(5, 10));
    app.roll();
    cache.getOver(1, loop(5, 100));
    recordTo(folder.resolve("other.hct"), 1000);

    assertThat(watching.only().total().lookups()).isEqualTo(110);
  }

  @Test
  void aStretchThatTheAgentThinnedGainsWhatTheTimeBeforeItDid() throws IOException {
    var app = new RunningApp(folder);
    RunningApp.Lru cache = app.cache("users", 100);
    cache.getOver(10, loop(150, 15_000));
    cache.with(Attributes.THINNED, "10000000000-13000000000").with(Attributes.SAMPLE_RATE, 0.01);
    cache.getOver(10, loop(150, 15_000));

    CacheFigures figures = new Watching(folder).only();

    assertThat(figures.prospects().sampleRate()).isOne();
    assertThat(figures.total().misses()).isEqualTo(30_000);
    assertThat(figures.total().predictedMisses(TWICE)).isBetween(150.0, 250.0);
  }

  @Test
  void aFileThatIsNoTraceIsRefusedByNameAndPassedOverInAFolder() throws IOException {
    Path text =
        Files.writeString(folder.resolve("notes.hct"), "these are no events at all, but words");
    var watching = new Watching(folder);
    watching.look();
    watching.look();

    assertThatThrownBy(() -> new Watching(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("notes.hct: not a trace");
    assertThat(watching.notes).singleElement().asString().startsWith("passing over " + text);
  }

  @Test
  void cachesBeyondTheCapAreLeftOutAndCounted() throws IOException {
    var app = new RunningApp(folder);
    for (int i = 0; i < 5; i++) {
      app.cache("cache-" + i, 10).get(1, 2, 3);
    }
    app.endSecond();

    WatchView view = new Watching(folder, 2, 256 << 20).look();

    assertThat(view.caches()).map(CacheFigures::name).containsExactly("cache-0", "cache-1");
    assertThat(view.leftOut()).isEqualTo(3);
  }

  @Test
  void aLateNameAndASuccessorKeepOneSeries() throws IOException {
    var app = new RunningApp(folder);
    RunningApp.Lru cache = app.cache("Shop.main", 10);
    var watching = new Watching(folder);
    cache.getOver(1, 1, 2, 3);
    watching.look();
    cache.with(Attributes.NAME, "users").getOver(1, 1);
    app.cache("users#2", 10).with(Attributes.REPLACES, "users").getOver(1, 1, 2);

    assertThat(watching.only().name()).isEqualTo("users");
    assertThat(watching.only().total().lookups()).isEqualTo(6);
  }

  @Test
  void theWindowHoldsTheLatestTrafficAsATraceOfItsOwn() throws IOException {
    var app = new RunningApp(folder, "app", 1, 0.5);
    RunningApp.Lru cache = app.cache("users", 100);
    var watching = new Watching(folder, 100, 1 << 20);
    for (int second = 0; second < 60; second++) {
      cache.getOver(1, second < 20 ? loop(80, 2000) : loop(800, 2000));
      if (second % 3 == 0) {
        app.roll();
      }
      watching.look();
    }

    try (var spill = Spill.forThisHeap()) {
      Trace window = TraceLoader.load(watching.windowOnceRead(), LoadOptions.everything(), spill);
      References.Sample sample = window.streams().get(0).sample();
      assertThat(sample.observedHitRate()).isZero();
      assertThat((double) sample.lookups())
          .isCloseTo(2000 + 2000e-9 * (double) window.durationNanos(), within(5.0));
      assertThat(window.streams().get(0).description().flag(Attributes.WARM)).isTrue();
      assertThat(window.warnings()).singleElement().asString().contains("latest part");
    }
  }

  private void recordTo(Path file, int lookups) throws IOException {
    var app = new RecordedApp().with(Attributes.PID, lookups);
    app.cache("users", 10).get(loop(5, lookups));
    app.save(file);
  }
}
