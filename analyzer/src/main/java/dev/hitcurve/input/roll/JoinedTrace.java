package dev.hitcurve.input.roll;

import dev.hitcurve.input.TraceSource;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The files of one recording, as one trace. */
record JoinedTrace(String name, List<Part> parts, Function<String, TraceSource> open)
    implements TraceSource {
  @Override
  public Reading read(TraceSink sink) {
    var seams = new Seams(sink);
    List<String> warnings = new ArrayList<>();
    Reading last = null;
    for (Part part : parts) {
      try {
        last = open.apply(part.file().toString()).read(seams);
        String place = parts.size() == 1 ? "" : part.file().getFileName() + ": ";
        last.warnings().forEach(warning -> warnings.add(place + warning));
      } catch (InputException e) {
        // An agent may have deleted it since the folder was listed.
        if (!(e.getCause() instanceof NoSuchFileException)) {
          throw e;
        }
      }
    }
    if (last == null) {
      throw new InputException(name + ": its files were deleted before they could be read");
    }
    try {
      seams.finish();
    } catch (IOException e) {
      throw InputException.about(name, e);
    }
    return new Reading(last.format(), List.copyOf(warnings));
  }
}
