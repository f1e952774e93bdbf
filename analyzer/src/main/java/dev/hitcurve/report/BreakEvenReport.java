package dev.hitcurve.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.report.form.Report;
import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.storage.HardwareReport;
import dev.hitcurve.report.storage.StoragePhrases;
import dev.hitcurve.report.storage.sheet.NumberStyle;
import dev.hitcurve.report.storage.sheet.Sheet;
import dev.hitcurve.storage.device.Hardware;
import dev.hitcurve.storage.device.Store;
import java.util.List;

/** The result of {@code break-even}. */
public record BreakEvenReport(Hardware hardware, List<Long> pageSizes) implements Report {
  @Override
  public void print(Terminal terminal) {
    terminal.text(answer());
    intervals().print(terminal);
    HardwareReport.print(
        terminal, List.of(hardware.ram(), hardware.store().device()), hardware.store().raid());
  }

  @Override
  public Table csv() {
    var table = new Table("page_bytes", "seconds");
    pageSizes.forEach(bytes -> table.add(bytes, seconds(bytes)));
    return table;
  }

  @Override
  public void json(ObjectNode root) {
    root.put("answer", answer());
    intervals().json(root.putArray("intervals"), pageSizes.size());
    HardwareReport.json(root.putObject("hardware"), hardware);
  }

  private String answer() {
    long page =
        pageSizes.contains(LoadOptions.DEFAULT_PAGE_BYTES)
            ? LoadOptions.DEFAULT_PAGE_BYTES
            : pageSizes.get(0);
    return "Keep a page of %s in RAM if it is used at least every %s; otherwise reading it from %s costs less."
        .formatted(
            StoragePhrases.bytes(page),
            NumberStyle.SECONDS.format(seconds(page)),
            hardware.store().label());
  }

  private Sheet<Long> intervals() {
    Store store = hardware.store();
    return new Sheet<>(pageSizes, false)
        .exact("pageBytes", "page", NumberStyle.BYTES, bytes -> bytes)
        .shown("seconds", "seconds", this::seconds, bytes -> NumberStyle.number(seconds(bytes)))
        .shown(
            "accessesPerSecond",
            "accesses a second",
            bytes -> store.readsPerSecond((double) bytes),
            bytes -> NumberStyle.number(store.readsPerSecond((double) bytes)))
        .exact(
            "dollarsPerAccessASecond",
            "price of one a second",
            NumberStyle.DOLLARS,
            bytes -> store.dollarsPerAccessASecond((double) bytes));
  }

  private double seconds(long pageBytes) {
    return hardware.breakEvenSeconds((double) pageBytes);
  }
}
