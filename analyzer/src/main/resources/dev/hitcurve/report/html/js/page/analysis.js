// The page of analyze, run, demo and attach.

/** @typedef {{stream: Analysis, charts: StreamCharts, id: string, title: string}} View */

/** @type {(report: AnalysisReport, page: Page) => Child} */
function analysisPage(report, page) {
  // A flight recording of the JDK alone has totals, and nothing to replay.
  if (page.charts.length === 0) return transcriptPage(report, page);
  const traceName = shortNames(report.traces.map((trace) => trace.name));
  /** @param {string} trace */
  const suffix = (trace) => (report.traces.length > 1 ? " in " + traceName(trace) : "");
  const views = report.streams.map((stream, i) => ({
    stream,
    charts: page.charts[i],
    id: "stream-" + i,
    title:
      traceName(stream.trace) === stream.name ? stream.name : stream.name + suffix(stream.trace),
  }));
  const shown = views.filter((view) => !view.stream.folded);
  const caveats = report.streams.flatMap((stream) =>
    stream.caveats.map((caveat) => `${stream.name}: ${caveat.text}`),
  );
  return [
    verdicts(shown),
    report.traces.map(
      (trace) => trace.folded && html("p", "note folded", trace.folded + suffix(trace.name)),
    ),
    warningList(
      report.warnings.filter((warning) => !caveats.some((caveat) => warning.endsWith(caveat))),
    ),
    report.requirements.length > 0 && requirementsPanel(report.requirements),
    report.spread.length > 0 && spreadPanel(report.spread, report.streams),
    report.shared.length > 0 && panels(report.shared.map(sharedPanel)),
    report.traces.map(
      (trace) => trace.budget && budgetPanel(trace, trace.budget, views, suffix(trace.name)),
    ),
    [...shown]
      .sort((a, b) => Number(tooFewToJudge(a)) - Number(tooFewToJudge(b)))
      .map(streamSection),
    section(
      { id: "traces", title: report.traces.length > 1 ? "The traces" : "The trace" },
      panels(report.traces.map(tracePanel)),
    ),
  ];
}

/**
 * Leaves out the directories, unless that would make two names alike.
 * @type {(paths: string[]) => (path: string) => string}
 */
function shortNames(paths) {
  return new Set(paths.map(fileName)).size === new Set(paths).size ? fileName : (path) => path;
}
