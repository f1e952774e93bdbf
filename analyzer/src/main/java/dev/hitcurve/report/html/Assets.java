package dev.hitcurve.report.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Properties;

/** The page's styles and scripts, and uPlot from its WebJar. */
final class Assets {
  private static final List<String> STYLES =
      List.of("theme", "layout", "boxes", "verdicts", "advice", "tables", "charts");

  /** They share one scope, in this order. */
  private static final List<String> SCRIPTS =
      List.of(
          "dom",
          "boxes",
          "figures",
          "theme",
          "table",
          "transcript",
          "chart/axes",
          "chart/paint",
          "chart/legend",
          "chart/chart",
          "chart/hit-curve",
          "chart/size-slider",
          "chart/size-explorer",
          "chart/steady-curve",
          "chart/miss-types",
          "chart/timeline",
          "chart/need",
          "chart/distribution",
          "chart/popularity",
          "chart/heat-map",
          "chart/sparkline",
          "storage/sheets",
          "storage/cost-charts",
          "storage/panels",
          "page/verdicts",
          "page/advice",
          "page/sizes",
          "page/traces",
          "page/service",
          "page/comparison",
          "page/stream",
          "page/analysis",
          "page/simulation",
          "page/explanation",
          "page/frame",
          "main");

  private Assets() {}

  static String styles() throws IOException {
    var css = new StringBuilder(uPlot("dist/uPlot.min.css")).append('\n');
    for (String name : STYLES) {
      css.append(read("css/" + name + ".css"));
    }
    return css.toString();
  }

  static String script() throws IOException {
    var script = new StringBuilder("\n/*! uPlot\n" + uPlot("LICENSE") + "\n*/\n");
    script.append(uPlot("dist/uPlot.iife.min.js")).append('\n');
    for (String name : SCRIPTS) {
      script.append(read("js/" + name + ".js"));
    }
    return script.toString();
  }

  static String icon() throws IOException {
    return read("icon.svg");
  }

  private static String uPlot(String file) throws IOException {
    var webJar = new Properties();
    webJar.load(new StringReader(read("/META-INF/maven/org.webjars.npm/uplot/pom.properties")));
    return read("/META-INF/resources/webjars/uplot/" + webJar.getProperty("version") + "/" + file);
  }

  /** Browsers drop carriage returns before they hash a script, so none may be there. */
  private static String read(String name) throws IOException {
    try (InputStream in = Assets.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("this build lacks the resource " + name);
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
    }
  }
}
