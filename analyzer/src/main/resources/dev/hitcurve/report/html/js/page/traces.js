// What belongs to a whole trace: the split of a memory budget, and facts about the recording.

/** @type {(trace: TraceFacts, budget: Budget, views: View[], suffix: string) => HTMLElement} */
function budgetPanel(trace, budget, views, suffix) {
  const shares = budget.shares.flatMap((share) => {
    const view = views.find(
      ({ stream }) => stream.trace === trace.name && stream.name === share.stream,
    );
    return view ? [{ ...share, stream: view.stream, charts: view.charts }] : [];
  });
  /** @type {Column<(typeof shares)[0]>[]} */
  const columns = [
    textColumn("stream", (row) => row.stream.name),
    { header: "size", cell: (row) => sizeText(row.stream, row.size, row.charts.curves.unit) },
    {
      header: "memory",
      order: (row) => row.bytes,
      cell: (row) => about(row.stream.kind !== "pages") + bytes(row.bytes),
    },
    {
      header: "",
      text: true,
      cell: (row) =>
        html("span", { class: "share", style: `--share: ${(100 * row.bytes) / budget.bytes}%` }),
    },
    {
      header: "hit rate",
      order: (row) => row.hitRate,
      cell: (row) => about(isSampled(row.stream)) + percent(row.hitRate),
    },
    figureColumn(
      "miss time",
      (row) => row.missNanos,
      (nanos) => "~" + duration(nanos),
    ),
    figureColumn(
      "miss time today",
      (row) => row.missNanosToday,
      (nanos) => "~" + duration(nanos),
    ),
  ];
  const assumed = shares.filter((share) => share.missCostAssumed).map((share) => share.stream.name);
  const caveats = present([
    assumed.length > 0 &&
      `The time of a miss is assumed for ${assumed.join(", ")}. Give it with --miss-cost NAME=TIME.`,
    budget.leftOut.length > 0 &&
      `Left out, because no size can be advised or that of an entry is unknown: ${budget.leftOut.join(", ")}.`,
  ]);
  return panel(
    {
      title: `The best split of ${bytes(budget.bytes)}${suffix}`,
      note: `The split that waits least for misses. It leaves ${bytes(budget.bytes - budget.usedBytes)} unused.`,
    },
    shares.length > 0 &&
      table(
        columns,
        shares.sort((a, b) => b.bytes - a.bytes),
        { folded: true },
      ),
    caveatList(caveats),
  );
}

/** @param {TraceFacts} trace */
function tracePanel(trace) {
  /** @param {number | null} amount */
  const memory = (amount) => amount != null && bytes(amount);
  return panel(
    { title: fileName(trace.name) },
    facts([
      ["Trace", trace.name !== fileName(trace.name) && html("code", {}, trace.name)],
      ["Application", trace.application],
      ["Length", trace.durationNanos > 0 ? duration(trace.durationNanos) : "no clock"],
      ["Began", trace.attached && "while the application was running"],
      ["Lost events", trace.lostEvents > 0 && count(trace.lostEvents)],
      ["Read from disk", memory(trace.diskReadBytes)],
      ["Major faults", trace.majorFaults != null && count(trace.majorFaults)],
      ["Resident memory", memory(trace.residentBytes)],
      ["Memory limit", memory(trace.memoryLimitBytes)],
    ]),
  );
}
