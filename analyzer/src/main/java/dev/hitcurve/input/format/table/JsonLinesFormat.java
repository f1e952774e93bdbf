package dev.hitcurve.input.format.table;

import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.table.layout.JsonTable;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.TraceSink;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** One JSON object a line, whose fields are found like the columns of a table. */
public final class JsonLinesFormat extends OpenTableFormat {
  private static final Pattern OBJECT = Pattern.compile("(?s)\\{\\s*\".*");
  private static final Pattern DOCUMENT = Pattern.compile("(?s)(\\[\\s*\\{|\\{\\n)\\s*\".*");

  @Override
  public String name() {
    return "jsonl";
  }

  @Override
  public Evidence evidence(FirstBytes sample, ReadOptions options) {
    if (!sample.isText() || options.table().delimiter() != null) {
      return Evidence.NONE;
    }
    List<String> lines = sample.firstLines(10);
    long objects = lines.stream().filter(line -> OBJECT.matcher(line).matches()).count();
    return Evidence.SHAPE.onlyIf(
        isDocument(sample) || (objects > 0 && 2 * objects >= lines.size()));
  }

  @Override
  public void read(Input input, TraceSink sink) throws IOException {
    if (isDocument(input.sample())) {
      throw new InputException(
          "line 1: this JSON is not one object a line; jq -c '.[]' makes that of an array, jq -c . of objects");
    }
    RecordRows.read(new JsonTable(input.sample()), input, sink);
  }

  private static boolean isDocument(FirstBytes sample) {
    return DOCUMENT.matcher(String.join("\n", sample.firstLines(3))).matches();
  }
}
