package dev.hitcurve.input.format.table.role;

import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.table.layout.Columns;
import dev.hitcurve.input.format.table.layout.InputTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A web server's log, in any form of table. It shows only the rows that hold a request, and splits
 * a field such as {@code GET /a HTTP/1.1} into two more columns.
 */
public final class WebRequests implements InputTable {
  static final String METHOD = "method of request";
  static final String URL = "URL of request";

  private static final byte[] PROTOCOL = " HTTP/".getBytes(StandardCharsets.US_ASCII);

  private final InputTable table;
  private final int request;
  private final int url;
  private final int logger;
  private final List<String> names;
  private final List<List<String>> firstRows = new ArrayList<>();

  /** Either {@code request} is the column of request lines, or {@code url} that of URLs. */
  WebRequests(InputTable table, int request, int url) {
    this.table = table;
    this.request = request;
    this.url = url;
    logger = table.names().indexOf("logger");
    names =
        request == Columns.ABSENT
            ? table.names()
            : Stream.concat(table.names().stream(), Stream.of(METHOD, URL)).toList();
    for (List<String> row : table.firstRows()) {
      Cells cells = Cells.of(row, table.width());
      if (complete(cells)) {
        firstRows.add(cells.texts());
      }
    }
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
    return table.delimiter();
  }

  @Override
  public void readRows(Input input, RowReader reader) throws IOException {
    long[] others = {0};
    table.readRows(
        input,
        row -> {
          table.requireWidth(row);
          if (complete(row)) {
            reader.read(row);
          } else {
            others[0]++;
          }
        });
    if (others[0] > 0) {
      input.explain(
          String.format(
              Locale.ROOT,
              "left out %,d %s without a request",
              others[0],
              others[0] == 1 ? "line" : "lines"));
    }
  }

  /** Returns whether the row holds a request. */
  private boolean complete(Cells row) {
    // Caddy's handlers and its log of errors repeat requests that its access log has too.
    String source = row.text(logger);
    if (source.startsWith("http.") && !source.startsWith("http.log.access")) {
      return false;
    }
    return request == Columns.ABSENT
        ? !row.isEmpty(url)
        : !row.isEmpty(request) && splitRequest(row);
  }

  private boolean splitRequest(Cells row) {
    int from = row.from(request);
    int to = row.to(request);
    int blank = from;
    while (blank < to && row.bytes[blank] >= 'A' && row.bytes[blank] <= 'Z') {
      blank++;
    }
    if (blank == from || blank + 1 >= to || row.bytes[blank] != ' ') {
      return false;
    }
    int last = to - 1;
    while (row.bytes[last] != ' ') {
      last--;
    }
    boolean versioned =
        last > blank
            && last + PROTOCOL.length <= to
            && Arrays.equals(row.bytes, last, last + PROTOCOL.length, PROTOCOL, 0, PROTOCOL.length);
    row.truncate(table.width());
    row.add(from, blank);
    row.add(blank + 1, versioned ? last : to);
    return true;
  }
}
