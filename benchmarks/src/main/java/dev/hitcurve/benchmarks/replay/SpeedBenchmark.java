package dev.hitcurve.benchmarks.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times Hitcurve and a peer as whole processes on the same files, and checks that they agree. */
public final class SpeedBenchmark {
  static final int THREADS = 2;

  private static final int SMALL = 10_000_000;
  private static final int LARGE = 100_000_000;
  private static final String ONE_SIZE = "100000";
  private static final String SIXTEEN_SIZES =
      IntStream.range(0, 16)
          .mapToObj(i -> Long.toString((long) (1000 * Math.pow(1.5, i))))
          .collect(Collectors.joining(","));

  /** The peer prints four decimals. The looser limits are for policies that leave details open. */
  private static final double SAME = 0.000051;

  private static final Map<String, Double> CLOSE =
      Map.of("arc", 0.001, "sieve", 0.001, "s3fifo", 0.01);

  private final Peer peer;

  private SpeedBenchmark(Peer peer) {
    this.peer = peer;
  }

  /**
   * Takes a directory for 2.7 GB of traces, and optionally the path of {@code cachesim}. With
   * {@code --quick} it stops after the first three rows.
   */
  public static void main(String[] args) throws IOException {
    List<String> paths = Stream.of(args).filter(arg -> !arg.equals("--quick")).toList();
    Path directory = Files.createDirectories(Path.of(paths.get(0)));
    Path small = GeneratedTraces.oracleGeneral(directory, SMALL);
    Path large = GeneratedTraces.oracleGeneral(directory, LARGE);
    Timed.run(Timed.hitcurve("--version"));
    System.out.println("| Work | Hitcurve | Compared with | Ratio |\n|---|---|---|---|");
    var benchmark = new SpeedBenchmark(new Peer(paths.size() > 1 ? Path.of(paths.get(1)) : null));
    benchmark.runFirstRows(small, large);
    if (paths.size() == args.length) {
      benchmark.runOtherRows(small, large);
    }
  }

  private void runFirstRows(Path small, Path large) throws IOException {
    Runs analyze =
        Runs.of(small, () -> Timed.run(Timed.hitcurve("analyze", small, "--threads", THREADS)));
    Runs oneSize = Runs.of(small, () -> peer.simulate(small, "lru", ONE_SIZE));
    print(
        "`analyze`, 10 million references",
        analyze,
        oneSize,
        "%.1f runs of the peer's LRU",
        analyze.median() / oneSize.median());
    race("100 million references, one size", large, List.of("lru"), ONE_SIZE);
    race(
        "10 million references, 16 sizes",
        small,
        List.of("lru", "fifo", "lfu", "belady"),
        SIXTEEN_SIZES);
  }

  private void runOtherRows(Path small, Path large) throws IOException {
    race(
        "10 million references, 16 sizes", small, List.of("arc", "sieve", "s3fifo"), SIXTEEN_SIZES);
    for (String policies : List.of("lru", "lru,fifo,lfu,belady")) {
      Runs once = Runs.of(small, () -> simulate(small, policies, ONE_SIZE));
      Runs tenfold = Runs.of(large, () -> simulate(large, policies, ONE_SIZE));
      print(
          "Ten times the references: " + policies,
          tenfold,
          once,
          "%.1f times the time",
          tenfold.median() / once.median());
    }
  }

  private void race(String work, Path trace, List<String> wanted, String sizes) throws IOException {
    String policies = wanted.stream().filter(peer::has).collect(Collectors.joining(","));
    if (policies.isEmpty()) {
      return;
    }
    Runs ours = Runs.of(trace, () -> simulate(trace, policies, sizes));
    Runs theirs = Runs.of(trace, () -> peer.simulate(trace, policies, sizes));
    Map<String, Double> theirRatios = Peer.missRatios(theirs.all().get(0));
    for (Map<String, String> row : ours.all().get(0).rows()) {
      String run = row.get("policy") + " " + row.get("size");
      double ratio = Timed.number(row, "misses") / Timed.number(row, "references");
      Double theirRatio = theirRatios.get(run);
      if (theirRatio == null
          || Math.abs(ratio - theirRatio) > CLOSE.getOrDefault(row.get("policy"), SAME)) {
        throw new IllegalStateException(
            run + ": our miss ratio is " + ratio + ", the peer's " + theirRatio);
      }
    }
    print(
        work + ": " + policies, ours, theirs, "%.1f times faster", theirs.median() / ours.median());
  }

  private static Timed simulate(Path trace, String policies, String sizes) throws IOException {
    return Timed.run(
        Timed.hitcurve(
            "simulate",
            trace,
            "--policy",
            policies,
            "--size",
            sizes,
            "--threads",
            THREADS,
            "--csv",
            "-"));
  }

  private static void print(String work, Runs ours, Runs other, String ratioFormat, double ratio) {
    System.out.printf(
        Locale.ROOT, "| %s | %s | %s | " + ratioFormat + " |%n", work, ours, other, ratio);
  }
}
