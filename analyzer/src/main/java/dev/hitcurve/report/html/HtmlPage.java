package dev.hitcurve.report.html;

import com.google.common.hash.Hashing;
import dev.hitcurve.advice.chart.StreamCharts;
import dev.hitcurve.report.form.Report;
import dev.hitcurve.report.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;

/** A page that holds a report's data and the scripts that draw it. */
public final class HtmlPage {
  private static final String GENERATOR = "<meta name=\"generator\" content=\"Hitcurve\">";

  /** Only the page's own script may run, and nothing may be fetched. */
  private static final String TEMPLATE =
      """
      <!doctype html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      %s
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta name="color-scheme" content="light dark">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
      style-src 'unsafe-inline'; script-src 'sha256-%s'; base-uri 'none'; form-action 'none'">
      <title>Hitcurve report</title>
      <link rel="icon" href="data:image/svg+xml;base64,%s">
      <style>
      %s</style>
      </head>
      <body>
      <noscript>This report is drawn by a script in this file. Allow JavaScript to read it.</noscript>
      %s%s<script type="module">%s</script>
      </body>
      </html>
      """;

  private HtmlPage() {}

  /** Whether this is a page that {@link #write} wrote. */
  public static boolean isReport(InputStream in) throws IOException {
    return new String(in.readNBytes(TEMPLATE.length()), StandardCharsets.UTF_8).contains(GENERATOR);
  }

  /**
   * {@code charts} is empty unless the report is an analysis, which is drawn from its JSON alone.
   */
  public static void write(String command, Report report, List<StreamCharts> charts, Appendable out)
      throws IOException {
    var json = new StringBuilder();
    Json.write(report, json);
    var transcript = new Transcript();
    if (charts.isEmpty()) {
      report.print(transcript);
    }
    String script = Assets.script();
    Base64.Encoder base64 = Base64.getEncoder();
    out.append(
        TEMPLATE.formatted(
            GENERATOR,
            base64.encodeToString(
                Hashing.sha256().hashString(script, StandardCharsets.UTF_8).asBytes()),
            base64.encodeToString(Assets.icon().getBytes(StandardCharsets.UTF_8)),
            Assets.styles(),
            DataElement.ofJson("report", json.toString()),
            DataElement.of(
                "page", new Extras(command, transcript.blocks(), StreamCharts.forOnePage(charts))),
            script));
  }

  /** What the page needs beside the report's JSON. */
  record Extras(String command, List<Transcript.Block> text, List<StreamCharts> charts) {}
}
