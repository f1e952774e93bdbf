package dev.hitcurve.trace;

/**
 * The names of the attributes that describe a recording, a stream or a file. Values are text;
 * {@code docs/trace-format.md} gives their meaning. Readers ignore names they do not know.
 */
public final class Attributes {
  // A recording.
  public static final String START_EPOCH_MILLIS = "startEpochMillis";
  public static final String PID = "pid";
  public static final String JAVA_VERSION = "javaVersion";
  public static final String APPLICATION = "application";
  public static final String SALT_ID = "saltId";
  public static final String ATTACHED = "attached";
  public static final String LOST_EVENTS = "lostEvents";
  public static final String STOP_REASON = "stopReason";
  public static final String SIGNALLED = "signalled";
  public static final String HEAP_LIMIT_BYTES = "heapLimitBytes";
  public static final String HEAP_LIVE_BYTES = "heapLiveBytes";
  public static final String HEAP_OPTION_BYTES = "heapOptionBytes";
  public static final String HEAP_RESIDENT_BYTES = "heapResidentBytes";
  public static final String MEMORY_LIMIT_BYTES = "memoryLimitBytes";
  public static final String RESIDENT_BYTES = "residentBytes";
  public static final String DISK_READ_BYTES = "diskReadBytes";
  public static final String MAJOR_FAULTS = "majorFaults";
  public static final String SELECTED_CACHES = "selectedCaches";
  public static final String UNRECORDED_PREFIX = "unrecorded.";
  public static final String OTHER_RESIDENT_BYTES = "otherResidentBytes";
  public static final String MAPPED_RESIDENT_BYTES = "mappedResidentBytes";
  public static final String DIRECT_OPTION_BYTES = "directOptionBytes";
  public static final String HEAP_MAXIMUM_BYTES = "heapMaximumBytes";
  public static final String GROUP_HELD_BYTES = "groupHeldBytes";
  public static final String GROUP_PEAK_HELD_BYTES = "groupPeakHeldBytes";
  public static final String NEIGHBOUR_BYTES = "neighbourBytes";
  public static final String RECORDED_READ_BYTES = "recordedReadBytes";
  public static final String LEFT_OUT_READ_BYTES = "leftOutReadBytes";
  public static final String UNSEEN_READ_BYTES = "unseenReadBytes";
  public static final String NATIVE_IO = "nativeIo";
  public static final String NATIVE_FILE = "nativeFile";
  public static final String NATIVE_FILE_BYTES = "nativeFileBytes";
  public static final String NATIVE_MAPPED_BYTES = "nativeMappedBytes";
  public static final String WARNING_PREFIX = "warning.";

  // One file of a recording.
  public static final String RECORDING_ID = "recordingId";
  public static final String PART = "part";
  public static final String PART_START_NANOS = "partStartNanos";
  public static final String PART_END_NANOS = "partEndNanos";
  public static final String CONTINUED = "continued";
  public static final String FILE_NAME = "fileName";
  public static final String NAME_PATTERN = "namePattern";
  public static final String LOCKED = "locked";

  // Files of a recording that a reader has joined.
  public static final String PARTS = "parts";
  public static final String GAPS = "gaps";

  // Any subject.
  public static final String CARRIED = "carried";

  // A recording or a stream.
  public static final String SAMPLE_RATE = "sampleRate";

  // A stream.
  public static final String NAME = "name";
  public static final String OTHER_NAMES = "otherNames";
  public static final String KIND = "kind";
  public static final String KIND_CACHE = "cache";
  public static final String KIND_PAGES = "pages";
  public static final String LIBRARY = "library";
  public static final String NAMED_BY = "namedBy";
  public static final String POLICY = "policy";
  public static final String BUILT_AT = "builtAt";
  public static final String DEPENDENCY = "dependency";
  public static final String CLASS_DEPENDENCY = "classDependency";
  public static final String USER_FRAME = "userFrame";
  public static final String PROBE = "probe";
  public static final String MAXIMUM_SIZE = "maximumSize";
  public static final String MAXIMUM_WEIGHT = "maximumWeight";
  public static final String WEIGHT_UNIT = "weightUnit";
  public static final String BYTES = "bytes";
  public static final String MAXIMUM_BYTES = "maximumBytes";
  public static final String COUNTED_BYTES_PER_ENTRY = "countedBytesPerEntry";
  public static final String ENTRIES_PER_100_QUERIES = "entriesPer100Queries";
  public static final String STORED_IN = "storedIn";
  public static final String SEGMENTS = "segments";
  public static final String EXPIRE_AFTER_WRITE_NANOS = "expireAfterWriteNanos";
  public static final String EXPIRE_AFTER_ACCESS_NANOS = "expireAfterAccessNanos";
  public static final String EXPIRES_BY_ENTRY = "expiresByEntry";
  public static final String STATED_LIFETIMES = "statedLifetimes";
  public static final String REFRESH_AFTER_WRITE_NANOS = "refreshAfterWriteNanos";
  public static final String BEHIND = "behind";
  public static final String UNMODELLED = "unmodelled";
  public static final String INSTANCES = "instances";
  public static final String REPLACES = "replaces";
  public static final String MUST_KEEP_ALL = "mustKeepAll";
  public static final String HOST_SETTINGS = "hostSettings";
  public static final String WARM = "warm";
  public static final String ENTRIES = "entries";
  public static final String WEIGHT = "weight";
  public static final String FIRST_ENTRIES = "firstEntries";
  public static final String FIRST_WEIGHT = "firstWeight";
  public static final String HASH_CODE_KEY_TYPES = "hashCodeKeyTypes";
  public static final String THINNED = "thinned";
  public static final String TOTAL_REFERENCES = "totalReferences";
  public static final String TOTAL_HITS = "totalHits";
  public static final String MISS_COST_NANOS = "missCostNanos";
  public static final String BYTES_PER_ENTRY = "bytesPerEntry";
  public static final String BYTES_PER_ENTRY_LOW = "bytesPerEntryLow";
  public static final String BYTES_PER_ENTRY_HIGH = "bytesPerEntryHigh";
  public static final String CALL_SITES = "callSites";
  public static final String CONFIG_FILE = "configFile";
  public static final String CONFIG_TEXT = "configText";
  public static final String CONFIG_MAPPING = "configMapping";
  public static final String TIER = "tier";
  public static final String TIER_BYTES = "tierBytes";
  public static final String TIER_LEAST_BYTES = "tierLeastBytes";
  public static final String ENTRIES_ABOVE = "entriesAbove";
  public static final String STORE = "store";
  public static final String LOOKUP_NANOS = "lookupNanos";
  public static final String SERVES_FUTURES = "servesFutures";
  public static final String KERNEL_RELEASE = "kernelRelease";
  public static final String MGLRU = "mglru";
  public static final String READ_AHEAD_PREFIX = "readAheadBytes.";

  // A file.
  public static final String PATH = "path";
  public static final String SIZE_BYTES = "sizeBytes";
  public static final String DEVICE = "device";
  public static final String MAPPED_UNSEEN = "mappedUnseen";

  private Attributes() {}
}
