package dev.hitcurve.report.storage.sheet;

import com.google.common.base.CaseFormat;
import dev.hitcurve.storage.StorageAnalysis;

/** The tables of a {@link StorageAnalysis}. Each is an array in JSON, and can be had as CSV. */
public enum StorageTable {
  SIZES,
  DEVICES,
  FILES,
  DIRECTORIES,
  UNBUFFERED,
  PAGE_SIZES,
  TIERS,
  BUDGET_SPLITS,
  WONDERS,
  DESIGNS,
  RAM_SPLITS;

  /** The name that users type. */
  @Override
  public String toString() {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_HYPHEN, name());
  }

  public String jsonName() {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, name());
  }

  public Sheet<?> of(StorageAnalysis analysis) {
    return switch (this) {
      case SIZES -> CostSheets.sizes(analysis);
      case DEVICES -> CostSheets.devices(analysis);
      case FILES -> FileSheets.files(analysis);
      case DIRECTORIES -> FileSheets.directories(analysis);
      case UNBUFFERED -> FileSheets.unbuffered(analysis);
      case PAGE_SIZES -> FileSheets.pageSizes(analysis);
      case TIERS -> TierSheets.roles(analysis);
      case BUDGET_SPLITS -> TierSheets.budget(analysis);
      case WONDERS -> TierSheets.wonders(analysis);
      case DESIGNS -> TierSheets.designs(analysis);
      case RAM_SPLITS -> TierSheets.ramSplits(analysis);
    };
  }
}
