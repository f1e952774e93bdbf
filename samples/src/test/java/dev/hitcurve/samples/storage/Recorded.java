package dev.hitcurve.samples.storage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A program that ran under the agent, with its files in the directory {@code data}. */
record Recorded(Path directory, Run run) {
  static Recorded of(Path directory, Class<?> main, Object... moreArguments) throws IOException {
    Path data = directory.toRealPath().resolve("data");
    Object[] arguments = Stream.concat(Stream.of(data), Stream.of(moreArguments)).toArray();
    // A lowered sample rate would blur exact counts, so the program waits for the recorder instead.
    Run run =
        Launch.in(directory)
            .agent("out=run.hct,overwrite=true,overflow=block,files=" + data + "/**")
            .run(main, arguments);
    return new Recorded(directory, run.succeeded());
  }

  /** The first stream in the JSON of an analyzer command. */
  JsonNode stream(String command, Object... options) throws IOException {
    Object[] start = {command, run.traceFiles().get(0), "--json", "-"};
    Object[] arguments = Stream.concat(Stream.of(start), Stream.of(options)).toArray();
    return Hitcurve.json(Hitcurve.start(directory, arguments).succeeded()).at("/streams/0");
  }

  /** The row whose path ends in this name. */
  static JsonNode row(JsonNode rows, String name) {
    for (JsonNode row : rows) {
      if (row.get("path").asText().endsWith("/" + name)) {
        return row;
      }
    }
    throw new AssertionError("no " + name + " in " + rows);
  }
}
