package dev.hitcurve.cli.command;

import dev.hitcurve.cli.console.Console;
import dev.hitcurve.cli.console.ExitCodes;
import dev.hitcurve.cli.option.Converters;
import dev.hitcurve.cli.option.DeviceOptions;
import dev.hitcurve.cli.option.LoadingOptions;
import dev.hitcurve.cli.option.MainOptions;
import dev.hitcurve.cli.option.OutputOptions;
import dev.hitcurve.cli.option.ReplayOptions;
import dev.hitcurve.cli.option.SourceOptions;
import dev.hitcurve.cli.option.TierOptions;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.replay.policy.PolicySpec;
import dev.hitcurve.replay.size.Size;
import dev.hitcurve.report.StorageReport;
import dev.hitcurve.report.storage.sheet.StorageTable;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.StorageTopic;
import dev.hitcurve.storage.TraceStorageAnalysis;
import dev.hitcurve.support.UsageException;
import dev.hitcurve.support.Workers;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "storage",
    description =
        "Say whether a device keeps up with a trace, how long its reads take, and how much memory or flash to put in front of it.",
    footer = "%nExample:  hitcurve storage app.hct --device disk --ram 2GiB --flash 100GiB")
@MainOptions({"--device", "--ram", "--flash", "--full"})
public final class StorageCommand extends Subcommand {
  @Parameters(paramLabel = "TRACE", description = "Trace files or folders; - is standard input.")
  private List<String> traces = new ArrayList<>();

  @Mixin private final DeviceOptions devices = new DeviceOptions();
  @Mixin private final TierOptions tiers = new TierOptions();

  @Option(
      names = "--policy",
      paramLabel = "POLICY",
      description = "The policy of the cache that is priced. Default: linux for files, else lru.")
  private @Nullable PolicySpec policy;

  @Option(
      names = "--size",
      split = ",",
      paramLabel = "SIZE",
      description = "Sizes to price it at. Default: round sizes up to all keys.")
  private List<Size> sizes = new ArrayList<>();

  @Option(
      names = "--page-sizes",
      split = ",",
      paramLabel = "BYTES",
      converter = Converters.PageSize.class,
      description = "Page sizes to compare at equal memory. Default: 1KiB,4KiB,16KiB,64KiB,256KiB.")
  private List<Long> pageSizes = new ArrayList<>();

  @Option(
      names = "--full",
      description = "Also show other devices, files, page sizes, tiers and designs.")
  private boolean full;

  @Mixin private final SourceOptions source = new SourceOptions();
  @Mixin private final LoadingOptions loading = new LoadingOptions();
  @Mixin private final ReplayOptions replay = new ReplayOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description = "The table that --csv writes: ${COMPLETION-CANDIDATES}. Default: sizes.")
  private StorageTable table = StorageTable.SIZES;

  @Override
  int run(Console console) {
    List<String> names = output.inputsAmong(traces, "TRACE");
    output.check(devices.inputsWith(names));
    TraceStorageAnalysis.Request request = request();
    // A size in bytes makes the loader keep the objects' sizes.
    LoadOptions options = loading.toLoadOptions(true, List.of(Size.parse("1B")));
    List<TraceStorageAnalysis> studies = new ArrayList<>();
    try (Workers workers = replay.workers(console)) {
      for (TraceSource each : source.recordingsForDevice(console).all(names)) {
        try (Spill spill = Spill.forThisHeap()) {
          studies.add(
              TraceStorageAnalysis.of(TraceLoader.load(each, options, spill), request, workers));
        }
      }
    }
    output.write(console, new StorageReport(studies, request.hardware(), table, shown()));
    return ExitCodes.SUCCESS;
  }

  private TraceStorageAnalysis.Request request() {
    Conditions conditions = replay.conditions();
    if (conditions.admission() != null || conditions.ways() != Conditions.FULLY_ASSOCIATIVE) {
      throw new UsageException(
          "tiers have no sets or admission filter; --ways and --admit go with simulate");
    }
    return new TraceStorageAnalysis.Request(
        policy,
        sizes,
        pageSizes.isEmpty() ? StorageAnalysis.PAGE_SIZES : pageSizes,
        tiers.plan(),
        devices.hardware(tiers.flashDevice),
        conditions,
        output.wantsOnlyText() ? shown() : EnumSet.allOf(StorageTopic.class));
  }

  private Set<StorageTopic> shown() {
    Set<StorageTopic> topics = tiers.topics();
    if (full) {
      topics.addAll(EnumSet.complementOf(EnumSet.of(StorageTopic.EVERY_SIZE, StorageTopic.BUDGET)));
    }
    if (!sizes.isEmpty()) {
      topics.add(StorageTopic.EVERY_SIZE);
    }
    if (!pageSizes.isEmpty()) {
      topics.add(StorageTopic.PAGE_SIZES);
    }
    return topics;
  }
}
