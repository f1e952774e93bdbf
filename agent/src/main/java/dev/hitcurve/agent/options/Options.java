package dev.hitcurve.agent.options;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options of one recording, as {@code docs/agent.md} describes them. */
public final class Options {
  public static final int DEFAULT_MODE = 0640;

  private static final String NAMES =
      "out, overwrite, mode, files, exclude, caches, probe, mmap, native, sample, overflow, delay, duration, maxsize, roll, maxtotal, salt, jfr";
  private static final long SMALLEST_BUDGET = 64 << 10;
  private static final long SHORTEST_ROLL_NANOS = 100_000_000;

  private final List<Glob> files = new ArrayList<>();
  private final List<Glob> exclude = new ArrayList<>();
  private final List<Glob> caches = new ArrayList<>();
  private final List<MemberName> probes = new ArrayList<>();
  private boolean allMappedReads;
  private boolean nativeIo;
  private String out = "hitcurve-%p.hct";
  private boolean overwrite;
  private int mode = DEFAULT_MODE;
  private double sample = 1;
  private boolean blockOnOverflow;
  private long delayNanos;
  private long durationNanos = Long.MAX_VALUE;
  private long maxBytes = 1L << 30;
  private long rollNanos;
  private long maxTotalBytes = Long.MAX_VALUE;
  private @Nullable String salt;

  private Jfr jfr = Jfr.OFF;

  /** What goes into running flight recordings. */
  public enum Jfr {
    OFF,
    SUMMARY,
    EVENTS
  }

  private Options() {}

  /** Takes the options themselves, or {@code @} and the path of a file that holds them. */
  public static Options parse(String text) throws BadOptionException {
    Options options = new Options();
    Set<String> seen = new HashSet<>();
    for (Setting setting : Setting.split(text.startsWith("@") ? OptionFile.read(text) : text)) {
      if (!options.addRepeatable(setting)) {
        options.set(setting);
        if (!seen.add(setting.name())) {
          throw setting.bad(setting.name() + " is given twice");
        }
      }
    }
    return options;
  }

  private boolean addRepeatable(Setting setting) throws BadOptionException {
    return switch (setting.name()) {
      case "files" -> files.add(setting.glob());
      case "exclude" -> exclude.add(setting.glob());
      case "caches" -> caches.add(setting.glob());
      case "probe" -> addProbe(setting);
      default -> false;
    };
  }

  private boolean addProbe(Setting setting) throws BadOptionException {
    MemberName name = MemberName.parse(setting);
    for (MemberName earlier : probes) {
      if (earlier.toString().equals(name.toString())) {
        throw setting.bad("this method is given twice");
      }
    }
    return probes.add(name);
  }

  private void set(Setting setting) throws BadOptionException {
    switch (setting.name()) {
      case "out" -> out = setting.text();
      case "overwrite" -> overwrite = setting.oneOf("true", "false").equals("true");
      case "mode" -> mode = setting.permissions();
      case "mmap" -> allMappedReads = setting.oneOf("lucene", "all").equals("all");
      case "native" -> nativeIo = setting.oneOf("true", "false").equals("true");
      case "sample" -> sample = setting.fraction();
      case "overflow" -> blockOnOverflow = setting.oneOf("sample", "block").equals("block");
      case "delay" -> delayNanos = setting.nanos(0);
      case "duration" -> durationNanos = setting.nanos(1);
      case "maxsize" -> maxBytes = setting.bytes(SMALLEST_BUDGET);
      case "roll" -> rollNanos = roll(setting);
      case "maxtotal" -> maxTotalBytes = setting.bytes(SMALLEST_BUDGET);
      case "salt" -> salt = setting.text();
      case "jfr" -> jfr = jfr(setting);
      default -> throw setting.bad("the options are " + NAMES);
    }
  }

  private static long roll(Setting setting) throws BadOptionException {
    long nanos = setting.nanos(0);
    if (nanos < SHORTEST_ROLL_NANOS) {
      throw setting.bad("expected a time of at least 100ms, such as 10m");
    }
    return nanos;
  }

  private static Jfr jfr(Setting setting) throws BadOptionException {
    Jfr mode = Jfr.valueOf(setting.oneOf("summary", "events", "off").toUpperCase(Locale.ROOT));
    if (mode != Jfr.OFF && ModuleLayer.boot().findModule("jdk.jfr").isEmpty()) {
      throw setting.bad("this JVM runs without the module jdk.jfr");
    }
    return mode;
  }

  public Jfr jfr() {
    return jfr;
  }

  public String out() {
    return out;
  }

  public boolean overwrite() {
    return overwrite;
  }

  /** The trace's permission bits, before the umask. */
  public int mode() {
    return mode;
  }

  /** False if every path is excluded. */
  public boolean recordsFiles() {
    for (Glob glob : exclude) {
      if (glob.matchesEveryPath()) {
        return false;
      }
    }
    return true;
  }

  /** False for {@code caches=none}. */
  public boolean recordsCaches() {
    return caches.size() != 1 || !caches.get(0).toString().equals("none");
  }

  public List<Glob> files() {
    return files;
  }

  public List<Glob> exclude() {
    return exclude;
  }

  public List<Glob> caches() {
    return caches;
  }

  public List<MemberName> probes() {
    return probes;
  }

  public boolean allMappedReads() {
    return allMappedReads;
  }

  public boolean nativeIo() {
    return nativeIo;
  }

  public double sample() {
    return sample;
  }

  public boolean blockOnOverflow() {
    return blockOnOverflow;
  }

  public long delayNanos() {
    return delayNanos;
  }

  public long durationNanos() {
    return durationNanos;
  }

  public long maxBytes() {
    return maxBytes;
  }

  public boolean rolls() {
    return rollNanos > 0;
  }

  public long rollNanos() {
    return rollNanos;
  }

  public boolean limitsTotal() {
    return maxTotalBytes != Long.MAX_VALUE;
  }

  public long maxTotalBytes() {
    return maxTotalBytes;
  }

  public @Nullable String salt() {
    return salt;
  }
}
