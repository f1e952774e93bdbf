// Numbers as the terminal report writes them, with the same marks for estimates and bounds.

const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const ONE_DECIMAL = new Intl.NumberFormat("en-US", {
  minimumFractionDigits: 1,
  maximumFractionDigits: 1,
});
const THREE_DIGITS = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });
const COMPACT = new Intl.NumberFormat("en-US", {
  notation: "compact",
  maximumSignificantDigits: 3,
});
const UNKNOWN = "–";

/** @param {number} amount */
function count(amount) {
  return WHOLE.format(amount);
}

/** @type {(amount: number, one: string, many?: string) => string} */
function counted(amount, one, many = one + "s") {
  return `${count(amount)} ${amount === 1 ? one : many}`;
}

/**
 * Never rounds to 0% or 100%, which would say "none" or "all".
 * @param {number} fraction
 */
function percent(fraction) {
  if (fraction > 0 && fraction < 0.0005) return "<0.1%";
  if (fraction >= 0.9995 && fraction < 1) return ">99.9%";
  return ONE_DECIMAL.format(100 * fraction) + "%";
}

/** @type {(difference: number, estimated: boolean) => string} */
function points(difference, estimated) {
  const amount = ONE_DECIMAL.format(Math.abs(100 * difference));
  return `${estimated ? "about " : ""}${amount === "0.0" ? "" : difference < 0 ? "−" : "+"}${amount} points`;
}

/** @param {boolean} estimated */
function about(estimated) {
  return estimated ? "~" : "";
}

/** @param {Rate} rate */
function hitRate({ hitRate, accuracy, errorBand }) {
  const sampled = accuracy.startsWith("sampled");
  return (
    (accuracy.includes("bound") ? "≤" : "") +
    about(sampled) +
    percent(hitRate) +
    (sampled ? "±" + ONE_DECIMAL.format(Math.ceil(1000 * errorBand) / 10) : "") +
    (accuracy.endsWith("too-thin") ? "?" : "")
  );
}

/** @param {number} amount */
function bytes(amount) {
  const units = ["B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
  let unit = 0;
  for (; amount >= 1024 && unit + 1 < units.length; unit++) amount /= 1024;
  return `${amount >= 1000 ? count(amount) : THREE_DIGITS.format(amount)} ${units[unit]}`;
}

/** @param {number} nanos */
function duration(nanos) {
  const units = ["ns", "µs", "ms", "s", "min", "h", "d"];
  const perNext = [1000, 1000, 1000, 60, 60, 24];
  let unit = 0;
  for (; unit < perNext.length && nanos >= perNext[unit] * (unit < 3 ? 0.9995 : 2); unit++) {
    nanos /= perNext[unit];
  }
  return `${THREE_DIGITS.format(nanos)} ${units[unit]}`;
}

/** @type {(stream: Stream, size: number, unit: string) => string} */
function sizeText(stream, size, unit) {
  if (unit === "entries") return counted(size, "entry", "entries");
  if (unit === "weight") return "weight " + count(size);
  return bytes(unit === "pages" ? size * (stream.pageBytes ?? 1) : size);
}

/**
 * A page cache is advised in whole mebibytes.
 * @type {(stream: Stream, size: number, unit: string) => string}
 */
function advisedSizeText(stream, size, unit) {
  if (unit !== "pages") return sizeText(stream, size, unit);
  return count(Math.ceil((size * (stream.pageBytes ?? 1)) / 2 ** 20)) + " MiB";
}

/** @param {Stream} stream */
function isSampled(stream) {
  return stream.sampleRate < 1;
}

/** @param {Stream} stream */
function keysOf(stream) {
  return stream.kind === "pages" ? "pages" : "keys";
}

/** @param {string} path */
function fileName(path) {
  return path.split(/[/\\]/).at(-1) || path;
}

/** @param {string} text */
function capitalized(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
