package dev.hitcurve.report.storage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.report.storage.sheet.StorageTable;
import dev.hitcurve.storage.Recommendation;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.cost.CostCurve;
import dev.hitcurve.storage.files.FileAnalysis;
import dev.hitcurve.storage.tier.TierAnalysis;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code storage} object of a stream. */
public final class StorageJson {
  /** A trace may have millions of files; CSV has them all. */
  private static final int MOST_ROWS = 200;

  private StorageJson() {}

  /** Adds {@code storage} to a stream's object. */
  public static void write(ObjectNode stream, @Nullable StorageAnalysis analysis) {
    if (analysis == null) {
      stream.putNull("storage");
      return;
    }
    FileAnalysis files = analysis.files();
    TierAnalysis tiers = analysis.tiers();
    ObjectNode node =
        stream
            .putObject("storage")
            .put("policy", analysis.policy().label())
            .put("estimated", analysis.stream().sampled())
            .put("entryBytes", analysis.entryBytes())
            .put("readAheadBytes", analysis.readAheadBytes())
            .put("memoryBytes", analysis.cost().chosen().load().bytes())
            .put("fileCount", files == null ? 0 : files.files().size())
            .put("directoryCount", files == null ? 0 : files.directories().size())
            .put("budgetDollars", tiers == null ? null : (Double) tiers.budgetDollars());
    ObjectNode answers = node.putObject("answers");
    for (StorageQuestion answer : StorageQuestion.values()) {
      answers.put(answer.jsonName(), answer.about(analysis).orElse(null));
    }
    Recommendation advice = analysis.recommendation();
    if (advice == null || analysis.sampleHidesTheRemedy()) {
      node.putNull("recommendation");
    } else {
      node.putObject("recommendation")
          .put("kind", advice.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'))
          .put("memoryBytes", advice.option().load().bytes())
          .put("device", advice.option().store().label());
    }
    breakEven(node.putObject("breakEven"), analysis.cost());
    ObjectNode hardware = node.putObject("hardware");
    HardwareReport.json(hardware, analysis.hardware());
    if (tiers != null) {
      HardwareReport.json(hardware.putObject("flash"), analysis.hardware().flash());
      HardwareReport.json(hardware.putObject("disk"), analysis.hardware().store());
    }
    for (StorageTable table : StorageTable.values()) {
      table
          .of(analysis)
          .json(
              node.putArray(table.jsonName()),
              table == StorageTable.SIZES ? Integer.MAX_VALUE : MOST_ROWS);
    }
  }

  private static void breakEven(ObjectNode node, CostCurve cost) {
    Optional<CostCurve.Payback> payback = Optional.ofNullable(cost.payback());
    node.put("seconds", cost.intervalSeconds())
        .put("traceSeconds", cost.traceSeconds())
        .put("cheapestBytes", payback.map(found -> found.cheapest().load().bytes()).orElse(null))
        .put("quickReuseShare", payback.map(found -> found.reuse().share()).orElse(null))
        .put("quickReuseBytes", payback.map(found -> found.reuse().bytes()).orElse(null));
  }
}
