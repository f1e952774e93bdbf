package dev.hitcurve.model;

import dev.hitcurve.trace.Attributes;

/** What a stream's keys stand for. */
public enum StreamKind {
  CACHE(Attributes.KIND_CACHE),
  PAGES(Attributes.KIND_PAGES);

  private final String label;

  StreamKind(String label) {
    this.label = label;
  }

  public static StreamKind of(Description stream) {
    return PAGES.label.equals(stream.text(Attributes.KIND)) ? PAGES : CACHE;
  }

  public String label() {
    return label;
  }
}
