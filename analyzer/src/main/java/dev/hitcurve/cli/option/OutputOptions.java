package dev.hitcurve.cli.option;

import dev.hitcurve.advice.chart.StreamCharts;
import dev.hitcurve.cli.console.Console;
import dev.hitcurve.cli.output.DefaultPage;
import dev.hitcurve.cli.output.Destination;
import dev.hitcurve.cli.output.OutputKind;
import dev.hitcurve.report.csv.Csv;
import dev.hitcurve.report.form.Report;
import dev.hitcurve.report.html.HtmlPage;
import dev.hitcurve.report.json.Json;
import dev.hitcurve.support.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a report goes, and in which forms. */
public final class OutputOptions {
  @Option(
      names = "--csv",
      arity = "0..1",
      fallbackValue = Destination.STANDARD_OUTPUT,
      paramLabel = "FILE",
      description = "Write CSV to a file, or in place of the text with - or no file.")
  private @Nullable String csv;

  @Option(
      names = "--json",
      arity = "0..1",
      fallbackValue = Destination.STANDARD_OUTPUT,
      paramLabel = "FILE",
      description = "Write JSON to a file, or in place of the text with - or no file.")
  private @Nullable String json;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description =
          "Write a report with charts, as one file that works offline; - is standard output. demo, run and attach write one beside the trace by default.")
  private @Nullable String html;

  @Mixin public final OverwriteOption overwrite = new OverwriteOption();

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec owner;

  private boolean announcesHtml;

  /** Writes a page even if none was asked for, and says where it is. */
  void writeHtmlBeside(Path trace) {
    html = html != null ? html : DefaultPage.beside(trace, destinations());
    announcesHtml = !html.equals(Destination.STANDARD_OUTPUT);
  }

  public boolean wantsOnlyText() {
    return destinations().isEmpty();
  }

  boolean wantsHtml() {
    return html != null;
  }

  /** In {@code --json app.hct} with nothing after it, the word is the input and not an output. */
  public List<String> inputsAmong(List<String> parameters, String label) {
    if (!parameters.isEmpty()) {
      return parameters;
    }
    String taken = csv != null ? csv : json;
    if (taken == null
        || taken.equals(Destination.STANDARD_OUTPUT)
        || (csv != null && json != null)) {
      throw new UsageException("missing " + label + " (see --help)");
    }
    csv = csv == null ? null : Destination.STANDARD_OUTPUT;
    json = json == null ? null : Destination.STANDARD_OUTPUT;
    return List.of(taken);
  }

  public boolean takesStandardOutput() {
    return destinations().stream().anyMatch(Destination::isStandardOutput);
  }

  public void check(List<String> inputs) {
    check(inputs, null);
  }

  /** {@code recording} is a trace that will be written before the report. */
  void check(List<String> inputs, @Nullable Path recording) {
    Destination.checkAll(destinations(), inputs, recording);
  }

  public void write(Console console, Report report) {
    write(console, report, List.of());
  }

  void write(Console console, Report report, List<StreamCharts> charts) {
    console.warn(report.warnings());
    if (takesStandardOutput()) {
      console.warn(report.caveats());
    } else {
      Destination.standardOutput().writeText(console, out -> report.print(console.terminal(out)));
    }
    if (csv != null) {
      to(csv, OutputKind.CSV_REPORT).writeText(console, out -> Csv.write(report.csv(), out));
    }
    if (json != null) {
      to(json, OutputKind.JSON_REPORT).writeText(console, out -> Json.write(report, out));
    }
    if (html != null) {
      to(html, OutputKind.HTML_REPORT)
          .writeText(console, out -> HtmlPage.write(command(), report, charts, out));
      if (announcesHtml) {
        console.note("the report with charts is " + html);
      }
    }
  }

  /** The commands that end in an analysis hold these options in a mixin, which has no name. */
  private String command() {
    return owner == null || owner.parent() == null ? "analyze" : owner.name();
  }

  private List<Destination> destinations() {
    return Stream.of(
            Optional.ofNullable(csv).map(name -> to(name, OutputKind.CSV_REPORT)),
            Optional.ofNullable(json).map(name -> to(name, OutputKind.JSON_REPORT)),
            Optional.ofNullable(html).map(name -> to(name, OutputKind.HTML_REPORT)))
        .flatMap(Optional::stream)
        .toList();
  }

  private Destination to(String name, OutputKind kind) {
    return new Destination(name, kind, overwrite.isGiven(), null);
  }
}
