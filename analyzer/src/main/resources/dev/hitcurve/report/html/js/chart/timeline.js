// Hit rate and working set over the course of the trace.

/** @type {Record<string, Style>} */
const SCENARIOS = {
  observed: { label: "observed", color: "ink", dash: [4, 3] },
  today: { label: "replayed at today's size", color: "orange", width: 2 },
  ideal: { label: "at this recording's ideal size", color: "blue", width: 2 },
  ceiling: { label: "ceiling", color: "muted", dash: [2, 3] },
};

/** @param {Timeline} timeline */
function windowMiddles({ start, width, keysSoFar }) {
  return keysSoFar.map((_, i) => start + (i + 0.5) * width);
}

/** @type {(timeline: Timeline, index: number) => string} */
function windowText({ unit, start, width }, index) {
  const [from, to] = [start + index * width, start + (index + 1) * width];
  return unit === "references"
    ? `References ${count(from)} to ${count(to)}`
    : `${duration(from)} to ${duration(to)}`;
}

/** @param {Timeline} timeline */
function windowLength({ unit, width }) {
  return unit === "references" ? counted(Math.round(width), "reference") : duration(width);
}

/** @type {(stream: Analysis, timeline: Timeline) => HTMLElement} */
function hitRateOverTimePanel(stream, timeline) {
  const estimated = isSampled(stream);
  return panel(
    { title: "Hit rate over time", note: `In windows of ${windowLength(timeline)}.`, estimated },
    lineChart(
      {
        description: `Hit rate over time for ${stream.name}`,
        x: timelineAxis(timeline),
        y: percentAxis("Hit rate"),
        xs: windowMiddles(timeline),
        lines: Object.entries(timeline.hitRates).map(([name, values]) => ({
          ...SCENARIOS[name],
          values,
        })),
      },
      (index) => windowText(timeline, index),
      (rate) => about(estimated) + percent(rate),
    ),
  );
}

/** @type {(stream: Analysis, timeline: Timeline) => HTMLElement} */
function workingSetPanel(stream, timeline) {
  const estimated = isSampled(stream);
  const keys = keysOf(stream);
  const note = `If ${keys} seen so far still climb at the end, a longer trace may ask for more.`;
  return panel(
    { title: "Working set over time", note, estimated },
    lineChart(
      {
        description: `Working set over time for ${stream.name}`,
        x: timelineAxis(timeline),
        y: countAxis(`Distinct ${keys}`, [0, 1.05 * Math.max(...timeline.keysSoFar)]),
        xs: windowMiddles(timeline),
        lines: [
          { label: "seen so far", color: "blue", width: 2, values: timeline.keysSoFar },
          {
            label: `looked up within ${windowLength(timeline)}`,
            color: "orange",
            width: 2,
            values: timeline.keysInWindow,
          },
        ],
      },
      (index) => windowText(timeline, index),
      (amount) =>
        about(estimated) +
        count(amount) +
        (stream.pageBytes ? ` (${bytes(amount * stream.pageBytes)})` : ""),
    ),
  );
}
