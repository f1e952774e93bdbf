// What to do about a stream, and how sure that is.

const COPIED_SHOWN_MILLIS = 1500;
const MOST_CALL_SITES = 5;

/** @param {string} line */
function pasteLine(line) {
  const code = html(
    "code",
    {},
    line.split("\n").map((part) => html("div", {}, part)),
  );
  const copy = button(
    { "aria-label": "Copy this line" },
    async () => {
      // Selecting it helps where the browser withholds the clipboard.
      getSelection()?.selectAllChildren(code);
      const copied = await navigator.clipboard?.writeText(line).then(
        () => true,
        () => false,
      );
      fill(copy, copied ? "Copied" : "Selected");
      setTimeout(() => fill(copy, "Copy"), COPIED_SHOWN_MILLIS);
    },
    "Copy",
  );
  return html("div", "paste", code, copy);
}

/** @param {Analysis} stream */
function advicePanel(stream) {
  const items = stream.advice.map(({ headline, paste, springSpec, evidence }) =>
    html(
      "li",
      {},
      html("strong", {}, headline),
      present([paste, springSpec]).map(pasteLine),
      html("p", "note", evidence.join(" ")),
    ),
  );
  return panel(
    { title: "What to do" },
    html("p", "printed", stream.verdict),
    html("ol", "advice", items),
    stream.ownership && html("p", "note", stream.ownership),
  );
}

/** @param {Analysis} stream */
function trustPanel(stream) {
  const { predictedHitRate, observedHitRate, confidence, caveats } = stream;
  const mark = about(isSampled(stream));
  return panel(
    { title: "How sure it is" },
    predictedHitRate != null &&
      observedHitRate != null &&
      html(
        "div",
        "stats",
        stat("Replayed", mark + percent(predictedHitRate)),
        stat("Observed", percent(observedHitRate)),
        stat("Difference", points(predictedHitRate - observedHitRate, isSampled(stream))),
      ),
    html("p", "printed", confidence.text),
    caveatList(caveats.map((caveat) => caveat.text)),
    origins(stream),
  );
}

/** @param {Analysis} stream */
function entrySize({ bytesPerEntry, bytesPerEntryLow: low, bytesPerEntryHigh: high }) {
  if (bytesPerEntry == null || low == null || high == null) return null;
  return low < 0.75 * bytesPerEntry || high > 1.25 * bytesPerEntry
    ? `${bytes(low)} to ${bytes(high)}`
    : "~" + bytes(bytesPerEntry);
}

/** @param {Analysis} stream */
function origins(stream) {
  const { library, builtAt, dependency, userFrame, callSites } = stream;
  const samples = callSites.reduce((sum, site) => sum + site.samples, 0);
  const callers = callSites
    .slice(0, MOST_CALL_SITES)
    .map((site) =>
      html(
        "div",
        {},
        html("code", {}, site.frame),
        (" ~" + percent(site.samples / Math.max(1, samples))).replace("~<", "<"),
      ),
    );
  return facts([
    ["Library", library],
    ["Built at", builtAt && html("code", {}, builtAt)],
    ["Dependency", dependency],
    ["Reached from", userFrame && html("code", {}, userFrame)],
    ["Heap per entry", entrySize(stream)],
    ["Called from", callers.length > 0 && callers],
  ]);
}
