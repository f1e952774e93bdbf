package dev.hitcurve.cli.option;

import dev.hitcurve.cli.console.Console;
import dev.hitcurve.replay.admission.Admission;
import dev.hitcurve.replay.cache.Expiry;
import dev.hitcurve.replay.linux.Linux;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.play.Warmup;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.support.Workers;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the simulated caches behave, and how many threads replay them. */
public final class ReplayOptions {
  private static final int MAX_THREADS = 4096;

  @Option(
      names = "--ttl",
      paramLabel = "TIME",
      description = "Entries expire this long after they were written. Default: as recorded.")
  private @Nullable Duration afterWrite;

  @Option(
      names = "--tti",
      paramLabel = "TIME",
      description = "Entries expire this long after their last use. Default: as recorded.")
  private @Nullable Duration afterAccess;

  @Option(names = "--no-expiry", description = "Ignore the recorded expiry.")
  private boolean noExpiry;

  @Option(
      names = "--warmup",
      paramLabel = "AMOUNT",
      description = "Replay this much first without counting it: 10000 references, 10%% or 30s.")
  private Warmup warmup = Warmup.NONE;

  @Option(
      names = {"--admit", "--admission"},
      paramLabel = "FILTER",
      description =
          "Load a missed key only if it passes: bloom:n=2 or count-min:n=2 (on its nth sighting), or tinylfu.")
  private @Nullable Admission admission;

  @Option(
      names = "--ways",
      paramLabel = "N",
      description = "Split the cache into sets of N entries; 1 is direct-mapped. Default: full.")
  private String ways = "full";

  @Option(
      names = "--readahead",
      paramLabel = "BYTES",
      converter = Converters.ByteCount.class,
      description =
          "The linux policy's largest read-ahead, as in read_ahead_kb; 0 is none. Default: as recorded, else 128KiB.")
  private long readAheadBytes = Linux.RECORDED_READ_AHEAD;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Replay on this many threads. Default: all cores.")
  private int threads = Runtime.getRuntime().availableProcessors();

  public Conditions conditions() {
    if (!ways.matches("full|[1-9]\\d{0,8}")) {
      throw new UsageException("--ways must be a whole number from 1, or full");
    }
    int setSize = ways.equals("full") ? Conditions.FULLY_ASSOCIATIVE : Integer.parseInt(ways);
    boolean given = afterWrite != null || afterAccess != null;
    if (given && noExpiry) {
      throw new UsageException("--no-expiry contradicts --ttl and --tti");
    }
    Expiry expiry = given || noExpiry ? new Expiry(nanos(afterWrite), nanos(afterAccess)) : null;
    return new Conditions(expiry, setSize, admission, warmup, readAheadBytes);
  }

  public boolean needsTimes() {
    return afterWrite != null || afterAccess != null || warmup.unit() == Warmup.Unit.NANOSECONDS;
  }

  public Workers workers(Console console) {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new UsageException("--threads must be from 1 to " + MAX_THREADS);
    }
    return new Workers(threads, console.progress());
  }

  private static long nanos(@Nullable Duration lifetime) {
    return lifetime == null ? Expiry.NEVER : lifetime.toNanos();
  }
}
