package dev.hitcurve.agent.record;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.EventRun;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Outcome;
import dev.hitcurve.trace.Sampling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What goes into the buffer comes out, once and in order. */
class BufferOrderTest {
  @TempDir Path directory;

  @Test
  void eventsKeepTheirStreamsKindsAndFieldsAsBlocksAreUsedAgain() throws Exception {
    Collected out = new Collected(directory, "");
    out.makeBusy();
    RecordedStream[] streams = {out.newStream(), out.newStream()};
    Random random = new Random(1);
    List<Collected.Entry> expected = new ArrayList<>();
    int which = 0;
    for (int i = 1; i <= 200_000; i++) {
      which ^= random.nextInt(50) == 0 ? 1 : 0;
      RecordedStream stream = streams[which];
      long key = random.nextInt(100);
      if (random.nextInt(5) == 0) {
        long weight = random.nextInt(2) - 1L;
        stream.change(Op.PUT, key, weight);
        expected.add(new Collected.Entry(Op.PUT, stream.id, key, Outcome.UNKNOWN, weight));
      } else {
        Outcome outcome = Outcome.ofCode(random.nextInt(3));
        stream.lookup(key, EventRun.kind(Op.GET, outcome));
        expected.add(new Collected.Entry(Op.GET, stream.id, key, outcome, Event.NONE));
      }
      if (i % 5_000 == 0) {
        out.drain();
      }
    }

    assertThat(out.events.equals(expected)).isTrue();
    assertThat(out.inRuns).isGreaterThan(expected.size() / 4);
    assertThat(streams[0].total().hits + streams[1].total().hits)
        .isEqualTo(expected.stream().filter(event -> event.outcome() == Outcome.HIT).count());
    assertThat(streams[0].total().references + streams[1].total().references)
        .isEqualTo(expected.stream().filter(event -> event.op() == Op.GET).count());
  }

  @Test
  void manyThreadsLoseNothingAndEachKeepsItsOwnOrder() throws Exception {
    int threads = 100;
    int each = 15_000;
    Collected out = new Collected(directory, "overflow=block");
    out.makeBusy();
    RecordedStream stream = out.newStream();

    out.drainDuring(
        threads,
        id -> {
          for (long i = 0; i < each; i++) {
            if (i % 7 == 0) {
              stream.change(Op.PUT, (long) id * each + i, i);
            } else {
              stream.lookup((long) id * each + i, Kinds.HIT);
            }
          }
        });

    int[] seen = new int[threads];
    long misplaced = 0;
    for (long key : out.keys()) {
      misplaced += key % each == seen[(int) (key / each)]++ ? 0 : 1;
    }
    assertThat(misplaced).isZero();
    assertThat(seen).containsOnly(each);
    assertThat(out.attributes).doesNotContainKeys("lostEvents", "sampleRate");
  }

  /** A lock gives the true order, and each key is its event's place in that. */
  @Test
  void whenBusyOnlyLookupsChangePlacesAndNotByFar() throws Exception {
    int threads = 6;
    Collected out = new Collected(directory, "overflow=block");
    out.makeBusy();
    RecordedStream stream = out.newStream();
    long[] next = {0};

    out.drainDuring(
        threads,
        id -> {
          for (int i = 0; i < 50_000; i++) {
            synchronized (next) {
              long place = next[0]++;
              if (place % 997 == 0) {
                stream.change(Op.PUT, place, Event.NONE);
              } else {
                stream.lookup(place, Kinds.HIT);
              }
            }
            // Lets another thread have the lock.
            Thread.onSpinWait();
          }
        });

    long[] keys = out.keys();
    assertThat(keys).hasSize(threads * 50_000);
    long latest = -1;
    for (int place = 0; place < keys.length; place++) {
      if (keys[place] % 997 == 0) {
        assertThat(List.of(keys[place], latest)).containsExactly((long) place, place - 1L);
      }
      assertThat(Math.abs(keys[place] - place)).isLessThan(32L * threads);
      latest = Math.max(latest, keys[place]);
    }
  }

  @Test
  void whenQuietEveryEventKeepsItsPlace() throws Exception {
    Collected out = new Collected(directory, "overflow=block");
    RecordedStream stream = out.newStream();
    long[] next = {0};

    out.drainDuring(
        6,
        id -> {
          for (int i = 0; i < 10_000; i++) {
            synchronized (next) {
              stream.lookup(next[0]++, Kinds.HIT);
            }
            // Lets another thread have the lock.
            Thread.onSpinWait();
          }
        });

    assertThat(out.keys()).hasSize(60_000).isSorted();
  }

  @Test
  void aSampleCountsWhatItLeavesOutExactlyWhileThreadsComeAndGo() throws Exception {
    Collected out = new Collected(directory, "sample=0.01,overflow=block");
    List<RecordedStream> all = Stream.generate(out::newStream).limit(200).toList();
    List<RecordedStream> streams = List.of(all.get(0), all.get(199));

    for (int wave = 0; wave < 3; wave++) {
      out.drainDuring(
          300,
          id -> {
            for (int i = 0; i < 2_000; i++) {
              for (RecordedStream stream : streams) {
                stream.lookup(Sampling.mix(i), i % 4 == 0 ? Kinds.HIT : Kinds.MISS);
              }
            }
          });
    }

    for (RecordedStream stream : streams) {
      assertThat(List.of(stream.total().references, stream.total().hits))
          .containsExactly(1_800_000L, 450_000L);
    }
  }
}
