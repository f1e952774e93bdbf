package dev.hitcurve.benchmarks.agent;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.SplittableRandom;

/** Serves as many batches of requests as each line of input says, and prints a sum of results. */
final class Worker {
  static final int BATCH = 64;

  /** An application under measurement. */
  interface Application {
    /** Serves one request, and returns a number that depends on its result. */
    long serve(SplittableRandom random) throws Exception;
  }

  private Worker() {}

  /** Writes the data once for all JVMs, so that the JIT in each sees nothing but requests. */
  static void prepare(String application, Path data) throws IOException, SQLException {
    switch (application) {
      case "h2" -> CachedDatabase.prepare(data);
      case "lucene" -> MappedSearch.prepare(data);
      case "sqlite" -> NativeDatabase.prepare(data);
      default -> PositionalRead.prepare(data);
    }
  }

  /** Takes the application, its data and the seed of the requests. */
  public static void main(String[] args) throws Exception {
    Path data = Path.of(args[1]);
    Application application =
        switch (args[0]) {
          case "h2" -> new CachedDatabase(data);
          case "lucene" -> new MappedSearch(data);
          case "sqlite" -> new NativeDatabase(data);
          default -> new PositionalRead(data);
        };
    // An agent's buffer must not crowd the survivor space; see Contender.
    System.gc();
    SplittableRandom random = new SplittableRandom(Long.parseLong(args[2]));
    long checksum = 0;
    BufferedReader turns =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String batches = turns.readLine(); batches != null; batches = turns.readLine()) {
      for (int left = Integer.parseInt(batches); left > 0; left--) {
        checksum += serveBatch(application, random);
      }
      System.out.println(checksum);
    }
  }

  /** A rank from 1 up, each about as likely as its inverse: Zipf's law. */
  static int skewed(SplittableRandom random, int ranks) {
    return (int) Math.exp(random.nextDouble() * Math.log(ranks));
  }

  private static long serveBatch(Application application, SplittableRandom random)
      throws Exception {
    long sum = 0;
    for (int i = 0; i < BATCH; i++) {
      sum += application.serve(random);
    }
    return sum;
  }
}
