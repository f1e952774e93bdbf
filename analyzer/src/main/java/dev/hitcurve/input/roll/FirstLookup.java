package dev.hitcurve.input.roll;

import dev.hitcurve.input.TraceSource;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.util.Map;

/** Reads a trace only as far as its first lookup. */
final class FirstLookup implements TraceSink {
  private static final class Found extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private FirstLookup() {}

  static boolean isIn(TraceSource source) {
    try {
      source.read(new FirstLookup());
      return false;
    } catch (Found e) {
      return true;
    }
  }

  @Override
  public void describe(Subject subject, int id, Map<String, String> attributes) {}

  @Override
  public void event(Event event) {
    if (event.op == Op.GET || event.op == Op.READ || event.op == Op.MAPPED_READ) {
      throw new Found();
    }
  }
}
