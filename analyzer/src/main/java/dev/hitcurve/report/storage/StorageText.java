package dev.hitcurve.report.storage;

import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.storage.sheet.Sheet;
import dev.hitcurve.report.storage.sheet.StorageTable;
import dev.hitcurve.storage.StorageAnalysis;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link StorageAnalysis} on a terminal: each answer, then the table behind it. */
public final class StorageText {
  private static final int FILES_IN_BRIEF = 5;
  private static final int FILES_IN_FULL = 15;

  private final Terminal terminal;
  private final StorageAnalysis analysis;

  private StorageText(Terminal terminal, StorageAnalysis analysis) {
    this.terminal = terminal;
    this.analysis = analysis;
  }

  /** The few lines that go with a stream's analysis. They start with a blank one. */
  public static void printBrief(Terminal terminal, @Nullable StorageAnalysis analysis) {
    if (analysis != null) {
      var text = new StorageText(terminal, analysis);
      text.files(FILES_IN_BRIEF);
      text.say(StorageQuestion.ACCESS_TIME, StorageQuestion.TRAFFIC);
      text.say(StorageQuestion.BREAK_EVEN);
      terminal.text("'hitcurve storage' compares devices, page sizes and tiers.");
    }
  }

  public static void printAll(Terminal terminal, StorageAnalysis analysis) {
    var text = new StorageText(terminal, analysis);
    terminal.text(StorageQuestion.ACCESS_TIME.about(analysis).orElseThrow());
    text.section(StorageQuestion.BREAK_EVEN, StorageTable.SIZES);
    terminal.text(
        "Misses under %s; mean and p99 are access times; busy is the time that %s needs at full load%s."
            .formatted(
                analysis.policy().label(),
                analysis.hardware().store().label(),
                analysis.readAheadBytes() == null && analysis.stream().puts() > 0
                    ? ", without writes"
                    : ""));
    terminal.blank();
    terminal.text(
        "With " + new StoragePhrases(analysis).memory() + " of memory (--ram) on each device:");
    StorageTable.DEVICES.of(analysis).print(terminal);
    text.say(StorageQuestion.TRAFFIC);
    text.files(FILES_IN_FULL);
    text.section(StorageQuestion.PAGE_SIZES, StorageTable.PAGE_SIZES);
    text.section(StorageQuestion.TIERS, StorageTable.TIERS);
    text.section(StorageQuestion.BUDGET, StorageTable.BUDGET_SPLITS);
    text.say(StorageQuestion.WONDERS, StorageQuestion.DESIGNS);
    StorageTable.DESIGNS.of(analysis).print(terminal);
    StorageTable.RAM_SPLITS.of(analysis).print(terminal);
    if (analysis.stream().sampled()) {
      terminal.blank();
      terminal.text(
          "~ Estimated from "
              + Numbers.threeDigits(100 * analysis.stream().sampleRate())
              + "% of the keys, with every miss priced as random.");
    }
  }

  private void files(int mostRows) {
    if (say(StorageQuestion.FILES)) {
      StorageTable.FILES.of(analysis).print(terminal, mostRows);
      Sheet<?> directories = StorageTable.DIRECTORIES.of(analysis);
      if (directories.size() > 1 && directories.size() < StorageTable.FILES.of(analysis).size()) {
        directories.print(terminal, mostRows);
      }
    }
    if (say(StorageQuestion.UNBUFFERED)) {
      StorageTable.UNBUFFERED.of(analysis).print(terminal, mostRows);
    }
  }

  private void section(StorageQuestion answer, StorageTable table) {
    if (say(answer)) {
      table.of(analysis).print(terminal);
    }
  }

  /** Prints a paragraph, and returns whether there was anything to say. */
  private boolean say(StorageQuestion... answers) {
    String paragraph =
        Stream.of(answers)
            .flatMap(answer -> answer.about(analysis).stream())
            .collect(Collectors.joining(" "));
    if (!paragraph.isEmpty()) {
      terminal.blank();
      terminal.text(paragraph);
    }
    return !paragraph.isEmpty();
  }
}
