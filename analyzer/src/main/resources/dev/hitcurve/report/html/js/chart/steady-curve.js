// The hit rate in the long run, dashed where it is extrapolated, with its band shaded.

/** @typedef {Analysis["steady"]["points"][0]} Prediction */

/** @param {{low: number, high: number}} band */
function bandText({ low, high }) {
  const ends = [Math.floor(1000 * low), Math.ceil(1000 * high)];
  return ends.map((end) => ONE_DECIMAL.format(end / 10)).join(" to ");
}

/** @param {Analysis} stream */
function steadyFlags(stream) {
  const { points, idealSize } = stream.steady;
  const advised = stream.horizon === "steady" && resizing(stream);
  return [
    { at: stream.configuredSize, label: "today" },
    advised
      ? { at: advised.size, label: "advised" }
      : { at: idealSize.size, label: idealSize.atLeast ? "at least" : "ideal" },
  ].flatMap(({ at, label }) => (points.some(({ size }) => size === at) ? [{ at, label }] : []));
}

/** @type {(stream: Analysis, unit: string) => HTMLElement} */
function steadyPanel(stream, unit) {
  const { points } = stream.steady;
  const sizes = points.map(({ size }) => size);
  /** @type {Line[]} */
  const lines = [
    {
      label: stream.policy,
      color: "blue",
      width: 3,
      values: points.map((point) => (point.extrapolated ? null : point.hitRate)),
    },
    {
      label: "extrapolated",
      color: "blue",
      width: 3,
      dash: [6, 5],
      // It starts at the last size that was seen, so that the two lines meet.
      values: points.map((point, i) => ((points[i + 1] ?? point).extrapolated ? point.hitRate : null)),
    },
  ].filter((line) => line.values.some((value) => value != null));
  const { element } = chart({
    description: `Hit rate in the long run against cache size for ${stream.name}`,
    tall: true,
    x: sizeAxis(stream, sizes, unit),
    y: percentAxis("Hit rate"),
    xs: sizes,
    lines,
    under: (painter) =>
      painter.area(
        sizes,
        points.map(({ low }) => low),
        points.map(({ high }) => high),
        "blue",
        0.18,
      ),
    over: (painter) => painter.flags(steadyFlags(stream)),
    tip: (index) => ({
      title: sizeText(stream, sizes[index], unit),
      rows: [
        {
          label: points[index].extrapolated ? "extrapolated" : "hit rate",
          value: percent(points[index].hitRate),
        },
        { label: "range", value: bandText(points[index]) },
      ],
    }),
  });
  return panel(
    {
      title: "Hit rate in the long run",
      note: "For a service that runs on with this traffic. The shade is the likely range.",
      wide: true,
      estimated: isSampled(stream),
    },
    element,
    lines.length > 1 && legend(lines),
  );
}
