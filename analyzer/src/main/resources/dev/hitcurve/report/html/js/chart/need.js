// The size that a cache needs, period by period.

/** @type {(need: NeedOverTime, range: [number, number]) => Axis} */
function clockAxis({ startEpochMillis }, [from, to]) {
  if (startEpochMillis == null) {
    return linearAxis("Time since the start", [from, to], duration, CLOSE_TIMES);
  }
  const start = startEpochMillis * 1e6;
  /** @param {number} nanos */
  function clock(nanos) {
    const time = new Date(Math.round(nanos / 1e6)).toISOString();
    return time.slice(11, 16) === "00:00" ? time.slice(5, 10) : time.slice(11, 16);
  }
  return linearAxis("Time in UTC", [start + from, start + to], clock, CLOSE_TIMES);
}

/** @type {(stream: Analysis, need: NeedOverTime, unit: string) => HTMLElement} */
function needPanel(stream, need, unit) {
  const { periods, busy } = need;
  const estimated = isSampled(stream);
  const start = (need.startEpochMillis ?? 0) * 1e6;
  const advised = stream.advice.find((each) => ["grow", "shrink", "bound", "provide"].includes(each.kind))?.size;
  /** @type {Line[]} */
  const lines = [{ label: "needed", color: "blue", width: 3, values: periods.map((p) => p.size) }];
  const needed = Math.max(1, ...periods.map((period) => period.size ?? 0));
  /** A size far above the need would flatten its line. @type {(size: number | null | undefined, style: Style) => void} */
  const level = (size, style) => {
    if (size != null && size <= 4 * needed) lines.push({ ...style, values: periods.map(() => size) });
  };
  level(stream.configuredSize, { label: "today", color: "orange", width: 2 });
  level(advised, { label: "advised", color: "ink", dash: [4, 3] });
  const top = 1.08 * Math.max(...lines.flatMap((line) => line.values.map((size) => size ?? 0)), 1);
  const y = countAxis(unit === "pages" || unit === "bytes" ? "Size" : `Size in ${unit}`, [0, top]);
  if (unit === "pages" || unit === "bytes") {
    Object.assign(y, linearAxis(y.label, [0, top], (size) => sizeText(stream, size, unit), powers(2)));
  }
  return panel(
    { title: "Needed size over time", note: need.text, estimated },
    lineChart(
      {
        description: `The size that ${stream.name} needs over time`,
        x: clockAxis(need, [periods[0].fromNanos, periods[periods.length - 1].untilNanos]),
        y,
        xs: periods.map((period) => start + (period.fromNanos + period.untilNanos) / 2),
        lines,
        under: (painter) =>
          busy &&
          painter.area([start + busy.fromNanos, start + busy.untilNanos], [0, 0], [top, top], "blue", 0.12),
      },
      (index) => periods[index].label + (periods[index].atLeast ? ", at least" : ""),
      (size) => sizeText(stream, size, unit),
    ),
  );
}
