package dev.hitcurve.input.follow;

import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.ReadSummary;
import dev.hitcurve.trace.TraceFormatException;
import dev.hitcurve.trace.TraceReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Hands what is new in a trace or a folder to one sink for each recording. */
public final class Follower {
  private static final int FILE_HEADER_BYTES = 12;
  private static final int PIECE_BYTES = 1 << 19;
  private static final int LARGEST_PIECE_BYTES = 1 << 25;

  /** A file may be away for a while, as when it is copied over, and must not count twice then. */
  private static final int MOST_ABSENT_RECORDINGS = 1000;

  private final Listing listing;
  private final Function<Path, FollowedSink> sinks;
  private final Consumer<String> notes;
  private final Map<String, Place> places = new LinkedHashMap<>();
  private final Deque<Listing.Listed> round = new ArrayDeque<>();

  private long writtenMillis;

  /** How far a recording has been read. */
  private static final class Place {
    final FollowedSink sink;
    long part;
    long position = FILE_HEADER_BYTES;
    boolean marked;
    boolean abandoned;
    boolean absent;

    /** The size at which the file ended inside a chunk. */
    long cutAt;

    Place(FollowedSink sink, long part) {
      this.sink = sink;
      this.part = part;
    }
  }

  /** {@code sinks} gets the first file of each recording. */
  public Follower(Path target, Function<Path, FollowedSink> sinks, Consumer<String> notes) {
    listing = new Listing(target, notes);
    this.sinks = sinks;
    this.notes = notes;
  }

  /** Whether there is such a file or folder, or files that roll under that name. */
  public static boolean finds(Path target) {
    return Files.exists(target) || !new Listing(target, note -> {}).list().isEmpty();
  }

  /** Reads one piece. Returns false once all that it last found has been read. */
  public boolean readMore() {
    if (round.isEmpty()) {
      beginRound();
    }
    while (!round.isEmpty()) {
      if (readPiece(round.getFirst())) {
        return true;
      }
      round.removeFirst();
    }
    return false;
  }

  public long unreadBytes() {
    return round.stream().mapToLong(this::unread).sum();
  }

  /** When any of the files was last written to; 0 before the first. */
  public long writtenMillis() {
    return writtenMillis;
  }

  private void beginRound() {
    Set<String> present = new HashSet<>();
    for (Listing.Listed listed : listing.list()) {
      present.add(listed.file().recording());
      writtenMillis = Math.max(writtenMillis, listed.writtenMillis());
      if (unread(listed) > 0) {
        round.add(listed);
      }
    }
    places.forEach(
        (recording, place) -> {
          boolean before = place.absent;
          place.absent = !present.contains(recording);
          if (place.absent && !before) {
            place.sink.gone();
          }
        });
    for (var oldest = places.values().iterator();
        oldest.hasNext() && places.size() > present.size() + MOST_ABSENT_RECORDINGS; ) {
      if (oldest.next().absent) {
        oldest.remove();
      }
    }
  }

  private long unread(Listing.Listed listed) {
    Place place = places.get(listed.file().recording());
    if (place == null || listed.file().part() > place.part) {
      return listed.bytes();
    }
    return listed.file().part() < place.part || place.abandoned || listed.bytes() == place.cutAt
        ? 0
        : Math.max(0, listed.bytes() - place.position);
  }

  private boolean readPiece(Listing.Listed listed) {
    if (unread(listed) == 0) {
      return false;
    }
    GrowingFile file = listed.file();
    Place place = placeIn(file);
    try {
      for (int most = PIECE_BYTES; most <= LARGEST_PIECE_BYTES; most *= 2) {
        byte[] bytes = file.read(place.position, most);
        boolean atEnd = bytes.length < most;
        place.cutAt = atEnd ? place.position + bytes.length : 0;
        if (deliver(bytes, atEnd, listed, place)) {
          return true;
        } else if (atEnd) {
          break;
        }
      }
    } catch (NoSuchFileException deleted) {
      return false; // The next file tells of the gap.
    } catch (TraceFormatException | InputException e) {
      place.abandoned = true;
      notes.accept("passing over the rest of " + file.path() + ": " + e.getMessage());
    } catch (IOException e) {
      place.cutAt = listed.bytes();
      notes.accept(InputException.about(file.path(), e).getMessage());
    }
    return false;
  }

  private Place placeIn(GrowingFile file) {
    Place place =
        places.computeIfAbsent(
            file.recording(), id -> new Place(sinks.apply(file.path()), file.part()));
    if (file.part() > place.part) {
      if (file.part() > place.part + 1 || !place.marked) {
        notes.accept("some of the recording is missing before " + file.path());
        place.sink.gap();
      }
      place.part = file.part();
      place.position = FILE_HEADER_BYTES;
      place.marked = false;
      place.abandoned = false;
    }
    return place;
  }

  /** Returns whether the bytes held a whole chunk. */
  private boolean deliver(byte[] bytes, boolean atEnd, Listing.Listed listed, Place place)
      throws IOException {
    ReadSummary read = TraceReader.readOn(new ByteArrayInputStream(bytes), place.sink);
    int whole = bytes.length - (int) read.cutBytes();
    if (whole == 0) {
      return false;
    }
    if (read.damagedChunks() > 0) {
      notes.accept("skipped " + read.damagedBytes() + " damaged bytes of " + listed.file().path());
      place.sink.gap();
    }
    place.position += whole;
    place.marked = read.finished();
    place.sink.delivered(
        Arrays.copyOf(bytes, whole),
        atEnd && whole == bytes.length,
        place.marked,
        listed.writtenMillis());
    return true;
  }
}
