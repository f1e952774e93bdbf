package dev.hitcurve.api;

import dev.hitcurve.cli.option.LoadingOptions;
import dev.hitcurve.cli.option.SourceOptions;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.format.reader.ReadOptions;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Mixin;

/**
 * How to read a trace, and which part of it. What is not set is detected. Each method returns new
 * settings, or throws an {@link IllegalArgumentException} for a wrong value. A column is given by
 * its name, by its number from 1, or as {@code none}.
 */
public final class ReadSettings {
  public static final ReadSettings DEFAULT = new ReadSettings(Arguments.NONE);

  private final Arguments arguments;
  private final Parsed parsed;

  private static final class Parsed {
    @Mixin final SourceOptions source = new SourceOptions();
    @Mixin final LoadingOptions loading = new LoadingOptions();
  }

  private ReadSettings(Arguments arguments) {
    this.arguments = arguments;
    parsed = arguments.into(new Parsed());
    TraceException.translating(parsed.source::readOptions);
    TraceException.translating(this::loadOptions);
  }

  /** Such as {@code csv} or {@code oracleGeneral}. */
  public ReadSettings format(String name) {
    return new ReadSettings(arguments.with("--format", name));
  }

  /** What another tool's records are: {@code keys}, {@code pages} or {@code calls}. */
  public ReadSettings readAs(String kind) {
    return new ReadSettings(arguments.with("--read-as", kind));
  }

  /** Goes on after unreadable records, with a warning that counts them. */
  public ReadSettings skipBad() {
    return new ReadSettings(arguments.with("--skip-bad", true));
  }

  public ReadSettings keyColumn(String column) {
    return new ReadSettings(arguments.with("--key-column", column));
  }

  public ReadSettings timeColumn(String column) {
    return new ReadSettings(arguments.with("--time-column", column));
  }

  public ReadSettings sizeColumn(String column) {
    return new ReadSettings(arguments.with("--size-column", column));
  }

  public ReadSettings opColumn(String column) {
    return new ReadSettings(arguments.with("--op-column", column));
  }

  public ReadSettings offsetColumn(String column) {
    return new ReadSettings(arguments.with("--offset-column", column));
  }

  /** The column that says how many requests a row stands for. */
  public ReadSettings countColumn(String column) {
    return new ReadSettings(arguments.with("--count-column", column));
  }

  /** The column that names each row's cache. */
  public ReadSettings streamColumn(String column) {
    return new ReadSettings(arguments.with("--stream-column", column));
  }

  /** The column with the seconds after which an entry expires. */
  public ReadSettings ttlColumn(String column) {
    return new ReadSettings(arguments.with("--ttl-column", column));
  }

  /** What a size counts. */
  public ReadSettings sizeUnit(long bytes) {
    return new ReadSettings(arguments.with("--size-unit", bytes));
  }

  /** What an offset counts. */
  public ReadSettings offsetUnit(long bytes) {
    return new ReadSettings(arguments.with("--offset-unit", bytes));
  }

  /** What a time counts, such as {@code s}, {@code ms} or {@code 100ns}. */
  public ReadSettings timeUnit(String unit) {
    return new ReadSettings(arguments.with("--time-unit", unit));
  }

  /** One of comma, semicolon, tab, pipe, space and none. */
  public ReadSettings delimiter(String name) {
    return new ReadSettings(arguments.with("--delimiter", name));
  }

  /** Whether the first row names the columns. */
  public ReadSettings header(boolean present) {
    return new ReadSettings(arguments.with("--header", present));
  }

  /** Either {@code point} or {@code comma}. */
  public ReadSettings decimalMark(String name) {
    return new ReadSettings(arguments.with("--decimal-mark", name));
  }

  /** Either {@code dmy} or {@code mdy}. */
  public ReadSettings dateOrder(String order) {
    return new ReadSettings(arguments.with("--date-order", order));
  }

  /** Reads only this stream, and those of earlier calls. */
  public ReadSettings stream(String name) {
    return new ReadSettings(arguments.plus("--stream", name));
  }

  /** The unit of file I/O, in place of 4 KiB. */
  public ReadSettings pageSize(long bytes) {
    return new ReadSettings(arguments.with("--page-size", bytes));
  }

  /** Reads this fraction of the keys, which makes the results estimates. */
  public ReadSettings sample(double rate) {
    return new ReadSettings(arguments.with("--sample", rate));
  }

  /** Skips the events before this time since the trace began. */
  public ReadSettings from(Duration time) {
    return new ReadSettings(arguments.with("--from", time));
  }

  /** Skips the events from this time on. */
  public ReadSettings until(Duration time) {
    return new ReadSettings(arguments.with("--until", time));
  }

  ReadOptions readOptions() {
    return parsed.source.readOptions();
  }

  LoadOptions loadOptions() {
    return parsed.loading.toLoadOptions(true, List.of());
  }
}
