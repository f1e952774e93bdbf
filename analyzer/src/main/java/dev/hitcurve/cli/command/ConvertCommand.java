package dev.hitcurve.cli.command;

import dev.hitcurve.cli.console.Console;
import dev.hitcurve.cli.console.ExitCodes;
import dev.hitcurve.cli.option.LoadingOptions;
import dev.hitcurve.cli.option.MainOptions;
import dev.hitcurve.cli.option.OverwriteOption;
import dev.hitcurve.cli.option.SourceOptions;
import dev.hitcurve.cli.output.Destination;
import dev.hitcurve.cli.output.OutputKind;
import dev.hitcurve.export.EventCsv;
import dev.hitcurve.export.EventExport;
import dev.hitcurve.export.EventHct;
import dev.hitcurve.export.KeyLines;
import dev.hitcurve.export.OracleGeneralRecords;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.model.References;
import dev.hitcurve.model.Trace;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.size.Size;
import dev.hitcurve.support.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "convert",
    description = "Write a trace in another format.",
    footer =
        "%nExample:  hitcurve convert app.hct --stream users --to oracle-general --out users.bin")
@MainOptions({"--to", "--out", "--format"})
public final class ConvertCommand extends Subcommand {
  @Parameters(paramLabel = "TRACE", description = "A trace file or a folder; - is standard input.")
  private String trace = "";

  @Option(
      names = "--to",
      required = true,
      paramLabel = "FORMAT",
      description =
          "csv or hct for all events; text or oracle-general for the references of one stream.")
  private String format = "";

  @Option(names = "--out", paramLabel = "FILE", description = "Default: -, standard output.")
  private String out = Destination.STANDARD_OUTPUT;

  @Mixin private final OverwriteOption overwrite = new OverwriteOption();
  @Mixin private final LoadingOptions loading = new LoadingOptions();
  @Mixin private final SourceOptions source = new SourceOptions();

  @Override
  int run(Console console) {
    OutputKind kind =
        format.equalsIgnoreCase("csv") ? OutputKind.CSV_EXPORT : OutputKind.UNMARKED_EXPORT;
    var destination = new Destination(out, kind, overwrite.isGiven(), trace);
    Destination.checkAll(List.of(destination), List.of(trace), null);
    switch (format.toLowerCase(Locale.ROOT)) {
      case "csv" -> destination.writeText(console, text -> export(new EventCsv(text), console));
      case "hct" ->
          binary(destination, console)
              .write(console, bytes -> export(new EventHct(bytes), console));
      case "text" ->
          withStream(
              console,
              false,
              stream -> destination.writeText(console, text -> KeyLines.write(stream, text)));
      case "oracle-general", "oraclegeneral" -> {
        Destination checked = binary(destination, console);
        withStream(
            console,
            true,
            stream -> checked.write(console, bytes -> OracleGeneralRecords.write(stream, bytes)));
      }
      default -> throw new UsageException("--to must be csv, text, oracle-general or hct");
    }
    return ExitCodes.SUCCESS;
  }

  private static Destination binary(Destination destination, Console console) {
    if (destination.isStandardOutput() && console.showsOutput()) {
      throw new UsageException("this format is binary; give --out FILE, or a pipe");
    }
    return destination;
  }

  private void export(EventExport export, Console console) throws IOException {
    LoadOptions options = loading.toLoadOptions(false, List.of());
    if (options.sampleRate() < 1
        || !options.window().equals(LoadOptions.Window.WHOLE)
        || options.pageBytes() != LoadOptions.DEFAULT_PAGE_BYTES) {
      throw new UsageException(
          "--sample, --from, --until and --page-size apply only to text and oracle-general");
    }
    console.warn(export.write(source.open(trace, console), options.streams()));
  }

  private void withStream(Console console, boolean withTimesAndSizes, Consumer<References> writer) {
    LoadOptions options =
        loading.toLoadOptions(
            withTimesAndSizes, withTimesAndSizes ? List.of(Size.parse("1B")) : List.of());
    try (Spill spill = Spill.forThisHeap()) {
      Trace loaded = TraceLoader.load(source.open(trace, console), options, spill);
      List<References> streams = loaded.streamsWithLookups();
      if (streams.size() > 1) {
        throw new UsageException(
            "this format holds one stream; give --stream with one of "
                + streams.stream().map(References::name).collect(Collectors.joining(", ")));
      }
      writer.accept(streams.get(0));
      console.warn(loaded.warnings());
      console.warn(whatIsLost(streams.get(0)));
    }
  }

  private static List<String> whatIsLost(References stream) {
    List<String> warnings = new ArrayList<>();
    References.Counts counts = stream.counts();
    if (counts.puts() + counts.removals() > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "this format holds only references, so %,d puts or writes and %,d removals were left out",
              counts.puts(),
              counts.removals()));
    }
    if (counts.unfilledMisses() > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%,d lookups loaded nothing, but in this format every miss loads",
              counts.unfilledMisses()));
    }
    if (stream.sample().isPartial()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "this is a sample of the keys; multiply cache sizes by %.4g when you replay it",
              stream.sample().rate()));
    }
    return warnings;
  }
}
