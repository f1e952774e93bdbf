// The first screen: the verdict for every cache.

/** With more streams than this, each gets one line. */
const MOST_IN_FULL = 4;

/** @type {Record<string, string>} */
const ADVICE_TONES = { keep: "good", provide: "info", grow: "info", shrink: "info" };

/** @type {Record<string, {tone: string, bars: number}>} */
const CONFIDENCE_LOOKS = {
  high: { tone: "good", bars: 3 },
  medium: { tone: "caution", bars: 2 },
  low: { tone: "bad", bars: 1 },
};

/** @param {View[]} views */
function verdicts(views) {
  const judged = views.filter((view) => !tooFewToJudge(view));
  const cards = judged.length > 0 ? judged : views;
  const links = views
    .filter((view) => !cards.includes(view))
    .map(({ id, title }, i) => [i > 0 && ", ", html("a", { href: "#" + id }, title)]);
  const full = cards.length <= MOST_IN_FULL;
  return html(
    "section",
    { id: "verdicts", class: full ? "verdicts" : "verdicts compact", "aria-label": "Verdicts" },
    cards.map((view) => verdictCard(view, full)),
    links.length > 0 && html("p", "note unjudged", "Too few lookups to judge: ", links),
  );
}

/** @param {{stream: Analysis}} view */
function tooFewToJudge({ stream }) {
  return stream.advice.length === 0 && hasCaveat(stream, "few-references");
}

/** @param {Analysis} stream */
function isRefuted(stream) {
  return stream.confidence.refuted;
}

/** @param {Analysis} stream */
function isJudged(stream) {
  return !tooFewToJudge({ stream }) && !isRefuted(stream) && !stream.mustKeepAll;
}

/** @type {(view: View, full: boolean) => HTMLElement} */
function verdictCard({ stream, charts, id, title }, full) {
  const [first] = stream.advice;
  const heading = html(
    "div",
    "heading",
    html("h2", {}, html("a", { href: "#" + id }, title)),
    first &&
      html("span", "badge " + (ADVICE_TONES[first.kind] ?? "caution"), capitalized(first.action)),
    confidenceMeter(stream),
  );
  return html(
    "article",
    "verdict",
    html(
      "div",
      "words",
      heading,
      full && [html("p", {}, stream.verdict), first?.paste ? pasteLine(first.paste) : null],
    ),
    html(
      "div",
      "stats",
      todayStat(stream),
      idealStat(stream, charts.curves.unit),
      ceilingStat(stream),
    ),
    sparkline(stream, charts.curves),
  );
}

/** @param {Analysis} stream */
function confidenceMeter({ confidence, caveats }) {
  const { tone, bars } = CONFIDENCE_LOOKS[confidence.level] ?? { tone: "", bars: 0 };
  return html(
    "span",
    {
      class: "confidence",
      title: caveats.map((caveat) => caveat.text).join("\n") || confidence.text,
    },
    html(
      "span",
      "meter " + tone,
      [1, 2, 3].map((bar) => html("i", bar <= bars ? "on" : "")),
    ),
    `${confidence.level} confidence`,
    caveats.length > 0 && ", " + counted(caveats.length, "caveat"),
  );
}

/** @type {(stream: Analysis, kind: string) => boolean} */
function hasCaveat(stream, kind) {
  return stream.caveats.some((caveat) => caveat.kind === kind);
}

/**
 * Whether the observed hit rate belongs to today's size and to the conditions that were replayed.
 * @param {Analysis} stream
 */
function observedAsReplayed(stream) {
  return stream.today?.hitRate === stream.predictedHitRate && !hasCaveat(stream, "resized");
}

/** @param {Analysis} stream */
function todayStat(stream) {
  const { today, hitRateToday, observedHitRate } = stream;
  if (hitRateToday == null) return stat("Today", UNKNOWN, "not recorded");
  return stat(
    "Today",
    about(isSampled(stream) && hitRateToday !== observedHitRate) + percent(hitRateToday),
    today ? sizeText(stream, today.size, today.unit) : "no known limit",
  );
}

/** @type {(stream: Analysis, unit: string) => HTMLElement} */
function idealStat(stream, unit) {
  const steady = stream.horizon === "steady";
  const ideal = steady ? stream.steady.idealSize : stream.idealSize;
  if (stream.mustKeepAll) return stat("Ideal", UNKNOWN, "never limit it");
  if (tooFewToJudge({ stream })) return stat("Ideal", UNKNOWN, "too few lookups");
  if (isRefuted(stream)) return stat("Ideal", UNKNOWN, "cannot tell");
  const advised = resizing(stream);
  if (advised?.size != null) {
    const rate = about(isSampled(stream)) + percent(advised.hitRate);
    return stat("Advised", rate, advisedSizeText(stream, advised.size, unit));
  }
  if (stream.startsWarm && !steady) return stat("Ideal", UNKNOWN, "see the advice");
  if (ideal.size == null) return stat("Ideal", UNKNOWN, "out of reach");
  const mark = "atLeast" in ideal && ideal.atLeast ? "at least " : about(isSampled(stream));
  const size = mark + sizeText(stream, ideal.size, unit);
  return stat(
    "Ideal",
    "accuracy" in ideal ? hitRate(ideal) : about(isSampled(stream)) + percent(ideal.hitRate),
    hasCaveat(stream, "several-instances") ? size + " in all" : size,
  );
}

/** @param {Analysis} stream */
function ceilingStat(stream) {
  if (isRefuted(stream)) return stat("Ceiling", UNKNOWN, "cannot tell");
  if (stream.horizon !== "steady") return stat("Ceiling", ceilingText(stream), "with no limit");
  const { ceiling, idealSize } = stream.steady;
  const mark = idealSize.atLeast ? ">" : about(isSampled(stream));
  return stat("Ceiling", mark + percent(ceiling), "in the long run");
}
