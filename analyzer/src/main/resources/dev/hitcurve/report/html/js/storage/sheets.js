// The columns of the tables in a stream's "storage" object.

/** @typedef {[field: string, header: string, format?: (value: number) => string, exact?: "exact"]} Field */

const YEAR_SECONDS = 365 * 86400;

/** @param {number} amount */
function roughly(amount) {
  return amount >= 100 ? count(amount) : THREE_DIGITS.format(amount);
}

/** @param {number} amount */
function dollars(amount) {
  return "$" + (amount >= 1 && amount < 100 ? amount.toFixed(2) : roughly(amount));
}

/** @param {number} amount */
function seconds(amount) {
  if (amount > 100 * YEAR_SECONDS) return ">100 years";
  return amount < YEAR_SECONDS
    ? duration(SECOND * amount)
    : roughly(amount / YEAR_SECONDS) + " years";
}

/** @type {Field[]} */
const ACCESS_TIMES = [
  ["meanNanos", "mean", duration],
  ["p99Nanos", "p99", duration],
  ["p999Nanos", "p99.9", duration],
];

/** @type {Field[]} */
const FILE_USE = [
  ["bytesRead", "read", bytes, "exact"],
  ["bytesWritten", "written", bytes, "exact"],
  ["workingSetBytes", "working set", bytes],
  ["references", "references", count],
  ["hitRate", "hit rate", percent],
  ["missShare", "share of misses", percent],
  ["pattern", "pattern"],
];

/** @type {Field[]} */
const TIER_USE = [
  ["ramBytes", "RAM", bytes, "exact"],
  ["flashBytes", "flash", bytes, "exact"],
  ["ramHits", "RAM hits", count],
  ["flashHits", "flash hits", count],
  ["diskReads", "misses", count],
  ["flashBytesWritten", "flash written", bytes],
  ["diskBytesWritten", "device written", bytes],
  ["diskBusySeconds", "device busy", seconds],
  ...ACCESS_TIMES.slice(0, 2),
  ["dollars", "cost", dollars, "exact"],
  ["pace", "pace"],
];

/** @type {Field[]} */
const FLASH_USE = [
  ["transientBytes", "transient", bytes, "exact"],
  ["pageCacheBytes", "page cache", bytes, "exact"],
  ["flashBytesWritten", "flash written", bytes],
  ["driveLifeSeconds", "drive life", seconds],
  ["hitRate", "hit rate", percent],
  ["originMisses", "origin misses", count],
  ["flashReads", "flash reads", count],
  ["stalledShare", "stalled by writes", percent],
  ["flashReadP99Nanos", "their p99", duration],
  ["flashReadP999Nanos", "their p99.9", duration],
];

/** @type {Record<SheetName, Field[]>} */
const SHEETS = {
  files: [["path", "file"], ...FILE_USE],
  directories: [["path", "directory"], ...FILE_USE],
  unbuffered: [
    ["path", "file"],
    ["calls", "calls", count, "exact"],
    ["meanCallBytes", "mean call", bytes, "exact"],
    ["savedCalls", "a buffer saves", count, "exact"],
    ["bufferHitRate", "buffer hit rate", percent, "exact"],
  ],
  sizes: [
    ["bytes", "memory", bytes, "exact"],
    ["hitRate", "hit rate", percent],
    ["randomMisses", "random misses", count],
    ["sequentialMisses", "sequential", count],
    ...ACCESS_TIMES.slice(0, 2),
    ["busySeconds", "busy", seconds],
    ["bytesRead", "read", bytes],
    ["bytesWasted", "wasted read-ahead", bytes],
    ["bytesWritten", "written", bytes],
    ["totalDollars", "cost", dollars],
    ["pace", "pace"],
  ],
  devices: [
    ["device", "device"],
    ["randomMissNanos", "random miss", duration, "exact"],
    ...ACCESS_TIMES.slice(0, 2),
    ["busySeconds", "busy", seconds],
    ["pace", "pace"],
  ],
  pageSizes: [
    ["pageBytes", "page", bytes, "exact"],
    ["misses", "misses", count],
    ["bytesRead", "read", bytes],
    ["amplification", "amplification", (factor) => roughly(factor) + "×"],
    ["waitNanos", "wait", duration],
  ],
  tiers: [["role", "flash as"], ...TIER_USE],
  budgetSplits: TIER_USE,
  designs: [["design", "design"], ...FLASH_USE],
  ramSplits: FLASH_USE,
};

/**
 * An overloaded device's times tell only how long the trace is, so they are held back.
 * @type {(row: SheetRow, field: string) => any}
 */
function figureOf(row, field) {
  return row.pace === "overloaded" && ACCESS_TIMES.some(([time]) => time === field)
    ? null
    : row[field];
}

/**
 * One of those tables, less the columns in which no row has a value.
 * @type {(storage: StorageFindings, name: SheetName) => HTMLElement}
 */
function sheet(storage, name) {
  const rows = storage[name];
  const fields = SHEETS[name].filter(([field]) => rows.some((row) => figureOf(row, field) != null));
  /** @type {Column<SheetRow>[]} */
  const columns = fields.map(([field, header, format, exact]) => ({
    header,
    text: !format,
    order: (row) => row[field],
    cell: (row) => {
      const value = figureOf(row, field);
      if (value == null) return UNKNOWN;
      if (!format) return field === "path" ? pathCell(value) : value;
      return about(!exact && (row.sampled ?? storage.estimated)) + format(value);
    },
  }));
  if (rows.some((row) => row.best || row.cheapest)) {
    columns.push({
      header: "",
      cell: (row) =>
        (row.best || row.cheapest) && html("span", "tag", row.best ? "best" : "cheapest"),
    });
  }
  const element = table(columns, rows, { folded: name === "files" || name === "directories" });
  element.dataset.sheet = name;
  return element;
}

/** @param {string} path */
function pathCell(path) {
  const name = fileName(path);
  return html("span", "path", html("span", "note", path.slice(0, -name.length)), name);
}
