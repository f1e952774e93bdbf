package dev.hitcurve.api;

/** How far a stream's answer can be believed, from least to most. */
public enum ConfidenceLevel {
  LOW,
  MEDIUM,
  /** The replay was checked against the real cache, and matches it. */
  HIGH
}
