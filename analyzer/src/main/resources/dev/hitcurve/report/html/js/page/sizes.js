// The sizes worth knowing on a stream's curve, and its hit rates as tables.

/** @typedef {{label: string, size: number, hitRate: number, meaning: string}} Landmark */

/**
 * The advice to take another size, if there is any.
 * @param {Analysis} stream
 */
function resizing({ advice }) {
  return advice.find(
    ({ kind, size }) => ["grow", "shrink", "bound", "provide"].includes(kind) && size != null,
  );
}

/**
 * What the recording's own ideal size is called, where the advice is for the long run.
 * @param {Analysis} stream
 */
function idealLabel({ horizon }) {
  return horizon === "steady" ? "cold ideal" : "ideal";
}

/** @type {(stream: Analysis) => Landmark[]} */
function landmarksOf(stream) {
  const { today, idealSize, landmarks } = stream;
  const { leastMemory, knee, nearCeiling, target, cliffs } = landmarks;
  const nearMeaning = "the smallest within the tolerance of the ceiling";
  const advised = stream.horizon === "recording" ? resizing(stream) : undefined;
  /** @type {(label: string, point: SizedRate | null | false, meaning: string) => Landmark[]} */
  const named = (label, point, meaning) =>
    point && point.size > 0 ? [{ label, size: point.size, hitRate: point.hitRate, meaning }] : [];
  return [
    named("today", today, "as configured"),
    named(
      "least",
      leastMemory?.size !== today?.size && leastMemory,
      "the smallest that keeps today's hit rate",
    ),
    named("knee", knee, "beyond it, memory buys much less"),
    named("near ceiling", target && nearCeiling, nearMeaning),
    named(
      idealLabel(stream),
      idealSize.size != null && idealSize,
      target ? "the smallest that reaches the target" : nearMeaning,
    ),
    named(
      "advised",
      advised?.size != null &&
        advised.size !== idealSize.size && { ...advised, size: advised.size },
      "the size in the advice",
    ),
    cliffs.flatMap(({ foot, top }) =>
      named("cliff", top, `up from ${about(isSampled(stream))}${percent(foot.hitRate)}`),
    ),
  ]
    .flat()
    .sort((a, b) => a.size - b.size);
}

/** @type {(stream: Analysis, unit: string) => HTMLElement} */
function landmarksPanel(stream, unit) {
  const mark = about(isSampled(stream));
  /** @type {Column<Landmark>[]} */
  const columns = [
    {
      header: "",
      text: true,
      cell: (row) => [html("b", {}, row.label), html("div", "note meaning", row.meaning)],
    },
    {
      header: "size",
      cell: (row) =>
        about(isSampled(stream) && row.label !== "today") + sizeText(stream, row.size, unit),
    },
    { header: "hit rate", cell: (row) => mark + percent(row.hitRate) },
  ];
  const rows = landmarksOf(stream);
  return panel(
    {
      title: stream.horizon === "steady" ? "Sizes in this recording" : "Sizes worth knowing",
      note: present([
        stream.horizon === "steady" && "From a cold start. The advice is for the long run instead.",
        stream.landmarks.target?.reason,
      ]).join(" "),
      estimated: isSampled(stream),
    },
    rows.length > 0 && table(columns, rows),
    missesAtLandmarks(stream),
  );
}

/** @param {Analysis} stream */
function missesAtLandmarks(stream) {
  const mark = about(isSampled(stream));
  /** @param {Point} point */
  const describe = ({ misses, avoidableMisses, warmHitRate, unit }) =>
    present([
      mark + counted(misses, "miss", "misses"),
      avoidableMisses != null &&
        `${unit === "weight" ? "≤" : ""}${mark}${count(avoidableMisses)} avoidable`,
      `warm hit rate ${mark}${percent(warmHitRate)}`,
    ]).join(", ");
  return facts([
    ["Today", stream.today && describe(stream.today)],
    [capitalized(idealLabel(stream)), stream.idealSize.size != null && describe(stream.idealSize)],
  ]);
}

/** @type {(stream: Analysis, expiry: ExpiryTable, unit: string) => HTMLElement} */
function expiryPanel(stream, { sizes, rows }, unit) {
  const mark = about(isSampled(stream));
  /** @type {Column<ExpiryTable["rows"][0]>[]} */
  const columns = [
    {
      header: "expiry",
      text: true,
      cell: (row) => [row.label, row.current && html("span", "tag", "today")],
    },
    ...sizes.map((size, i) => ({
      header: sizeText(stream, size, unit),
      cell: (/** @type {ExpiryTable["rows"][0]} */ row) => mark + percent(row.hitRates[i]),
    })),
    { header: "no limit", cell: (row) => mark + percent(row.ceiling) },
  ];
  return panel(
    { title: "Hit rate by expiry and size", wide: true, estimated: isSampled(stream) },
    table(columns, rows),
  );
}

/** @param {Stream} stream */
function policyTable(stream) {
  const own = stream.curves[0].points;
  /** @type {Column<number>[]} */
  const columns = [
    { header: "size", cell: (row) => sizeText(stream, own[row].size, own[row].unit) },
    ...stream.curves.map(({ policy, points }) => ({
      header: policy,
      cell: (/** @type {number} */ row) => hitRate(points[row]),
    })),
  ];
  const anomalies = stream.anomalies.map(
    ({ policy, smallerSize, smallerHits, largerSize, largerHits }) =>
      `Bélády's anomaly: ${policy} hits ${counted(smallerHits, "time")} at size ${count(smallerSize)}, but only ${count(largerHits)} at ${count(largerSize)}.`,
  );
  return [
    table(columns, [...own.keys()]),
    anomalies.map((sentence) => html("p", "note printed", sentence)),
  ];
}
