package dev.hitcurve.input.format.table.published;

import com.google.common.base.CharMatcher;
import dev.hitcurve.input.format.table.layout.InputTable;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How the rows of a table without a header look. */
public final class RowShape {
  private final Pattern pattern;

  /** {@code regex} matches a row whose fields are joined by semicolons; {@code #} is a number. */
  public RowShape(String regex) {
    pattern = Pattern.compile(regex.replace("#", "-?\\d[-\\d.,eE+\\h]*+"));
  }

  public boolean fits(List<String> row) {
    // A field's own semicolon must not pass for the end of a field.
    String joined =
        row.stream().map(field -> field.replace(';', '?')).collect(Collectors.joining(";"));
    return pattern.matcher(CharMatcher.is(';').trimTrailingFrom(joined)).matches();
  }

  public boolean fitsMostOf(InputTable table) {
    return table.names().isEmpty()
        && table.width() > 1
        && 2 * table.firstRows().stream().filter(this::fits).count() > table.firstRows().size();
  }
}
