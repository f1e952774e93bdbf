package dev.hitcurve.advice.watch;

import dev.hitcurve.model.Descriptions;
import dev.hitcurve.trace.Attributes;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The names that are counted, up to a limit. */
final class Accounts {
  private static final String FILES = "files";

  private final Map<String, Account> byName = new LinkedHashMap<>();
  private final Map<WatchedStream, String> refused = new HashMap<>();
  private final List<String> wanted;
  private final int limit;
  private final Set<String> unseen;
  private boolean sawStreams;

  /** No wanted names mean all. */
  Accounts(List<String> wanted, int limit) {
    this.wanted = wanted;
    this.limit = limit;
    unseen = new LinkedHashSet<>(wanted);
  }

  /** Has a stream count under its latest name, if that is wanted and there is room. */
  void enter(WatchedStream stream, Descriptions known, int id) {
    String name = nameOfSuccession(known, id);
    sawStreams = true;
    known.stream(id).names(known.streamName(id)).forEach(unseen::remove);
    Account before = stream.account();
    if (before != null && before.name.equals(name)) {
      return;
    }
    // A cache may get its proper name only after its first lookups.
    boolean renamed =
        before != null
            && before.streams.size() == 1
            && before.total().lookups() == stream.recent.total().lookups();
    leave(stream);
    if (before != null && renamed) {
      byName.remove(before.name);
    }
    if (!known.isAmong(id, wanted) && !wanted.contains(name)) {
      stream.release();
    } else if (byName.containsKey(name) || name.equals(FILES) || hasRoom()) {
      Account account = byName.computeIfAbsent(name, Account::new);
      account.streams.add(stream);
      stream.countTo(account);
      if (before != null && renamed) {
        account.takeOver(before);
      }
    } else {
      refused.put(stream, name);
      stream.release();
    }
  }

  void leave(WatchedStream stream) {
    refused.remove(stream);
    Optional.ofNullable(stream.account()).ifPresent(account -> account.streams.remove(stream));
    stream.countTo(null);
  }

  /** The busiest first. */
  List<CacheFigures> figures(boolean finished) {
    return byName.values().stream()
        .filter(account -> account.total().lookups() > 0)
        .map(account -> account.figures(finished))
        .sorted(
            Comparator.comparing(CacheFigures::isPageCache)
                .thenComparingLong(cache -> -cache.total().lookups()))
        .toList();
  }

  /** For each wanted name that no stream has had, once there were others. */
  Stream<String> warnings() {
    return unseen.stream()
        .filter(name -> sawStreams)
        .map(name -> "no cache named '" + name + "' has been used so far");
  }

  /** How many caches are not counted for lack of room. */
  int leftOut() {
    return Set.copyOf(refused.values()).size();
  }

  /** A cache that the application no longer has makes way. */
  private boolean hasRoom() {
    if (caches() >= limit) {
      byName.values().stream()
          .filter(Account::isPast)
          .findFirst()
          .ifPresent(
              past -> {
                List.copyOf(past.streams).forEach(this::leave);
                byName.remove(past.name);
              });
    }
    return caches() < limit;
  }

  /** The page cache has no series. */
  private int caches() {
    return byName.size() - (byName.containsKey(FILES) ? 1 : 0);
  }

  /** Caches that replace each other count under the name of the first. */
  private static String nameOfSuccession(Descriptions known, int id) {
    String name = known.streamName(id);
    String replaced = Objects.toString(known.stream(id).text(Attributes.REPLACES), "");
    for (int earlier : replaced.isEmpty() ? Set.<Integer>of() : known.streamIds()) {
      if (earlier < id && known.streamName(earlier).equals(replaced)) {
        return nameOfSuccession(known, earlier);
      }
    }
    return name;
  }
}
