package dev.hitcurve.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hitcurve.model.StreamKind;
import dev.hitcurve.replay.StreamSummary;
import dev.hitcurve.replay.Sweep;
import dev.hitcurve.replay.result.Misses;
import dev.hitcurve.replay.result.Result;
import dev.hitcurve.replay.size.SizeUnit;
import dev.hitcurve.report.form.Report;
import dev.hitcurve.report.storage.TrafficReport;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a report's JSON, and the parts that several reports share. */
public final class Json {
  /** Fields are added within a version, and never renamed or removed. */
  private static final int SCHEMA_VERSION = 1;

  private Json() {}

  public static void write(Report report, Appendable out) throws IOException {
    JsonMapper mapper = JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    ObjectNode root = mapper.createObjectNode().put("schemaVersion", SCHEMA_VERSION);
    report.json(root);
    Stream.concat(report.warnings().stream(), report.caveats().stream())
        .forEach(root.putArray("warnings")::add);
    var layout =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"));
    out.append(mapper.writer(layout).writeValueAsString(root)).append('\n');
  }

  /** Whether this is a document that {@link #write} wrote. Other tools have a schemaVersion too. */
  public static boolean isReport(InputStream in) throws IOException {
    try (JsonParser json = new JsonFactory().createParser(in)) {
      if (json.nextToken() != JsonToken.START_OBJECT
          || !"schemaVersion".equals(json.nextFieldName())
          || json.nextIntValue(0) != SCHEMA_VERSION) {
        return false;
      }
      boolean endsInWarnings = false;
      for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
        endsInWarnings = json.nextToken() == JsonToken.START_ARRAY && field.equals("warnings");
        json.skipChildren();
      }
      return endsInWarnings && json.nextToken() == null;
    }
  }

  /** Writes an object, or null for a value that is absent. */
  public static <T> void optional(
      ObjectNode parent, String name, @Nullable T value, BiConsumer<ObjectNode, T> writer) {
    if (value == null) {
      parent.putNull(name);
    } else {
      writer.accept(parent.putObject(name), value);
    }
  }

  public static ObjectNode stream(ObjectNode node, String trace, StreamSummary stream) {
    return node.put("name", stream.name())
        .put("kind", stream.kind().label())
        .put("trace", trace)
        .put("references", stream.references())
        .put("distinct", stream.distinct())
        .put("puts", stream.puts())
        .put("removals", stream.removals())
        .put("sampleRate", stream.sampleRate())
        .put("pageBytes", stream.kind() == StreamKind.PAGES ? (Long) stream.pageBytes() : null);
  }

  public static ObjectNode result(ObjectNode node, SizeUnit unit, Result result) {
    Result.Bytes bytes = result.bytes();
    Misses misses = result.misses();
    node.put("size", result.capacity().limit())
        .put("unit", unit.label())
        .put("hitRate", result.hitRate())
        .put("warmHitRate", result.warmHitRate())
        .put("byteHitRate", bytes == null ? null : (Double) bytes.hitRate())
        .put("bytesMissed", bytes == null ? null : (Long) bytes.missed())
        .put("hits", result.hits())
        .put("misses", misses.total())
        .put("accuracy", result.accuracy().label())
        .put("errorBand", result.accuracy().errorBand());
    node.putObject("missTypes")
        .put("compulsory", misses.compulsory())
        .put("capacity", misses.capacity())
        .put("conflict", misses.conflict())
        .put("invalidated", misses.invalidated())
        .put("expired", misses.expired());
    TrafficReport.json(node, result);
    return node;
  }

  public static void sweeps(ObjectNode node, StreamSummary stream, List<Sweep> sweeps) {
    ArrayNode curves = node.putArray("curves");
    for (Sweep sweep : sweeps) {
      ArrayNode points =
          curves.addObject().put("policy", sweep.policy().label()).putArray("points");
      sweep
          .results()
          .forEach(result -> result(points.addObject(), stream.unit(result.capacity()), result));
    }
    anomalies(node, sweeps.stream().flatMap(sweep -> sweep.anomalies().stream()).toList());
  }

  public static void anomalies(ObjectNode node, List<Sweep.Anomaly> anomalies) {
    ArrayNode array = node.putArray("anomalies");
    for (Sweep.Anomaly anomaly : anomalies) {
      array
          .addObject()
          .put("policy", anomaly.policy())
          .put("smallerSize", anomaly.smaller().capacity().limit())
          .put("smallerHits", anomaly.smaller().hits())
          .put("largerSize", anomaly.larger().capacity().limit())
          .put("largerHits", anomaly.larger().hits());
    }
  }
}
