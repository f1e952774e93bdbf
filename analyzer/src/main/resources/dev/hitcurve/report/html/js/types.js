// The shapes of the data in the page, for editors and type checkers. It is not part of the page.

// What --json writes.

/** @typedef {{hitRate: number, accuracy: string, errorBand: number}} Rate */
/** @typedef {Record<"compulsory" | "capacity" | "conflict" | "invalidated" | "expired", number>} MissTypes */
/** @typedef {Rate & {size: number, unit: string, warmHitRate: number, misses: number, missTypes: MissTypes, avoidableMisses?: number | null}} Point */
/** @typedef {{p50: number | null, p99: number | null}} Percentiles */

/**
 * @typedef {object} Stream
 * @property {string} name
 * @property {"cache" | "pages"} kind
 * @property {string} trace
 * @property {number} references
 * @property {number} distinct
 * @property {number} puts
 * @property {number} removals
 * @property {number} sampleRate
 * @property {number | null} pageBytes
 * @property {{policy: string, points: Point[]}[]} curves
 * @property {({policy: string} & Record<"smallerSize" | "smallerHits" | "largerSize" | "largerHits", number>)[]} anomalies
 */

/**
 * @typedef {object} Answers
 * @property {string} policy
 * @property {string | null} builtAt
 * @property {string | null} dependency
 * @property {string | null} userFrame
 * @property {string | null} ownership
 * @property {boolean} folded
 * @property {number} ceiling
 * @property {number | null} configuredSize
 * @property {number | null} observedHitRate
 * @property {number | null} predictedHitRate
 * @property {number | null} hitRateToday
 * @property {boolean} startsWarm
 * @property {"steady" | "recording"} horizon
 * @property {Steady} steady
 * @property {Point | null} today
 * @property {boolean} mustKeepAll
 * @property {Point | {size: null}} idealSize
 * @property {Percentiles & {unit: string}} reuseTime
 * @property {string | null} library
 * @property {string} verdict
 * @property {Advice[]} advice
 * @property {{level: string, text: string, refuted: boolean}} confidence
 * @property {{kind: string, text: string}[]} caveats
 * @property {Landmarks} landmarks
 * @property {ExpiryTable | null} expiryTable
 * @property {NeedOverTime | null} needOverTime
 * @property {MissCost | null} missCost
 * @property {number | null} bytesPerEntry
 * @property {number | null} bytesPerEntryLow
 * @property {number | null} bytesPerEntryHigh
 * @property {{frame: string, samples: number}[]} callSites
 * @property {StorageFindings | null} storage
 */

/** @typedef {Stream & Answers} Analysis */
/** @typedef {{streams: Analysis[], traces: TraceFacts[], requirements: Requirement[], spread: Spread[], shared: SharedCache[], warnings: string[]}} AnalysisReport */
/** @typedef {{met: boolean, text: string}} Requirement */
/** @typedef {{name: string, traces: number} & Record<"hitRate" | "ceiling" | "idealSize", Record<"least" | "median" | "most", number> | null>} Spread */
/** @typedef {{name: string, verdict: string, traces: number, sampleRate: number, separateHitRate: number | null, sameMemory: SizedRate | null, ceiling: number}} SharedCache */
/** @typedef {{size: number, hitRate: number}} SizedRate */
/** @typedef {{points: (SizedRate & {low: number, high: number, extrapolated: boolean})[], ceiling: number, idealSize: (SizedRate | {size: null}) & {atLeast: boolean}}} Steady */
/** @typedef {{kind: string, action: string, headline: string, paste: string | null, springSpec: string | null, size: number | null, hitRate: number, evidence: string[]}} Advice */
/** @typedef {Record<"knee" | "leastMemory" | "nearCeiling", SizedRate | null> & {target: {reason: string | null} | null, cliffs: {foot: SizedRate, top: SizedRate}[]}} Landmarks */
/** @typedef {{label: string, fromNanos: number, untilNanos: number, size: number | null, atLeast: boolean}} Period */
/** @typedef {{text: string, startEpochMillis: number | null, busy: Period | null, periods: Period[]}} NeedOverTime */
/** @typedef {{sizes: number[], rows: {label: string, current: boolean, ceiling: number, hitRates: number[]}[]}} ExpiryTable */
/** @typedef {Record<"count" | "meanNanos" | "p50Nanos" | "p99Nanos", number>} MissCost */
/** @typedef {SizedRate & {stream: string, bytes: number, missNanos: number, missNanosToday: number | null, missCostAssumed: boolean}} Share */
/** @typedef {{bytes: number, usedBytes: number, shares: Share[], leftOut: string[]}} Budget */
/** @typedef {Record<"diskReadBytes" | "majorFaults" | "residentBytes" | "memoryLimitBytes", number | null>} KernelFigures */
/** @typedef {KernelFigures & {name: string, application: string | null, durationNanos: number, attached: boolean, lostEvents: number, folded: string | null, budget: Budget | null}} TraceFacts */
/** @typedef {{steps: {key: string, outcome: string, victims: string[], slots: (string | null)[]}[]}} Run */

// What only the page gets: the records of the package advice.chart, and the printed text.

/** @typedef {{command: string, text: Block[], charts: StreamCharts[]}} Page */
/** @typedef {{kind: string, text?: string, rows?: string[][]}} Block */
/** @typedef {{policy: string, hits: number[], accuracy: string[], errorBands: number[]}} Curve */
/** @typedef {{unit: string, sizes: number[], references: number, policies: Curve[], misses: MissTypes[]}} Curves */
/** @typedef {{unit: string, start: number, width: number, hitRates: Record<string, (number | null)[]>, keysInWindow: number[], keysSoFar: number[]}} Timeline */
/** @typedef {{ranks: number[], lookups: number[], shares: number[], usedOnce: number}} Popularity */
/** @typedef {{edges: number[], counts: number[], zeros: number}} Distribution */
/** @typedef {{path: string | null, rowBytes: number, rows: number[][]}} HeatMap */

/**
 * @typedef {object} StreamCharts
 * @property {Curves} curves
 * @property {Timeline} timeline
 * @property {Popularity} popularity
 * @property {Distribution | null} reuseTimes
 * @property {Distribution | null} missCosts
 * @property {HeatMap[]} heatMaps
 */

// A stream's "storage" object. The fields of its rows are listed in storage/sheets.js.

/** @typedef {"files" | "directories" | "unbuffered" | "sizes" | "devices" | "pageSizes" | "tiers" | "budgetSplits" | "designs" | "ramSplits"} SheetName */
/** @typedef {Record<string, any>} SheetRow */
/** @typedef {{name: string, label: string, latencyNanos: number, bytesPerSecond: number, dollars: number, capacityBytes: number, source: string}} Device */

/**
 * @typedef {object} StorageFacts
 * @property {boolean} estimated
 * @property {number} memoryBytes
 * @property {number} fileCount
 * @property {Record<string, string | null>} answers
 * @property {{cheapestBytes: number | null}} breakEven
 * @property {Record<string, Device>} hardware
 */

/** @typedef {StorageFacts & Record<SheetName, SheetRow[]>} StorageFindings */
