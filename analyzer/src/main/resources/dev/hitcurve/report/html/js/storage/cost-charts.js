// Access time and cost against memory, and the five-minute rule.

/**
 * Lines over the sizes in a stream's "storage" object, both axes logarithmic.
 * @param {StorageFindings} storage
 * @param {{description: string, axis: (values: number[]) => Axis, format: (value: number) => string}} look
 * @param {[field: string, style: Style][]} fields
 */
function byMemoryChart(storage, { description, axis, format }, fields) {
  const rows = storage.sizes.filter((row) => row.bytes > 0);
  const lines = fields
    .map(([field, style]) => ({ ...style, values: rows.map((row) => figureOf(row, field) || null) }))
    .filter((line) => line.values.some(Boolean));
  if (rows.length < 2 || lines.length === 0) return [];
  const xs = rows.map((row) => row.bytes);
  const { cheapestBytes } = storage.breakEven;
  const flags = present([
    xs.includes(storage.memoryBytes) && {
      at: storage.memoryBytes,
      label: bytes(storage.memoryBytes),
    },
    cheapestBytes != null && xs.includes(cheapestBytes) && { at: cheapestBytes, label: "cheapest" },
  ]);
  return lineChart(
    {
      description,
      x: logBytesAxis("Memory (log scale)", xs),
      y: axis(present(lines.flatMap((line) => line.values))),
      xs,
      lines,
      over: (painter) => painter.flags(flags),
    },
    (index) => bytes(xs[index]),
    (value) => about(storage.estimated) + format(value),
  );
}

/** @param {StorageFindings} storage */
function accessTimeChart(storage) {
  return byMemoryChart(
    storage,
    {
      description: "Access time against memory",
      axis: (nanos) => logTimeAxis("Access time (log scale)", nanos),
      format: duration,
    },
    [
      ["meanNanos", { label: "mean", color: "blue", width: 3 }],
      ["p99Nanos", { label: "p99", color: "orange", width: 2 }],
      ["p999Nanos", { label: "p99.9", color: "green", dash: [6, 3] }],
    ],
  );
}

/** @param {StorageFindings} storage */
function costChart(storage) {
  return byMemoryChart(
    storage,
    {
      description: "Cost against memory",
      axis: (amounts) => logAxis("Cost (log scale)", amounts, (amount) => "$" + roughly(amount)),
      format: dollars,
    },
    [
      ["totalDollars", { label: "total", color: "blue", width: 3 }],
      ["ramDollars", { label: "RAM", color: "orange", width: 2 }],
      [
        "storeDollars",
        { label: "misses on " + storage.hardware.store.label, color: "green", dash: [6, 3] },
      ],
    ],
  );
}

/** @type {(report: {intervals: {pageBytes: number, seconds: number}[]}, page: Page) => Child} */
function breakEvenPage(report, page) {
  const intervals = report.intervals
    .filter((row) => row.seconds > 0)
    .sort((a, b) => a.pageBytes - b.pageBytes);
  const xs = intervals.map((row) => row.pageBytes);
  const values = intervals.map((row) => SECOND * row.seconds);
  const figure =
    xs.length > 1 &&
    lineChart(
      {
        description: "Break-even interval against page size",
        x: logBytesAxis("Page size (log scale)", xs),
        y: logTimeAxis("Break-even interval (log scale)", values),
        xs,
        lines: [{ label: "break-even interval", color: "blue", width: 3, values }],
      },
      (index) => bytes(xs[index]),
      duration,
    );
  const [answer, ...rest] = page.text.map(printedBlock);
  return panel({ title: "The five-minute rule" }, answer, figure, rest);
}
