package dev.hitcurve.input.format.table;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@code attributes} column of exported CSV: what a trace says about itself, as JSON. Streams
 * go by the text of their {@code stream} field, and files by their {@code file_id}.
 */
public final class AttributesCell {
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
  private static final String RECORDING = "recording";
  private static final String STREAMS = "streams";
  private static final String FILES = "files";

  /** Gives a stream its id. */
  interface StreamIds {
    int of(String name) throws IOException;
  }

  private AttributesCell() {}

  /** Null if there is nothing to say. */
  public static @Nullable String write(
      Map<String, String> recording,
      Map<String, Map<String, String>> streams,
      Map<Integer, Map<String, String>> files)
      throws IOException {
    Map<String, Map<?, ?>> parts = new LinkedHashMap<>();
    parts.put(RECORDING, recording);
    parts.put(STREAMS, streams);
    parts.put(FILES, files);
    parts.values().removeIf(Map::isEmpty);
    return parts.isEmpty() ? null : JSON.writeValueAsString(parts);
  }

  static void read(String cell, StreamIds streamIds, TraceSink sink) throws IOException {
    JsonNode parts;
    try {
      parts = JSON.readTree(cell);
    } catch (JsonProcessingException e) {
      throw new BadRecordException("the attributes are not valid JSON");
    }
    if (parts.has(RECORDING)) {
      sink.describe(Subject.RECORDING, 0, texts(parts.path(RECORDING)));
    }
    for (Map.Entry<String, JsonNode> stream : parts.path(STREAMS).properties()) {
      sink.describe(Subject.STREAM, streamIds.of(stream.getKey()), texts(stream.getValue()));
    }
    for (Map.Entry<String, JsonNode> file : parts.path(FILES).properties()) {
      if (!file.getKey().matches("\\d{1,9}")) {
        throw new BadRecordException(
            "the attributes name a file by something other than its file_id");
      }
      sink.describe(Subject.FILE, Integer.parseInt(file.getKey()), texts(file.getValue()));
    }
  }

  private static Map<String, String> texts(JsonNode object) {
    Map<String, String> texts = new HashMap<>();
    object.properties().forEach(field -> texts.put(field.getKey(), field.getValue().asText()));
    return texts;
  }
}
