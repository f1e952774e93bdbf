package dev.hitcurve.report.storage;

import com.google.common.base.CaseFormat;
import dev.hitcurve.storage.StorageAnalysis;
import dev.hitcurve.storage.files.FileAnalysis;
import java.util.Optional;

/** The questions that a {@link StorageAnalysis} answers in plain sentences. */
enum StorageQuestion {
  RECOMMENDATION,
  BREAK_EVEN,
  ACCESS_TIME,
  TRAFFIC,
  FILES,
  UNBUFFERED,
  PAGE_SIZES,
  TIERS,
  BUDGET,
  WONDERS,
  DESIGNS;

  String jsonName() {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, name());
  }

  /** Empty if the question does not apply to the stream. */
  Optional<String> about(StorageAnalysis analysis) {
    var phrases = new StoragePhrases(analysis);
    var cost = new CostSentences(analysis, phrases);
    var use = new FileSentences(analysis, phrases);
    var tier = new TierSentences(analysis, phrases);
    Optional<FileAnalysis> files = Optional.ofNullable(analysis.files());
    boolean reads = analysis.stream().references() > 0;
    return switch (this) {
      case RECOMMENDATION ->
          Optional.ofNullable(analysis.recommendation())
              .map(new RecommendationSentences(analysis, phrases)::of);
      case BREAK_EVEN -> Optional.of(cost.breakEven()).filter(answer -> reads);
      case ACCESS_TIME -> Optional.of(cost.accessTime());
      case TRAFFIC -> Optional.of(cost.traffic());
      case FILES -> files.map(FileAnalysis::files).map(use::files);
      case UNBUFFERED ->
          files
              .map(FileAnalysis::unbuffered)
              .filter(found -> !found.isEmpty())
              .map(use::unbuffered);
      case PAGE_SIZES ->
          files
              .map(FileAnalysis::pageSizes)
              .filter(sizes -> sizes.size() > 1 && sizes.get(0).misses() > 0)
              .map(use::pageSizes);
      case TIERS -> Optional.ofNullable(analysis.tiers()).map(tier::tiers);
      case BUDGET -> Optional.ofNullable(analysis.tiers()).filter(tiers -> reads).map(tier::budget);
      case WONDERS ->
          Optional.ofNullable(analysis.flash()).filter(flash -> reads).map(tier::wonders);
      case DESIGNS ->
          Optional.ofNullable(analysis.flash()).filter(flash -> reads).map(tier::designs);
    };
  }
}
