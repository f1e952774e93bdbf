package dev.hitcurve.advice.watch;

import dev.hitcurve.input.TraceSource;
import dev.hitcurve.input.follow.FollowedSink;
import dev.hitcurve.input.follow.Follower;
import dev.hitcurve.replay.live.EndlessReplay;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Follows the recordings in a file or a folder, within a fixed share of the heap. Thread-safe. */
public final class Watch {
  /**
   * Parts of the heap. The rest is for the analysis of the recent window, and for the collector.
   */
  private static final double HEAP_FOR_REPLAYS = 0.4;

  private static final double HEAP_FOR_WINDOWS = 0.06;

  /** A watch that is left on should stay small, however large the heap may grow. */
  private static final long LARGEST_HEAP = 1L << 30;

  /** Under pressure, a JVM that has written nothing for this long gives way to one that has. */
  private static final long SILENT_MILLIS = 15_000;

  /** Short-lived JVMs, such as health checks, must not pile up. */
  private static final int MOST_PAST_JVMS = 4;

  private static final long NOTABLE_BACKLOG_BYTES = 1 << 20;

  final Accounts accounts;
  private final Follower follower;
  private final Consumer<String> notes;
  private final List<WatchedJvm> jvms = new ArrayList<>();
  private final long heapBytes;
  private boolean hasCaughtUp;

  /** {@code streams} are the names to watch, or none for all. Notes are for the user. */
  public Watch(
      Path target, List<String> streams, int mostCaches, long heapBytes, Consumer<String> notes) {
    this.heapBytes = Math.min(heapBytes, LARGEST_HEAP);
    this.notes = notes;
    accounts = new Accounts(streams, mostCaches);
    follower = new Follower(target, this::begin, notes);
  }

  /** Reads on for about this long at most, and returns whether there is more. */
  public boolean read(Duration patience) {
    long began = System.nanoTime();
    boolean more;
    do {
      synchronized (this) {
        more = follower.readMore();
        hasCaughtUp |= !more && !jvms.isEmpty();
      }
    } while (more && System.nanoTime() - began < patience.toNanos());
    return more;
  }

  public synchronized WatchView view() {
    forgetRetired();
    List<WatchedJvm> current = current();
    long unread = follower.unreadBytes();
    WatchView.State state;
    if (unread > (hasCaughtUp ? NOTABLE_BACKLOG_BYTES : 0)) {
      state = WatchView.State.CATCHING_UP;
    } else if (current.isEmpty()) {
      state = WatchView.State.WAITING;
    } else {
      state =
          current.stream().allMatch(WatchedJvm::isFinished)
              ? WatchView.State.FINISHED
              : WatchView.State.FOLLOWING;
    }
    return new WatchView(
        state,
        accounts.figures(state == WatchView.State.FINISHED),
        accounts.leftOut(),
        unread,
        follower.writtenMillis(),
        Stream.concat(current.stream().flatMap(jvm -> jvm.warnings().stream()), accounts.warnings())
            .distinct()
            .toList());
  }

  /** The recent window of each JVM. */
  public synchronized List<TraceSource> windows() {
    return current().stream().map(WatchedJvm::window).toList();
  }

  void add(WatchedJvm jvm) {
    List<WatchedJvm> past =
        current().stream().filter(each -> each.isFinished() || each.isGone()).toList();
    past.subList(0, Math.max(0, past.size() - MOST_PAST_JVMS)).forEach(WatchedJvm::retire);
    forgetRetired();
    jvms.add(jvm);
  }

  void note(String message) {
    notes.accept(message);
  }

  long bytesForWindow() {
    return (long) (HEAP_FOR_WINDOWS * (double) heapBytes) / Math.max(1, current().size());
  }

  void retireThoseReplacedBy(WatchedJvm latest) {
    for (WatchedJvm earlier : jvms.subList(0, Math.max(0, jvms.indexOf(latest)))) {
      if (!earlier.isRetired() && earlier.isReplacedBy(latest)) {
        earlier.retire();
      }
    }
  }

  /** Frees the replays of JVMs that have ended or fallen silent, and then thins the largest. */
  void keepWithinMemory(WatchedJvm busy) {
    long mostSlots = (long) (HEAP_FOR_REPLAYS * (double) heapBytes) / EndlessReplay.BYTES_PER_SLOT;
    while (replays().mapToLong(EndlessReplay::slots).sum() > mostSlots) {
      Optional<WatchedJvm> idle =
          current().stream()
              .filter(jvm -> !jvm.equals(busy))
              .filter(
                  jvm ->
                      jvm.isFinished()
                          || busy.writtenMillis() - jvm.writtenMillis() > SILENT_MILLIS)
              .findFirst();
      EndlessReplay largest =
          replays().max(Comparator.comparingInt(EndlessReplay::slots)).orElseThrow();
      if (idle.isPresent()) {
        idle.get().retire();
      } else if (largest.slots() > EndlessReplay.FEWEST_SLOTS && largest.threshold() > 1) {
        largest.thinTo(largest.threshold() / 2);
      } else {
        return;
      }
    }
  }

  private void forgetRetired() {
    for (WatchedJvm jvm : List.copyOf(jvms)) {
      if (jvm.isRetired() && (jvm.isGone() || jvm.isFinished())) {
        jvm.forget();
        jvms.remove(jvm);
      }
    }
  }

  private FollowedSink begin(Path first) {
    var jvm = new WatchedJvm(this, first.getFileName().toString());
    add(jvm);
    return jvm;
  }

  private List<WatchedJvm> current() {
    return jvms.stream().filter(jvm -> !jvm.isRetired()).toList();
  }

  private Stream<EndlessReplay> replays() {
    return jvms.stream()
        .flatMap(jvm -> jvm.streams().stream())
        .flatMap(stream -> Stream.ofNullable(stream.replay()));
  }
}
