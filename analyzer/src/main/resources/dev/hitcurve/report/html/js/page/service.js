// What --require found, and what several traces of one service show together.

/** @param {Requirement[]} requirements */
function requirementsPanel(requirements) {
  const met = requirements.filter((requirement) => requirement.met).length;
  /** @type {Column<Requirement>[]} */
  const columns = [
    {
      header: "result",
      text: true,
      cell: (row) =>
        html("span", row.met ? "badge good" : "badge bad", row.met ? "met" : "not met"),
    },
    { header: "requirement", text: true, cell: (row) => html("span", "sentence", row.text) },
  ];
  const failuresFirst = [...requirements].sort((a, b) => Number(a.met) - Number(b.met));
  return panel(
    { title: "Requirements", note: `${count(met)} of ${count(requirements.length)} met.` },
    table(columns, failuresFirst, { folded: true }),
  );
}

/** @type {(spreads: Spread[], streams: Analysis[]) => HTMLElement} */
function spreadPanel(spreads, streams) {
  /** @type {(header: string, field: "hitRate" | "ceiling", format: (value: number) => string) => Column<Spread>} */
  const rangeColumn = (header, field, format) => ({
    header,
    order: (row) => row[field]?.median ?? null,
    cell: (row) => {
      const range = row[field];
      if (!range) return UNKNOWN;
      const sampled = streams.some((stream) => stream.name === row.name && isSampled(stream));
      return about(sampled) + [...new Set([range.least, range.most].map(format))].join(" to ");
    },
  });
  /** @type {Column<Spread>[]} */
  const columns = [
    textColumn("stream", (row) => row.name),
    figureColumn("traces", (row) => row.traces, count),
    rangeColumn("hit rate", "hitRate", percent),
    rangeColumn("ceiling", "ceiling", percent),
    {
      header: "advised size",
      cell: (row) => {
        const sizes = present(
          streams
            .filter((stream) => stream.name === row.name)
            .map((stream) => (resizing(stream) ?? stream.advice.find(({ kind }) => kind === "keep"))?.size),
        );
        if (sizes.length === 0) return UNKNOWN;
        return [...new Set([Math.min(...sizes), Math.max(...sizes)].map(count))].join(" to ");
      },
    },
  ];
  return panel(
    {
      title: "Across the traces",
      note: "From the least to the most. A ceiling is the recording's, unless the cache was warm. Sizes count entries, weight or pages.",
    },
    table(columns, spreads, { folded: true }),
  );
}

/** @param {SharedCache} cache */
function sharedPanel({ name, traces, verdict, sampleRate, separateHitRate, sameMemory, ceiling }) {
  const mark = about(sampleRate < 1);
  return panel(
    { title: `${name}, shared by ${traces} JVMs`, estimated: sampleRate < 1 },
    html(
      "div",
      "stats",
      separateHitRate != null && stat("Apart", percent(separateHitRate)),
      sameMemory && stat("Shared, same memory", mark + percent(sameMemory.hitRate)),
      stat("Ceiling", mark + percent(ceiling)),
    ),
    html("p", "printed", verdict),
  );
}
