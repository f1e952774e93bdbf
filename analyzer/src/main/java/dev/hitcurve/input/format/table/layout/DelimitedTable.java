package dev.hitcurve.input.format.table.layout;

import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.raw.Lines;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.TableOptions;
import dev.hitcurve.input.format.table.layout.Preview.Row;
import dev.hitcurve.support.InputException;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** Lines of text as a table, with the delimiter and the heading that its first lines show. */
public final class DelimitedTable implements InputTable {
  public static final List<Delimiter> ANY =
      List.of(Delimiter.TAB, Delimiter.SEMICOLON, Delimiter.COMMA, Delimiter.PIPE, Delimiter.SPACE);

  private static final int PREVIEW_ROWS = 100;

  private final Preview preview;
  private final Heading heading;
  private final boolean keysAreNumbers;
  private final List<List<String>> firstRows;
  private final int width;
  private long comments;

  private DelimitedTable(Preview preview, Heading heading) {
    this.preview = preview;
    this.heading = heading;
    List<Row> data = preview.rowsAfter(heading.lastLine());
    firstRows = data.stream().map(Row::cells).toList();
    keysAreNumbers = Preview.nearlyAll(data, Row::hasNumber);
    width = heading.names().isEmpty() ? preview.usual(Row::width) : heading.names().size();
  }

  /** Tries the candidates in order. {@code single} serves when the lines have only one field. */
  public static DelimitedTable of(
      FirstBytes sample, TableOptions options, List<Delimiter> candidates, Delimiter single) {
    Delimiter given = options.delimiter();
    List<Preview> previews =
        (given == null ? candidates : List.of(given))
            .stream().map(delimiter -> Preview.of(sample, delimiter, PREVIEW_ROWS)).toList();
    for (Preview preview : previews) {
      Heading heading = Heading.withKnownNames(preview, options);
      if (heading != null) {
        return new DelimitedTable(preview, heading);
      }
    }
    for (Preview preview : previews) {
      if (preview.usual(row -> row.cells().size()) > 1) {
        return new DelimitedTable(
            preview,
            preview.usual(Row::width) > 1
                ? Heading.ofColumns(preview, options)
                : Heading.ofKeys(preview, options));
      }
    }
    Preview keys = Preview.of(sample, given == null ? single : given, PREVIEW_ROWS);
    return new DelimitedTable(keys, Heading.ofKeys(keys, options));
  }

  /** With any delimiter. A spreadsheet quotes even a single column. */
  public static DelimitedTable of(FirstBytes sample, TableOptions options) {
    Delimiter single =
        sample.hasExtension("csv")
            ? Delimiter.COMMA
            : sample.hasExtension("tsv") ? Delimiter.TAB : Delimiter.NONE;
    return sample.finding(DelimitedTable.class, () -> of(sample, options, ANY, single));
  }

  @Override
  public List<String> names() {
    return heading.names();
  }

  @Override
  public List<List<String>> firstRows() {
    return firstRows;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public Delimiter delimiter() {
    return preview.delimiter();
  }

  @Override
  public void readRows(Input input, RowReader reader) throws IOException {
    if (heading.doubtful()) {
      throw new InputException(
              "line "
                  + heading.lastLine()
                  + ": "
                  + label(0)
                  + " stands above numbers, and may be a header or a key; give --header or --no-header")
          .trying(List.of("--header"));
    }
    if (heading.lastLine() > 0) {
      input.explain(
          "line " + heading.lastLine() + (names().isEmpty() ? " ends a title" : " is the header"));
    }
    comments = 0;
    var cells = new Cells();
    long lastHeadingLine = heading.lastLine();
    int firstNameBytes = names().size() > 1 ? names().get(0).length() : -1;
    input.readLines(
        line -> {
          if (line.number() <= lastHeadingLine || !splitUnlessComment(line, cells)) {
            return false;
          }
          if (Preview.isBlank(cells)
              || (cells.to(0) - cells.from(0) == firstNameBytes && repeatsHeader(cells))) {
            return false;
          }
          reader.read(cells);
          return true;
        });
    if (comments > 0) {
      input.explain(comments + (comments == 1 ? " comment" : " comments") + " left out");
    }
  }

  /** {@code #tag} is a key among other words, and {@code #N/A} a value in a row of full width. */
  private boolean splitUnlessComment(Lines line, Cells cells) throws IOException {
    int at = line.start();
    byte[] bytes = line.bytes();
    while (at < line.end() && bytes[at] == ' ') {
      at++;
    }
    if (at == line.end() || bytes[at] != '#') {
      delimiter().split(line, cells);
      return true;
    }
    boolean data = at + 1 < line.end() && bytes[at + 1] != ' ' && (width > 1 || !keysAreNumbers);
    if (data) {
      delimiter().split(line, cells);
      data = width == 1 || cells.count() == width;
    }
    comments += data ? 0 : 1;
    return data;
  }

  /** Files that were joined have their headers among the data. */
  private boolean repeatsHeader(Cells row) {
    return row.digits(0) < 0
        && IntStream.range(0, width)
            .allMatch(column -> row.text(column).equals(names().get(column)));
  }
}
