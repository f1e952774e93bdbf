package dev.hitcurve.report.storage;

import dev.hitcurve.report.form.Numbers;
import dev.hitcurve.report.storage.sheet.NumberStyle;
import dev.hitcurve.storage.StorageAnalysis;

/** Parts of sentences about one stream. */
public record StoragePhrases(StorageAnalysis analysis) {
  /** A result, marked if it comes from a sample. */
  String figure(NumberStyle unit, Number value) {
    return Numbers.about(analysis.stream().sampled()) + unit.format(value.doubleValue());
  }

  public static String bytes(long bytes) {
    return Numbers.bytes((double) bytes);
  }

  String memory() {
    return bytes(analysis.cost().chosen().load().bytes());
  }

  String store() {
    return analysis.hardware().store().label();
  }

  String entries() {
    return analysis.files() == null ? "objects" : "pages";
  }
}
