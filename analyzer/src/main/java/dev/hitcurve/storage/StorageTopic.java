package dev.hitcurve.storage;

/** The parts of a report on storage that are there only when they are asked for. */
public enum StorageTopic {
  /** Also the sizes that change nothing. */
  EVERY_SIZE,
  DEVICES,
  FILES,
  PAGE_SIZES,
  TIERS,
  BUDGET,
  DESIGNS
}
