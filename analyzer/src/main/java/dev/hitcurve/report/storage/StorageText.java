package dev.hitcurve.report.storage;

import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.storage.sheet.CostSheets;
import dev.hitcurve.report.storage.sheet.Sheet;
import dev.hitcurve.report.storage.sheet.StorageTable;
import dev.hitcurve.storage.Recommendation;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.StorageTopic;
import dev.hitcurve.storage.cost.CostCurve;
import dev.hitcurve.storage.cost.Priced;
import dev.hitcurve.storage.cost.Service;
import dev.hitcurve.storage.tier.FlashAnalysis;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link StorageAnalysis} on a terminal: each answer, the table behind it, and its legend. */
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
      text.unbuffered(FILES_IN_BRIEF);
      text.say(StorageQuestion.ACCESS_TIME, StorageQuestion.TRAFFIC);
      text.say(StorageQuestion.BREAK_EVEN);
      terminal.text(
          "That weighs hardware prices alone, and leaves the advice as it is. 'hitcurve storage --full' compares devices, page sizes and tiers.");
    }
  }

  /** What a device that the user named makes of the misses. It starts with a blank line. */
  public static void printDevice(Terminal terminal, @Nullable StorageAnalysis analysis) {
    if (analysis != null) {
      new StorageText(terminal, analysis).say(StorageQuestion.ACCESS_TIME, StorageQuestion.TRAFFIC);
    }
  }

  public static void print(Terminal terminal, StorageAnalysis analysis, Set<StorageTopic> topics) {
    var text = new StorageText(terminal, analysis);
    terminal.item(
        "", StorageQuestion.RECOMMENDATION.about(analysis).orElseThrow(), Terminal.Style.STRONG);
    text.sizes(topics.contains(StorageTopic.EVERY_SIZE));
    for (StorageTopic topic : topics) {
      text.topic(topic);
    }
    if (analysis.stream().sampled()) {
      terminal.blank();
      terminal.text(
          "~ Estimated from "
              + Numbers.threeDigits(100 * analysis.stream().sampleRate())
              + "% of the keys. Every access is priced as random, and only long queues show.");
    }
  }

  private void sizes(boolean all) {
    if (analysis.stream().references() == 0) {
      say(StorageQuestion.TRAFFIC);
      return;
    }
    Service service = analysis.cost().chosen().service();
    Recommendation advice = Objects.requireNonNull(analysis.recommendation());
    boolean toldAlready =
        service.pace() == Service.Pace.OVERLOADED
            || (service.pace() == Service.Pace.KEEPS_UP
                && service.equals(advice.option().service()));
    if (toldAlready) {
      say(StorageQuestion.TRAFFIC);
    } else {
      say(StorageQuestion.ACCESS_TIME, StorageQuestion.TRAFFIC);
    }
    terminal.blank();
    terminal.text(
        "With the policy '%s' in front of %s, and each size of memory (--ram is %s):"
            .formatted(
                analysis.policy().label(),
                analysis.hardware().store().label(),
                new StoragePhrases(analysis).memory()));
    CostSheets.sizes(analysis)
        .over(all ? analysis.cost().points() : tellingSizes())
        .print(terminal);
    legend(Legends.sizes(analysis));
  }

  /** Leaves out a size that is next to none, and one that changes nothing between two others. */
  private List<Priced> tellingSizes() {
    CostCurve cost = analysis.cost();
    CostCurve.Payback payback = cost.payback();
    List<Priced> points = new ArrayList<>(cost.points());
    if (payback != null && payback.negligible() && !payback.cheapest().equals(cost.chosen())) {
      points.remove(payback.cheapest());
    }
    List<Priced> telling = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Priced point = points.get(i);
      if (i == 0
          || i == points.size() - 1
          || point.equals(cost.chosen())
          || !point.service().equals(points.get(i - 1).service())) {
        telling.add(point);
      }
    }
    return telling;
  }

  private void topic(StorageTopic topic) {
    FlashAnalysis flash = analysis.flash();
    switch (topic) {
      case EVERY_SIZE -> {}
      case DEVICES -> {
        say(StorageQuestion.BREAK_EVEN);
        terminal.blank();
        terminal.text(Legends.DEVICES);
        StorageTable.DEVICES.of(analysis).print(terminal);
      }
      case FILES -> {
        if (StorageTable.FILES.of(analysis).size() > 1) {
          files(FILES_IN_FULL);
          legend(Legends.FILES);
        }
        unbuffered(FILES_IN_FULL);
      }
      case PAGE_SIZES ->
          section(StorageQuestion.PAGE_SIZES, StorageTable.PAGE_SIZES, Legends.PAGE_SIZES);
      case TIERS -> section(StorageQuestion.TIERS, StorageTable.TIERS, Legends.TIERS);
      case BUDGET -> section(StorageQuestion.BUDGET, StorageTable.BUDGET_SPLITS, Legends.BUDGET);
      case DESIGNS -> {
        if (flash != null && say(StorageQuestion.WONDERS, StorageQuestion.DESIGNS)) {
          StorageTable.DESIGNS.of(analysis).print(terminal);
          legend(Legends.designs(flash));
          terminal.blank();
          terminal.text(Legends.RAM_SPLITS);
          StorageTable.RAM_SPLITS.of(analysis).print(terminal);
        }
      }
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
  }

  private void unbuffered(int mostRows) {
    if (say(StorageQuestion.UNBUFFERED)) {
      StorageTable.UNBUFFERED.of(analysis).print(terminal, mostRows);
    }
  }

  private void section(StorageQuestion answer, StorageTable table, String legend) {
    if (say(answer)) {
      table.of(analysis).print(terminal);
      legend(legend);
    }
  }

  private void legend(String text) {
    terminal.blank();
    terminal.text(text);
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
