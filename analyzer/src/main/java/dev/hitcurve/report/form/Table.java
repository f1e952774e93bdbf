package dev.hitcurve.report.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of cells. A cell is text, a number, or null where there is no value. */
public final class Table {
  private final List<String> headers;
  private final List<List<@Nullable Object>> rows = new ArrayList<>();

  public Table(List<String> headers) {
    this.headers = List.copyOf(headers);
  }

  public Table(String... headers) {
    this(List.of(headers));
  }

  public void add(@Nullable Object... cells) {
    addRow(Arrays.asList(cells));
  }

  public void addRow(List<? extends @Nullable Object> cells) {
    if (cells.size() != headers.size()) {
      throw new IllegalArgumentException(cells + " does not fit " + headers);
    }
    rows.add(new ArrayList<>(cells));
  }

  public List<String> headers() {
    return headers;
  }

  public List<List<@Nullable Object>> rows() {
    return rows;
  }
}
