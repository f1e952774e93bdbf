// Histograms on a log axis: reuse times and miss costs.

/**
 * @param {Distribution} distribution
 * @param {{description: string, of: string, axis: (edges: number[]) => Axis, format: (value: number) => string, mark: string, flags: {at: number, label: string}[]}} look
 */
function distributionChart(
  { edges, counts, zeros },
  { description, of, axis, format, mark, flags },
) {
  const total = counts.reduce((sum, some) => sum + some, zeros);
  const atZero =
    zeros > 0 &&
    html(
      "p",
      "note",
      `${mark}${percent(zeros / total)} of the ${of} took less than the clock can tell, and are not drawn.`,
    );
  if (counts.length === 0) return [atZero];
  const shares = counts.map((some) => some / total);
  const { element } = chart({
    description,
    x: axis(edges),
    y: percentAxis("Share of " + of, Math.min(1, 1.08 * Math.max(...shares))),
    xs: shares.map((_, i) => Math.sqrt(edges[i] * edges[i + 1])),
    lines: [],
    under: (painter) =>
      shares.forEach((share, i) => {
        const [left, top] = [painter.x(edges[i]), painter.y(share)];
        painter.pen.beginPath();
        painter.pen.rect(left + 0.5, top, painter.x(edges[i + 1]) - left - 1, painter.bottom - top);
        painter.fill("blue", 0.8);
      }),
    over: (painter) =>
      painter.flags(flags.filter(({ at }) => at >= edges[0] && at <= edges[counts.length])),
    tip: (index) => ({
      title: `${format(edges[index])} to under ${format(edges[index + 1])}`,
      rows: [
        { label: "share of " + of, value: mark + percent(shares[index]) },
        {
          label: "this or less",
          value:
            mark +
            percent(counts.slice(0, index + 1).reduce((sum, some) => sum + some, zeros) / total),
        },
      ],
    }),
  });
  return [element, atZero];
}

/** @type {(percentiles: Percentiles, format: (value: number) => string) => {at: number, label: string}[]} */
function percentileFlags({ p50, p99 }, format) {
  return present([
    p50 != null && { at: p50, label: "median " + format(p50) },
    p99 != null && { at: p99, label: "p99 " + format(p99) },
  ]);
}

/** @type {(stream: Analysis, distribution: Distribution) => HTMLElement} */
function reuseTimePanel(stream, distribution) {
  const timed = stream.reuseTime.unit === "nanoseconds";
  const estimated = isSampled(stream);
  const format = timed ? duration : (/** @type {number} */ value) => count(Math.ceil(value));
  return panel(
    {
      title: "Reuse time",
      note: "From one use to the next lookup of the same " + keysOf(stream).slice(0, -1) + ".",
      estimated,
    },
    distributionChart(distribution, {
      description: `Distribution of reuse times for ${stream.name}`,
      of: "reuses",
      axis: (edges) =>
        timed
          ? logTimeAxis("Time between uses (log scale)", edges)
          : logCountAxis("References between uses (log scale)", edges),
      format,
      mark: about(estimated),
      flags: percentileFlags(stream.reuseTime, (value) => about(estimated) + format(value)),
    }),
  );
}

/** @type {(stream: Analysis, cost: MissCost, distribution: Distribution) => HTMLElement} */
function missCostPanel(stream, cost, distribution) {
  // The agent cannot tell which reads of a file missed the page cache.
  const [title, event, events] =
    stream.kind === "pages" ? ["Read time", "read", "reads"] : ["Miss cost", "miss", "misses"];
  return panel(
    {
      title,
      note: `Mean ${duration(cost.meanNanos)}, from a sample of the ${events}.`,
    },
    distributionChart(distribution, {
      description: `Distribution of the time that a ${event} takes for ${stream.name}`,
      of: events,
      axis: (edges) => logTimeAxis(`Time for one ${event} (log scale)`, edges),
      format: duration,
      mark: "",
      flags: percentileFlags({ p50: cost.p50Nanos, p99: cost.p99Nanos }, duration),
    }),
  );
}
