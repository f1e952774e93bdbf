package dev.hitcurve.cli.output;

import dev.hitcurve.export.EventCsv;
import dev.hitcurve.report.csv.Csv;
import dev.hitcurve.report.html.HtmlPage;
import dev.hitcurve.report.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a file is written as, and how an earlier output of that kind is known. */
public enum OutputKind {
  CSV_REPORT("CSV report", Csv::isReport),
  JSON_REPORT("JSON report", Json::isReport),
  HTML_REPORT("HTML report", HtmlPage::isReport),
  CSV_EXPORT("CSV export", EventCsv::isExport),
  /** Nothing in these tells them from the only copy of somebody's trace. */
  UNMARKED_EXPORT("export of the same trace", in -> false);

  private interface Signature {
    boolean isIn(InputStream in) throws IOException;
  }

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // The signatures hold no state.
  private final Signature signature;

  OutputKind(String label, Signature signature) {
    this.label = label;
    this.signature = signature;
  }

  String label() {
    return label;
  }

  /** Whether replacing the file loses nothing of the user's: it is empty, or of this kind. */
  boolean mayReplace(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Files.size(file) == 0 || signature.isIn(in);
    } catch (IOException unreadable) {
      return false;
    }
  }
}
