package dev.hitcurve.samples;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The store of a content delivery network, which writes every missed object to its drive. Half the
 * objects are never asked for again, so half the wear buys nothing:
 *
 * <pre>hitcurve storage cdn.hct --stream CdnStore.main --designs</pre>
 */
public final class CdnStore {
  private static final int OBJECTS = 2_000;
  private static final int CAPACITY_BYTES = 8 << 20;

  /** A popular object is asked for again after this many newer objects have appeared. */
  private static final List<Integer> RETURNS_AFTER = List.of(3, 10, 25);

  private record Stored(Path file, int bytes) {}

  private CdnStore() {}

  /** Takes a directory for the objects. */
  public static void main(String[] args) throws IOException {
    Path drive = Files.createDirectories(Path.of(args[0]));
    LoadingCache<Integer, Stored> store =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(CAPACITY_BYTES)
            .weigher((Integer id, Stored stored) -> stored.bytes())
            .<Integer, Stored>evictionListener(
                (id, stored, cause) -> delete(Objects.requireNonNull(stored).file()))
            .build(id -> fetchFromOrigin(id, drive));
    long served = 0;
    for (int newest = 0; newest < OBJECTS + Collections.max(RETURNS_AFTER); newest++) {
      for (int id : requests(newest)) {
        served += Files.readAllBytes(Objects.requireNonNull(store.get(id)).file()).length;
      }
    }
    System.out.println("served=" + served);
  }

  /** The newest object, and the popular ones whose turn it is. Those with odd ids never return. */
  private static List<Integer> requests(int newest) {
    return Stream.concat(
            Stream.of(newest),
            RETURNS_AFTER.stream().map(age -> newest - age).filter(id -> id % 2 == 0))
        .filter(id -> id >= 0 && id < OBJECTS)
        .toList();
  }

  private static Stored fetchFromOrigin(int id, Path drive) throws IOException {
    byte[] body = new byte[new SplittableRandom(id).nextInt(1_000, 16_000)];
    return new Stored(Files.write(drive.resolve("object-" + id), body), body.length);
  }

  private static void delete(Path file) {
    try {
      Files.delete(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
