// A stream's own curve in miniature, with a ring at today's size and a dot at the advised one.

/** @type {(stream: Analysis, curves: Curves) => SVGElement} */
function sparkline(stream, curves) {
  const [width, height, margin] = [160, 64, 6];
  const steady = stream.horizon === "steady";
  const rates = steady ? stream.steady.points : denseLines(curves)[0].rates;
  const sizes = steady ? stream.steady.points.map(({ size }) => size) : curves.sizes;
  const flags = steady ? steadyFlags(stream) : sizeFlags(stream, curves);
  const span = Math.log(sizes[sizes.length - 1] / sizes[0]) || 1;
  const xs = sizes.map(
    (size) => margin + ((width - 2 * margin) * Math.log(size / sizes[0])) / span,
  );
  const ys = rates.map((rate) => height - margin - (height - 2 * margin) * rate.hitRate);
  const line = "M" + xs.map((x, i) => `${x.toFixed(1)} ${ys[i].toFixed(1)}`).join("L");
  const marks = flags.map(({ at, label }) => {
    const index = sizes.indexOf(at);
    const kind = label === "today" ? label : "ideal";
    return svg("circle", { class: kind, cx: xs[index], cy: ys[index], r: 4 });
  });
  return svg(
    "svg",
    { class: "sparkline", viewBox: `0 0 ${width} ${height}`, "aria-hidden": "true" },
    svg("path", { class: "area", d: `${line}V${height}H${margin}Z` }),
    svg("path", { class: "line", d: line }),
    marks,
  );
}
