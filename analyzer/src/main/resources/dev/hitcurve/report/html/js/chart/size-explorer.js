// The hit-rate curves with a slider, and each policy's figure at the chosen size.

/**
 * @param {Analysis} stream
 * @param {Curves} curves
 * @param {(index: number) => void} onSlide
 */
function sizeExplorer(stream, curves, onSlide) {
  const { sizes, unit } = curves;
  const lines = denseLines(curves);
  const landmarks = landmarksOf(stream).filter((landmark) => sizes.includes(landmark.size));
  const slider = sizeSlider(sizes, sizeAxis(stream, sizes, unit), select);
  let selected = 0;
  const headline = html("div", "headline");
  const figures = lines.map(() => html("b"));
  const jumps = landmarks.map(({ label, size }) =>
    button(
      { class: "chip", "data-landmark": label },
      () => select(sizes.indexOf(size)),
      label,
      html("b", {}, sizeText(stream, size, unit)),
    ),
  );
  const curve = hitCurveChart(stream, curves, lines, { over: paintMarks, onPick: select });

  /** @param {Painter} painter */
  function paintMarks(painter) {
    paintCeiling(painter, stream);
    painter.flags(sizeFlags(stream, curves));
    painter.upright(sizes[selected], "blue");
    if (!lines[0].hidden)
      painter.dot(sizes[selected], lines[0].rates[selected].hitRate, lines[0].color);
    paintObserved(painter, stream);
  }

  /** @param {number} index */
  function select(index) {
    const size = sizeText(stream, sizes[index], unit);
    const rate = lines[0].rates[index];
    const misses = curves.references - curves.policies[0].hits[index];
    const mark = about(rate.accuracy !== "exact");
    selected = index;
    slider.moveTo(index, `${size}: ${hitRate(rate)}`);
    fill(
      headline,
      stat("Size", size, unit === "pages" && counted(sizes[index], "page")),
      stat(
        "Hit rate",
        hitRate(rate),
        stream.today && stream.today.size !== sizes[index]
          ? `${points(rate.hitRate - stream.today.hitRate, isSampled(stream))} on today's replay`
          : stream.today != null && "as today",
      ),
      stat("Misses", mark + count(misses)),
    );
    figures.forEach((figure, i) => fill(figure, hitRate(lines[i].rates[index])));
    jumps.forEach((jump, i) =>
      jump.setAttribute("aria-pressed", String(landmarks[i].size === sizes[index])),
    );
    curve.repaint();
    onSlide(index);
  }

  /** @type {(line: PolicyLine, i: number) => HTMLElement} */
  function policyToggle(line, i) {
    const toggle = button(
      {
        "aria-pressed": "true",
        "data-policy": curves.policies[i].policy,
        title: "Show or hide this curve",
      },
      () => {
        line.hidden = !line.hidden;
        toggle.setAttribute("aria-pressed", String(!line.hidden));
        curve.repaint();
      },
      swatch(line),
      html("span", {}, line.label),
      figures[i],
    );
    return toggle;
  }

  const [start] = ["advised", idealLabel(stream), "today"].flatMap((name) =>
    landmarks.filter(({ label }) => label === name),
  );
  select(start ? sizes.indexOf(start.size) : sizes.length - 1);
  return panel(
    {
      title: stream.horizon === "steady" ? "The recording, replayed" : "Hit rate against size",
      note: `From a cold start. The advice is for the policy '${stream.policy}'. Drag the slider, or press a point of the chart.`,
      wide: true,
      estimated: isSampled(stream),
    },
    html(
      "div",
      "explorer",
      html(
        "div",
        "plot",
        curve.element,
        html("div", "controls", slider.element, html("div", "chips", jumps)),
      ),
      html("div", "readout", headline, html("div", "policies", lines.map(policyToggle))),
    ),
    accuracyNotes(stream, lines),
  );
}

/** @type {(stream: Analysis, curves: Curves) => {at: number, label: string}[]} */
function sizeFlags(stream, { sizes }) {
  const landmarks = landmarksOf(stream).filter(({ size }) => sizes.includes(size));
  const answer = landmarks.some(({ label }) => label === "advised") ? "advised" : idealLabel(stream);
  return landmarks
    .filter(({ label }) => label === "today" || label === answer)
    .map(({ label, size }) => ({ at: size, label }));
}
