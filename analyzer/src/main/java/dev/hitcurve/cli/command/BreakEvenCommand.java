package dev.hitcurve.cli.command;

import dev.hitcurve.cli.console.Console;
import dev.hitcurve.cli.console.ExitCodes;
import dev.hitcurve.cli.option.Converters;
import dev.hitcurve.cli.option.DeviceOptions;
import dev.hitcurve.cli.option.OutputOptions;
import dev.hitcurve.report.BreakEvenReport;
import dev.hitcurve.storage.StorageAnalysis;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "break-even",
    description =
        "Say how often a page must be used for RAM to cost less than reading it: the five-minute rule. 'storage' applies it to a trace.",
    footer = "%nExample:  hitcurve break-even --preset 2007-sata --page-size 4KiB,64KiB")
public final class BreakEvenCommand extends Subcommand {
  @Option(
      names = "--page-size",
      split = ",",
      paramLabel = "BYTES",
      converter = Converters.PageSize.class,
      description = "Page sizes. Default: 1KiB,4KiB,16KiB,64KiB,256KiB.")
  private List<Long> pageSizes = new ArrayList<>();

  @Mixin private final DeviceOptions devices = new DeviceOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Override
  int run(Console console) {
    output.check(devices.inputsWith(List.of()));
    output.write(
        console,
        new BreakEvenReport(
            devices.hardware(), pageSizes.isEmpty() ? StorageAnalysis.PAGE_SIZES : pageSizes));
    return ExitCodes.SUCCESS;
  }
}
