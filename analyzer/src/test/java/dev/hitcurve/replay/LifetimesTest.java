package dev.hitcurve.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.library.Policies;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.size.Capacity;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Marks;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Runs Caffeine on a clock of the test's own, and replays a small cache's trace at another size.
 */
class LifetimesTest {
  private static final long SECOND = 1_000_000_000;
  private static final int LOOKUPS = 30_000;

  enum Kind {
    FROM_CREATION,
    FROM_LATEST_WRITE,
    FROM_LATEST_USE,
    REFRESHED
  }

  @ParameterizedTest
  @EnumSource
  void aReplayHitsAsTheRealCacheDoes(Kind kind) {
    var recorded = new Run(kind, 200);
    try (Spill spill = Spill.forThisHeap();
        var simulator =
            new Simulator(
                TraceLoader.load(recorded, LoadOptions.everything(), spill).streams().get(0),
                Conditions.AS_RECORDED)) {
      double roomy = new Run(kind, 5000).hitRate;

      assertThat(roomy).isBetween(recorded.hitRate + 0.05, 0.9);
      assertThat(simulator.ceiling().hitRate()).isCloseTo(roomy, within(0.005));
      for (String policy : List.of("caffeine", "guava", "ehcache", "lru", "belady")) {
        assertThat(simulator.replay(Policies.parse(policy), Capacity.entries(5000)).hitRate())
            .as(policy)
            .isCloseTo(roomy, within(0.005));
      }
      assertThat(simulator.replay(Policies.parse("caffeine"), Capacity.entries(500)).hitRate())
          .isCloseTo(new Run(kind, 500).hitRate, within(0.02));
    }
  }

  private static final class Run implements TraceSource, Expiry<Integer, Integer> {
    private final Kind kind;
    private final List<Event> events = new ArrayList<>();
    final double hitRate;
    private long now;

    Run(Kind kind, int size) {
      this.kind = kind;
      var builder =
          Caffeine.newBuilder()
              .maximumSize(size)
              .recordStats()
              .executor(Runnable::run)
              .ticker(() -> now);
      var cache =
          kind == Kind.REFRESHED
              ? builder
                  .expireAfterWrite(Duration.ofSeconds(20))
                  .refreshAfterWrite(Duration.ofSeconds(5))
                  .build(this::load)
              : builder.expireAfter(this).build(this::load);
      var random = new Random(1);
      for (int i = 0; i < LOOKUPS; i++) {
        now += SECOND / 200;
        int key = (int) Math.pow(3000, random.nextDouble());
        if (cache.asMap().containsKey(key)) {
          var unused = cache.get(key);
          add(Op.GET, key).outcome(Outcome.HIT);
        } else {
          add(Op.GET, key).outcome(Outcome.MISS);
          var unused = cache.get(key);
        }
        if (i % 10 == 0) {
          int other = random.nextInt(3000);
          add(Op.PUT, other);
          cache.put(other, i);
        }
      }
      hitRate = cache.stats().hitRate();
    }

    private Integer load(Integer key) {
      add(Op.LOAD, key);
      return events.size();
    }

    @Override
    public long expireAfterCreate(Integer key, Integer value, long time) {
      return give(key, 0);
    }

    @Override
    public long expireAfterUpdate(Integer key, Integer value, long time, long left) {
      if (kind == Kind.FROM_CREATION) {
        add(Op.LIFETIME, key).handle = Marks.ON_UPDATE;
        return left;
      }
      return give(key, Marks.ON_UPDATE);
    }

    @Override
    public long expireAfterRead(Integer key, Integer value, long time, long left) {
      return kind == Kind.FROM_LATEST_USE ? give(key, Marks.ON_READ) : left;
    }

    private long give(int key, int marks) {
      Event event = add(Op.LIFETIME, key);
      event.handle = marks;
      event.ttlNanos = (key % 4 == 0 ? 60 : 8) * SECOND + 1_000_000;
      return event.ttlNanos;
    }

    private Event add(Op op, int key) {
      events.add(new Event().set(op, 0, now, key));
      return events.get(events.size() - 1);
    }

    @Override
    public String name() {
      return "run";
    }

    @Override
    public Reading read(TraceSink sink) {
      try {
        sink.describe(
            Subject.STREAM,
            0,
            kind == Kind.REFRESHED
                ? Map.of(
                    Attributes.EXPIRE_AFTER_WRITE_NANOS,
                    "" + 20 * SECOND,
                    Attributes.REFRESH_AFTER_WRITE_NANOS,
                    "" + 5 * SECOND)
                : Map.of(Attributes.EXPIRES_BY_ENTRY, "true"));
        for (Event event : events) {
          sink.event(event);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return new Reading("run", List.of());
    }
  }
}
