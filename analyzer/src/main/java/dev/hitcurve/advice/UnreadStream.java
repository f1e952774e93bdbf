package dev.hitcurve.advice;

import dev.hitcurve.model.Description;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.model.Trace;
import java.util.List;

/** A cache or the files of a JVM, where nothing was looked up or read. */
public record UnreadStream(String name, StreamKind kind, Description description, long puts) {
  static List<UnreadStream> in(Trace trace) {
    return trace.streams().stream()
        .filter(stream -> stream.counts().lookups() == 0 && stream.sample().lookups() == 0)
        .map(
            stream ->
                new UnreadStream(
                    stream.name(),
                    stream.kind(),
                    stream.description(),
                    Math.round((double) stream.counts().puts() / stream.sample().rate())))
        .toList();
  }
}
