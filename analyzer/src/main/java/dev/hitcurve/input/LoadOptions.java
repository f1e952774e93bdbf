package dev.hitcurve.input;

import dev.hitcurve.model.Description;
import dev.hitcurve.model.step.Step;
import java.util.List;
import java.util.function.Predicate;

/**
 * Which part of a trace to load, and in how much detail.
 *
 * @param streams names of the streams to load; all when empty
 * @param keepTimes of which streams to keep each step's time, which costs twice the steps' own room
 * @param keepSizes whether to keep object sizes; a weighted cache's weights are always kept
 * @param maxKeys when all streams together have more keys, the largest is sampled
 */
public record LoadOptions(
    List<String> streams,
    long pageBytes,
    double sampleRate,
    Window window,
    Predicate<Description> keepTimes,
    boolean keepSizes,
    long maxKeys) {
  public static final long DEFAULT_PAGE_BYTES = 4096;

  /** One system call moves at most 2 GiB, which is this many sectors. */
  public static final long MAX_PAGES_PER_EVENT = 1 << 22;

  /** The key index while it grows, or the state of two replays, takes about half of this. */
  private static final long HEAP_BYTES_PER_KEY = 192;

  /** Nanoseconds since the trace began: {@code from} is in the window, {@code until} is not. */
  public record Window(long from, long until) {
    public static final Window WHOLE = new Window(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  public static LoadOptions everything() {
    return new LoadOptions(
        List.of(), DEFAULT_PAGE_BYTES, 1, Window.WHOLE, stream -> true, true, maxKeysForThisHeap());
  }

  public static long maxKeysForThisHeap() {
    return Math.min(Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_KEY, Step.MAX_KEYS / 2);
  }

  public LoadOptions withSizes() {
    return new LoadOptions(streams, pageBytes, sampleRate, window, keepTimes, true, maxKeys);
  }

  public LoadOptions withPageBytes(long bytes) {
    return new LoadOptions(streams, bytes, sampleRate, window, keepTimes, keepSizes, maxKeys);
  }

  public LoadOptions withSample(double rate, long keyLimit) {
    return new LoadOptions(streams, pageBytes, rate, window, keepTimes, keepSizes, keyLimit);
  }
}
