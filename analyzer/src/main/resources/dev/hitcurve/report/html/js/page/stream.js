// The section for one stream.

/** @param {Stream} stream */
function streamSummary(stream) {
  const mark = about(isSampled(stream));
  const pages = stream.kind === "pages";
  return present([
    `${counted(stream.references, "reference")} to ${mark}${counted(stream.distinct, pages ? "page" : "key")}`,
    stream.puts > 0 && mark + counted(stream.puts, pages ? "page write" : "put"),
    stream.removals > 0 && mark + counted(stream.removals, "removal"),
  ]).join(" · ");
}

/** @param {View} view */
function streamSection({ stream, charts, id, title }) {
  const { curves, timeline } = charts;
  const misses = missTypesPanel(stream, curves);
  const steady = stream.horizon === "steady";
  const forecast = isJudged(stream) && steadyPanel(stream, curves.unit);
  // A warm replay starts with just the entries that will hit, which flatters every smaller size.
  const replay =
    !stream.startsWarm &&
    !isRefuted(stream) &&
    !stream.mustKeepAll &&
    sizeExplorer(stream, curves, misses.select);
  return section(
    { id, title, note: streamSummary(stream) },
    panels(
      steady ? forecast : replay,
      advicePanel(stream),
      trustPanel(stream),
      steady ? replay : forecast,
      replay && misses.element,
      replay && landmarksPanel(stream, curves.unit),
      stream.expiryTable && expiryPanel(stream, stream.expiryTable, curves.unit),
      stream.needOverTime && needPanel(stream, stream.needOverTime, curves.unit),
      hitRateOverTimePanel(stream, timeline),
      workingSetPanel(stream, timeline),
      popularityPanel(stream, charts.popularity),
      charts.reuseTimes && reuseTimePanel(stream, charts.reuseTimes),
      charts.missCosts &&
        stream.missCost &&
        missCostPanel(stream, stream.missCost, charts.missCosts),
      charts.heatMaps.length > 0 && heatMapPanel(stream, charts.heatMaps, timeline),
      stream.storage && filePanels(stream.storage),
      stream.storage && hardwarePanels(stream.storage),
      replay && fold("Hit rates as a table", () => policyTable(stream).flat()),
    ),
  );
}
