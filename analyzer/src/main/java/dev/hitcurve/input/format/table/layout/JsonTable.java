package dev.hitcurve.input.format.table.layout;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.Input;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** JSON objects as rows. The first ones name the columns; a nested field is {@code outer.inner}. */
public final class JsonTable implements InputTable {
  private static final int PREVIEW_ROWS = 100;
  private static final int MAX_DEPTH = 4;
  private static final JsonFactory JSON =
      JsonFactory.builder().disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES).build();

  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final List<String> names;
  private final List<List<String>> firstRows = new ArrayList<>();
  private final Cells cells = new Cells();
  private final BitSet seen = new BitSet();
  private int used;
  private boolean learning = true;

  public JsonTable(FirstBytes sample) {
    for (String line : sample.firstLines(PREVIEW_ROWS)) {
      try {
        parse(line);
        firstRows.add(cells.texts());
      } catch (BadRecordException e) {
        // Reading reports it, with its line.
      }
    }
    learning = false;
    names = List.copyOf(columns.keySet());
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public List<List<String>> firstRows() {
    return firstRows;
  }

  @Override
  public Delimiter delimiter() {
    return Delimiter.NONE;
  }

  @Override
  public void readRows(Input input, RowReader reader) throws IOException {
    input.readLines(
        line -> {
          String text = line.text().trim();
          if (text.isEmpty() || text.startsWith("#") || text.startsWith("//")) {
            return false;
          }
          parse(text);
          reader.read(cells);
          return true;
        });
  }

  private void parse(String line) {
    cells.reset(cells.bytes);
    for (int column = 0; column < columns.size(); column++) {
      cells.add(0, 0);
    }
    seen.clear();
    used = 0;
    try (JsonParser parser = JSON.createParser(line)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new BadRecordException("expected a JSON object");
      }
      readFields(parser, "", 1);
      if (parser.nextToken() != null) {
        throw new BadRecordException("more follows the JSON object");
      }
    } catch (JsonProcessingException e) {
      throw new BadRecordException(
          "this is not valid JSON: " + e.getOriginalMessage().split("[(:\\n]", 2)[0].strip());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void readFields(JsonParser parser, String prefix, int depth) throws IOException {
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      JsonToken value = parser.nextToken();
      if (value == JsonToken.START_OBJECT && depth < MAX_DEPTH && name.length() < 100) {
        readFields(parser, prefix + name + ".", depth + 1);
      } else if (value.isStructStart()) {
        parser.skipChildren();
      } else if (value != JsonToken.VALUE_NULL) {
        set(prefix.isEmpty() ? name : prefix + name, parser);
      }
    }
  }

  private void set(String name, JsonParser parser) throws IOException {
    if (learning && !columns.containsKey(name) && columns.size() < Cells.MAX_COUNT) {
      columns.put(name, columns.size());
      cells.add(0, 0);
    }
    Integer column = columns.get(name);
    if (column == null) {
      return;
    }
    if (seen.get(column)) {
      throw new BadRecordException(
          "the field " + BadRecordException.quote(name) + " is there twice");
    }
    seen.set(column);
    int from = used;
    append(parser.getText());
    cells.set(column, from, used);
  }

  /** UTF-8 would turn every lone surrogate into the same question mark, so those are escaped. */
  private void append(String text) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    if (text.chars().anyMatch(unit -> Character.isSurrogate((char) unit))
        && !StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
      utf8 =
          ("\u00ff" + text.chars().mapToObj(Integer::toHexString).collect(Collectors.joining(" ")))
              .getBytes(StandardCharsets.ISO_8859_1);
    }
    if (cells.bytes.length - used < utf8.length) {
      cells.bytes = Arrays.copyOf(cells.bytes, 2 * (used + utf8.length));
    }
    System.arraycopy(utf8, 0, cells.bytes, used, utf8.length);
    used += utf8.length;
  }
}
