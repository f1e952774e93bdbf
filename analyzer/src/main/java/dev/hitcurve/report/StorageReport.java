package dev.hitcurve.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.report.form.Report;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.json.Json;
import dev.hitcurve.report.storage.HardwareReport;
import dev.hitcurve.report.storage.StorageJson;
import dev.hitcurve.report.storage.StorageText;
import dev.hitcurve.report.storage.sheet.StorageTable;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.StorageTopic;
import dev.hitcurve.storage.TraceStorageAnalysis;
import dev.hitcurve.storage.device.Device;
import dev.hitcurve.storage.device.Hardware;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code storage}. {@code table} is the one that CSV gets, and the terminal gets
 * {@code topics}.
 */
public record StorageReport(
    List<TraceStorageAnalysis> studies,
    Hardware hardware,
    StorageTable table,
    Set<StorageTopic> topics)
    implements Report {
  /** A stream with fewer requests than this, beside one with this many times more, gets a line. */
  private static final int FEW = 100;

  @Override
  public void print(Terminal terminal) {
    for (TraceStorageAnalysis study : studies) {
      for (StorageAnalysis analysis : study.streams()) {
        String name = analysis.stream().name();
        terminal.heading(
            studies.size() == 1 || study.trace().endsWith(name)
                ? name
                : name + " in " + study.trace());
        long requests = requests(analysis);
        if (requests < FEW
            && study.streams().stream().anyMatch(other -> requests(other) > FEW * requests)) {
          terminal.text(
              "Too little traffic to matter to a device; --stream shows it all the same.");
        } else {
          StorageText.print(terminal, analysis, topics);
        }
        terminal.blank();
      }
    }
    terminal.heading("Devices");
    HardwareReport.print(terminal, devices(), hardware.store().raid());
    if (!topics.contains(StorageTopic.DEVICES)) {
      terminal.blank();
      terminal.text(
          "For more: --flash SIZE adds a tier, --designs compares flash caches, and --full shows those with other devices, files and page sizes.");
    }
  }

  /** Those that the text speaks of. */
  private List<Device> devices() {
    List<Device> devices = new ArrayList<>(List.of(hardware.ram(), hardware.store().device()));
    if (topics.contains(StorageTopic.TIERS) || topics.contains(StorageTopic.DESIGNS)) {
      devices.add(hardware.flash());
    }
    if (topics.contains(StorageTopic.DEVICES)) {
      devices.addAll(hardware.alternatives());
    }
    studies.stream()
        .flatMap(study -> study.streams().stream())
        .filter(analysis -> !analysis.sampleHidesTheRemedy())
        .flatMap(analysis -> Stream.ofNullable(analysis.recommendation()))
        .forEach(advice -> devices.add(advice.option().store().device()));
    return devices;
  }

  private static long requests(StorageAnalysis analysis) {
    return analysis.stream().references() + analysis.stream().puts();
  }

  @Override
  public Table csv() {
    var csv =
        new Table(
            framed("stream", table.of(studies.get(0).streams().get(0)).csvHeaders(), "trace"));
    for (TraceStorageAnalysis study : studies) {
      for (StorageAnalysis analysis : study.streams()) {
        for (List<@Nullable Object> row : table.of(analysis).csvRows()) {
          row.add(0, analysis.stream().name());
          row.add(study.trace());
          csv.addRow(row);
        }
      }
    }
    return csv;
  }

  @Override
  public void json(ObjectNode root) {
    ArrayNode streams = root.putArray("streams");
    for (TraceStorageAnalysis study : studies) {
      for (StorageAnalysis analysis : study.streams()) {
        StorageJson.write(
            Json.stream(streams.addObject(), study.trace(), analysis.stream()), analysis);
      }
    }
  }

  @Override
  public List<String> warnings() {
    return studies.stream()
        .flatMap(
            study ->
                study.warnings().stream()
                    .map(warning -> studies.size() == 1 ? warning : study.trace() + ": " + warning))
        .toList();
  }

  private static List<String> framed(String first, List<String> headers, String last) {
    return Stream.of(List.of(first), headers, List.of(last)).flatMap(List::stream).toList();
  }
}
