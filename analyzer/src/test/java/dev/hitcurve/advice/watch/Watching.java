package dev.hitcurve.advice.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.advice.live.LookupCounts;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.replay.live.Factors;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A watch that a test drives. Each look checks that no counter has fallen. */
final class Watching {
  final List<String> notes = new ArrayList<>();
  final Watch watch;
  private final Map<String, LookupCounts> before = new HashMap<>();

  Watching(Path target, int mostCaches, long heapBytes) {
    watch = new Watch(target, List.of(), mostCaches, heapBytes, notes::add);
  }

  Watching(Path target) {
    this(target, 100, 256 << 20);
  }

  WatchView look() {
    assertThat(watch.read(Duration.ofMinutes(5))).isFalse();
    WatchView view = watch.view();
    for (CacheFigures cache : view.caches()) {
      LookupCounts rise = cache.total().minus(before.getOrDefault(cache.name(), LookupCounts.ZERO));
      assertThat(Math.min(rise.lookups(), rise.misses())).isNotNegative();
      IntStream.range(0, Factors.COUNT)
          .forEach(factor -> assertThat(rise.predictedMisses(factor)).isNotNegative());
      before.put(cache.name(), cache.total());
    }
    return view;
  }

  TraceSource windowOnceRead() {
    look();
    return watch.windows().get(0);
  }

  CacheFigures only() {
    List<CacheFigures> caches = look().caches();
    assertThat(caches).hasSize(1);
    return caches.get(0);
  }
}
