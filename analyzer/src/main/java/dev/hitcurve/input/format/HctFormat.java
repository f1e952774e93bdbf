package dev.hitcurve.input.format;

import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.reader.TraceFormat;
import dev.hitcurve.input.roll.Seams;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.ReadSummary;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceReader;
import dev.hitcurve.trace.TraceSink;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.input.BoundedInputStream;

/** Hitcurve's own recordings. */
final class HctFormat implements TraceFormat {
  @Override
  public String name() {
    return "hct";
  }

  @Override
  public Evidence evidence(FirstBytes sample, ReadOptions options) {
    return TraceReader.recognizes(sample.bytes())
        ? Evidence.SIGNATURE
        : Evidence.NAME.onlyIf(sample.hasExtension("hct"));
  }

  @Override
  public void read(Input input, TraceSink sink) throws IOException {
    BoundedInputStream in = BoundedInputStream.builder().setInputStream(input.bytes()).get();
    // Whoever joins several files brings the seams.
    Seams seams = sink instanceof Seams given ? given : new Seams(sink);
    var described = new DescribedStreams(seams);
    ReadSummary summary;
    try {
      summary =
          input.options().skipBad()
              ? TraceReader.readSkippingDamage(in, described)
              : TraceReader.read(in, seams);
    } catch (InputException e) {
      throw new InputException(
          "the chunk that ends at byte " + in.getCount() + ": " + e.getMessage(), e);
    }
    if (!seams.equals(sink)) {
      seams.finish();
    }
    if (summary.damagedChunks() > 0) {
      input.warn(
          String.format(
              Locale.ROOT,
              "skipped %,d damaged %s of %,d bytes; %,d events were read",
              summary.damagedChunks(),
              summary.damagedChunks() == 1 ? "chunk" : "chunks",
              summary.damagedBytes(),
              summary.events()));
    }
    if (described.orphans > 0) {
      input.warn(
          String.format(
              Locale.ROOT,
              "skipped %,d events of streams whose description was lost",
              described.orphans));
    }
    if (!summary.finished()) {
      input.warn(cutShort(summary, seams.sinceStart(summary.lastTimeNanos())));
    }
  }

  private static String cutShort(ReadSummary summary, long lastNanos) {
    String cut =
        summary.cutBytes() == 0
            ? ""
            : String.format(
                Locale.ROOT, ", including an incomplete chunk of %,d bytes", summary.cutBytes());
    return String.format(
        Locale.ROOT,
        "the trace is cut short (the JVM was killed or is still running, or the file was"
            + " truncated): %,d events were read; whatever followed %.3f s is missing%s",
        summary.events(),
        lastNanos / 1e9,
        cut);
  }

  /** A skipped chunk may have held a stream's name and settings, which a replay needs. */
  private static final class DescribedStreams implements TraceSink {
    private final TraceSink sink;

    private final IntSet named = new IntOpenHashSet();
    long orphans;

    DescribedStreams(TraceSink sink) {
      this.sink = sink;
    }

    @Override
    public void describe(Subject subject, int id, Map<String, String> attributes)
        throws IOException {
      if (subject == Subject.STREAM && attributes.containsKey(Attributes.NAME)) {
        named.add(id);
      }
      sink.describe(subject, id, attributes);
    }

    @Override
    public void event(Event event) throws IOException {
      if (named.contains(event.stream)) {
        sink.event(event);
      } else {
        orphans++;
      }
    }
  }
}
