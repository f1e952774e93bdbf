package dev.hitcurve.api;

import dev.hitcurve.advice.AnalysisRequest;
import dev.hitcurve.cli.option.AnalysisOptions;
import java.time.Duration;

/**
 * What to ask of a trace. Each method returns new settings, or throws an {@link
 * IllegalArgumentException} for a wrong value.
 */
public final class AnalysisSettings {
  public static final AnalysisSettings DEFAULT = new AnalysisSettings(Arguments.NONE);

  private final Arguments arguments;
  private final AnalysisRequest request;

  private AnalysisSettings(Arguments arguments) {
    this.arguments = arguments;
    request = TraceException.translating(arguments.into(new AnalysisOptions())::request);
  }

  /**
   * {@code steady} advises for a service that runs on, and {@code recording} for this run again
   * from a cold start. The default is {@code recording} for a process that was recorded from its
   * launch to its own exit.
   */
  public AnalysisSettings horizon(String name) {
    return new AnalysisSettings(arguments.with("--horizon", name));
  }

  /** Makes the ideal size the smallest that reaches this hit rate, from 0 to 1. */
  public AnalysisSettings target(double hitRate) {
    return new AnalysisSettings(arguments.with("--target", hitRate));
  }

  /** Makes the ideal size the smallest within this many points of the ceiling, in place of 1. */
  public AnalysisSettings tolerance(double points) {
    return new AnalysisSettings(arguments.with("--tolerance", points));
  }

  /**
   * Adds a number of entries or pages to the curves. A trace with object sizes is then advised in
   * entries too.
   */
  public AnalysisSettings size(long entries) {
    return new AnalysisSettings(arguments.plus("--size", entries));
  }

  /** Adds a size such as {@code 64MiB}, or {@code 10%} of the keys, to the curves. */
  public AnalysisSettings size(String size) {
    return new AnalysisSettings(arguments.plus("--size", size));
  }

  /** Adds a policy to compare with the cache's own, in place of the standard choice. */
  public AnalysisSettings policy(String name) {
    return new AnalysisSettings(arguments.plus("--policy", name));
  }

  /** Expires entries this long after they were written, whatever was recorded. */
  public AnalysisSettings ttl(Duration lifetime) {
    return new AnalysisSettings(arguments.with("--ttl", lifetime));
  }

  /** Expires entries this long after their last use, whatever was recorded. */
  public AnalysisSettings tti(Duration lifetime) {
    return new AnalysisSettings(arguments.with("--tti", lifetime));
  }

  /** Ignores the recorded expiry. */
  public AnalysisSettings noExpiry() {
    return new AnalysisSettings(arguments.with("--no-expiry", true));
  }

  /** Replays this much first without counting it: {@code 10000}, {@code 10%} or {@code 30s}. */
  public AnalysisSettings warmup(String amount) {
    return new AnalysisSettings(arguments.with("--warmup", amount));
  }

  /** The page cache's largest read-ahead, in place of the recorded one. */
  public AnalysisSettings readahead(long bytes) {
    return new AnalysisSettings(arguments.with("--readahead", bytes));
  }

  /** What a miss in a stream takes, in place of the recorded time. */
  public AnalysisSettings missCost(String stream, Duration time) {
    return new AnalysisSettings(arguments.plus("--miss-cost", stream + "=" + Arguments.text(time)));
  }

  /** The heap for an entry of a cache, in place of the recorded estimate. */
  public AnalysisSettings entrySize(String stream, long bytes) {
    return new AnalysisSettings(arguments.plus("--entry-size", stream + "=" + bytes));
  }

  AnalysisRequest request() {
    return request;
  }
}
