package dev.hitcurve.report.csv;

import dev.hitcurve.report.form.Table;
import dev.hitcurve.report.form.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Writes CSV that a spreadsheet shows as it is, in any locale. */
public final class Csv {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
  private static final String FORMULA_STARTS = "=+-@";
  private static final int DECIMALS = 6;

  /** How the reports of this and every earlier release begin. */
  private static final Pattern REPORT_HEADER =
      Pattern.compile(
          String.join(
              "|",
              "stream,policy,size,references,hits,misses,hit_rate,[a-z_,]+",
              "stream,kind,op,events",
              "stream,figure,before,after",
              "stream,[a-z0-9_,]+,estimated,trace",
              "policy,size,step,key,outcome,victim,slots",
              "path,op,calls,bytes,total_ns,longest_ns",
              "page_bytes,seconds"));

  private static final int LONGEST_HEADER = 4096;

  private Csv() {}

  /** Whether this is the CSV of a command's report, which a trace in CSV is not. */
  public static boolean isReport(InputStream in) throws IOException {
    return REPORT_HEADER.matcher(header(in)).matches();
  }

  public static String header(InputStream in) throws IOException {
    return new String(in.readNBytes(LONGEST_HEADER), StandardCharsets.UTF_8)
        .lines()
        .findFirst()
        .orElse("");
  }

  public static void write(Table table, Appendable out) throws IOException {
    writeRow(table.headers(), out);
    for (List<@Nullable Object> row : table.rows()) {
      writeRow(row, out);
    }
  }

  public static void writeRow(List<? extends @Nullable Object> cells, Appendable out)
      throws IOException {
    boolean first = true;
    for (Object cell : cells) {
      FORMAT.print(cell == null ? null : text(cell), out, first);
      first = false;
    }
    FORMAT.println(out);
  }

  public static String text(Object cell) {
    if (cell instanceof Double number) {
      return BigDecimal.valueOf(number).setScale(DECIMALS, RoundingMode.HALF_EVEN).toPlainString();
    }
    if (cell instanceof Number) {
      return cell.toString();
    }
    String text = Terminal.harmless(cell.toString());
    String start = text.stripLeading();
    return !start.isEmpty() && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
  }
}
