package dev.hitcurve.cli.option;

import dev.hitcurve.cli.console.Console;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.input.format.TraceFile;
import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.reader.TableOptions;
import dev.hitcurve.input.format.reader.TableOptions.DateOrder;
import dev.hitcurve.input.format.reader.TableOptions.DecimalMark;
import dev.hitcurve.input.roll.TraceFinder;
import dev.hitcurve.support.Units;
import dev.hitcurve.support.UsageException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a trace file. */
public final class SourceOptions {
  @Option(
      names = "--format",
      paramLabel = "NAME",
      completionCandidates = Converters.FormatNames.class,
      description = "The input format: ${COMPLETION-CANDIDATES}. Default: detected.")
  private @Nullable String format;

  @Option(
      names = "--read-as",
      paramLabel = "KIND",
      description =
          "What another tool's records are: keys, pages (byte ranges) or calls (gets, puts and removals).")
  private @Nullable ReadAs readAs;

  @Option(
      names = "--skip-bad",
      description = "Go on after unreadable records, and say how many there were.")
  private boolean skipBad;

  @Option(
      names = "--key-column",
      paramLabel = "COLUMN",
      description =
          "The key's column, by name or by number from 1, or several as host,url. With offsets, the file's.")
  private @Nullable String keyColumn;

  @Option(
      names = "--time-column",
      paramLabel = "COLUMN",
      description = "The time's column, or none.")
  private @Nullable String timeColumn;

  @Option(
      names = "--size-column",
      paramLabel = "COLUMN",
      description = "The column of sizes in bytes, or none.")
  private @Nullable String sizeColumn;

  @Option(
      names = "--op-column",
      paramLabel = "COLUMN",
      description = "The operation's column, or none; for pages and calls.")
  private @Nullable String opColumn;

  @Option(
      names = "--offset-column",
      paramLabel = "COLUMN",
      description = "The offset's column, or none.")
  private @Nullable String offsetColumn;

  @Option(
      names = "--count-column",
      paramLabel = "COLUMN",
      description = "The column that says how many requests a row stands for, or none.")
  private @Nullable String countColumn;

  @Option(
      names = "--stream-column",
      paramLabel = "COLUMN",
      description = "The column that names each row's cache, or none.")
  private @Nullable String streamColumn;

  @Option(
      names = "--ttl-column",
      paramLabel = "COLUMN",
      description = "Expire each entry after this column's seconds; 0 is never.")
  private @Nullable String ttlColumn;

  @Option(
      names = "--size-unit",
      paramLabel = "BYTES",
      converter = Converters.ByteCount.class,
      description = "What a size counts, such as 512B or 1KiB. Default: 1B.")
  private @Nullable Long sizeUnit;

  @Option(
      names = "--offset-unit",
      paramLabel = "BYTES",
      converter = Converters.ByteCount.class,
      description = "What an offset counts. Default: 512B for lbn, lba and sector, else 1B.")
  private @Nullable Long offsetUnit;

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      description = "What a time counts, such as s, ms, us or 100ns. Default: detected.")
  private @Nullable String timeUnit;

  @Option(
      names = "--delimiter",
      paramLabel = "NAME",
      description = "comma, semicolon, tab, pipe, space or none. Default: detected.")
  private @Nullable String delimiter;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether the first row names the columns. Default: detected.")
  private @Nullable Boolean header;

  @Option(
      names = "--decimal-mark",
      paramLabel = "NAME",
      description = "point or comma. Default: detected.")
  private @Nullable DecimalMark decimalMark;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "dmy or mdy. Default: detected.")
  private @Nullable DateOrder dateOrder;

  /** A file, or a folder that holds one recording. */
  public TraceSource open(String name, Console console) {
    return recordings(console).one(name);
  }

  public TraceFinder recordings(Console console) {
    return new TraceFinder(name -> open(name, console, ReadAs.KEYS), console::note);
  }

  /** A device tells reads from writes, which a block trace read as keys does not. */
  public TraceFinder recordingsForDevice(Console console) {
    return new TraceFinder(name -> open(name, console, ReadAs.PAGES), console::note);
  }

  private TraceSource open(String name, Console console, ReadAs sectorsAs) {
    return new TraceFile(
        name, readOptions(sectorsAs), console.progress(), console::noteWithResults);
  }

  public ReadOptions readOptions() {
    return readOptions(ReadAs.KEYS);
  }

  private ReadOptions readOptions(ReadAs sectorsAs) {
    return new ReadOptions(format, readAs, skipBad, tableOptions(), sectorsAs);
  }

  private TableOptions tableOptions() {
    Map<ColumnRole, String> columns = new EnumMap<>(ColumnRole.class);
    choose(columns, ColumnRole.KEY, keyColumn);
    choose(columns, ColumnRole.TIME, timeColumn);
    choose(columns, ColumnRole.SIZE, sizeColumn);
    choose(columns, ColumnRole.OP, opColumn);
    choose(columns, ColumnRole.OFFSET, offsetColumn);
    choose(columns, ColumnRole.COUNT, countColumn);
    choose(columns, ColumnRole.STREAM, streamColumn);
    choose(columns, ColumnRole.TTL, ttlColumn);
    Long timeUnitNanos =
        timeUnit == null
            ? null
            : Units.nanos(timeUnit.matches("\\p{L}+") ? "1" + timeUnit : timeUnit);
    if (Objects.equals(timeUnitNanos, 0L)
        || Objects.equals(offsetUnit, 0L)
        || Objects.equals(sizeUnit, 0L)) {
      throw new UsageException("--time-unit, --offset-unit and --size-unit must be more than 0");
    }
    return new TableOptions(
        columns,
        delimiter == null ? null : Delimiter.parse(delimiter),
        header,
        timeUnitNanos,
        offsetUnit,
        sizeUnit,
        decimalMark,
        dateOrder);
  }

  private static void choose(
      Map<ColumnRole, String> columns, ColumnRole role, @Nullable String column) {
    if (column != null) {
      columns.put(role, column);
    }
  }
}
