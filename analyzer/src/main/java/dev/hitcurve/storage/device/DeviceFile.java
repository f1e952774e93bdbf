package dev.hitcurve.storage.device;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.hitcurve.support.InputException;
import dev.hitcurve.support.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads a JSON object of devices by name, such as {@code {"disk": {"latency": "8ms"}}}. */
public final class DeviceFile {
  private static final String BASE = "base";
  private static final Device BLANK = new Device("", 0, 0, null, 0, 0, null, "");

  private DeviceFile() {}

  /** The built-in devices, with the file's added or changed. */
  public static Devices read(Path file) {
    JsonNode root = parse(file);
    if (!root.isObject()) {
      throw new InputException(file + ": expected a JSON object with a device under each name");
    }
    var devices = new Devices();
    for (Map.Entry<String, JsonNode> entry : root.properties()) {
      try {
        devices.define(device(entry.getKey(), entry.getValue(), devices));
      } catch (UsageException e) {
        throw new InputException(file + ": " + entry.getKey() + ": " + e.getMessage(), e);
      }
    }
    return devices;
  }

  private static JsonNode parse(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build()
          .readTree(in);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
      throw new InputException(
          file
              + line
              + ": not valid JSON: "
              + e.getOriginalMessage().replaceFirst("(?s)( \\((start|for|bound)|: enable).*", ""),
          e);
    } catch (IOException e) {
      throw InputException.about(file, e);
    }
  }

  private static Device device(String name, JsonNode node, Devices known) {
    if (!node.isObject() || name.isBlank() || name.contains(":") || name.contains("=")) {
      throw new UsageException("expected a name without : or =, and an object of figures");
    }
    Map<String, String> figures = new LinkedHashMap<>();
    node.properties().forEach(figure -> figures.put(figure.getKey(), text(figure.getValue())));
    String base = figures.remove(BASE);
    if (base != null || known.has(name)) {
      return Overrides.apply(name, known.named(base != null ? base : name), figures);
    }
    if (!figures.keySet().containsAll(Overrides.REQUIRED)) {
      throw new UsageException(
          "a new device needs a base, or all of " + String.join(", ", Overrides.REQUIRED));
    }
    return Overrides.apply(name, BLANK, figures);
  }

  private static String text(JsonNode value) {
    if (value.isDouble() && Double.isFinite(value.doubleValue())) {
      return value.decimalValue().toPlainString();
    }
    return value.isTextual() ? value.asText() : value.toString();
  }
}
