package dev.hitcurve.input.format.table.published;

import static dev.hitcurve.input.format.reader.ColumnRole.COUNT;
import static dev.hitcurve.input.format.reader.ColumnRole.KEY;
import static dev.hitcurve.input.format.reader.ColumnRole.KEY_SIZE;
import static dev.hitcurve.input.format.reader.ColumnRole.OFFSET;
import static dev.hitcurve.input.format.reader.ColumnRole.OP;
import static dev.hitcurve.input.format.reader.ColumnRole.SIZE;
import static dev.hitcurve.input.format.reader.ColumnRole.TIME;
import static dev.hitcurve.input.format.reader.ColumnRole.TTL;
import static dev.hitcurve.input.format.reader.Scsi.SECTOR_BYTES;
import static dev.hitcurve.input.format.table.column.NumericTimes.SECOND;
import static dev.hitcurve.input.format.table.column.NumericTimes.WINDOWS_TICK;

import com.google.common.primitives.Longs;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.table.column.Operations;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.input.format.table.role.ColumnPreset;
import java.util.List;
import java.util.Set;

/** The published layouts. Their columns have the names that their publishers gave them. */
public final class PublishedLayouts {

  private static final long MILLISECOND = 1_000_000;
  private static final String OCTOBER_2018 = "153[89]\\d{6}";
  private static final String META_OP = "(GET|SET)(_LEASE)?|DELETE";
  private static final String FRACTION = "(\\d+[.,]\\d+([eE]-\\d+)?|\\d[eE]-\\d+)";

  /** Fewer rows may be in order by chance. */
  private static final int ROWS_TO_SHOW_ORDER = 20;

  public static final List<PublishedLayout> ALL =
      List.of(
          new PublishedLayout(
              "msr",
              ColumnPreset.of(ReadAs.PAGES, Operations.FILE)
                  .with(KEY, "Hostname", "DiskNumber")
                  .with(OFFSET, "Offset")
                  .with(SIZE, "Size")
                  .with(OP, "Type")
                  .with(TIME, "Timestamp", WINDOWS_TICK),
              Edition.of(
                  "Timestamp Hostname DiskNumber Type Offset Size ResponseTime",
                  "#;[^;]+;#;(?i:read|write);#;#;#")),
          new PublishedLayout(
              "spc",
              ColumnPreset.of(ReadAs.PAGES, Operations.FILE)
                  .with(KEY, "ASU")
                  .with(OFFSET, "LBA", SECTOR_BYTES)
                  .with(SIZE, "Size")
                  .with(OP, "Opcode")
                  .with(TIME, "Timestamp", SECOND),
              Edition.of("ASU LBA Size Opcode Timestamp |", "#;#;#;[rwRW];#(;.*)?")),
          new PublishedLayout(
              "alibaba",
              ColumnPreset.of(ReadAs.PAGES, Operations.FILE)
                  .with(KEY, "device_id")
                  .with(OFFSET, "offset")
                  .with(SIZE, "length")
                  .with(OP, "opcode")
                  .with(TIME, "timestamp"),
              Edition.of("device_id opcode offset length timestamp", "#;[rwRW];#;#;#")
                  .where(
                      table ->
                          table.holds(4, time -> time.length() >= 16)
                              || (table.isSorted(4)
                                  && countsInSteps(table, 2, SECTOR_BYTES)
                                  && hasNoOrder(table, 0)))),
          new PublishedLayout(
              "tencent",
              ColumnPreset.of(ReadAs.PAGES, Operations.TENCENT)
                  .with(KEY, "VolumeID")
                  .with(OFFSET, "Offset", SECTOR_BYTES)
                  .with(SIZE, "Size", SECTOR_BYTES)
                  .with(OP, "IOType")
                  .with(TIME, "Timestamp", SECOND),
              Edition.of(
                      "Timestamp Offset Size IOType VolumeID",
                      "1\\d{9}(\\.\\d+)?;#;\\d{1,5};[01];#")
                  .where(
                      table ->
                          countsInSteps(table, 2, 8)
                              || table.holds(0, time -> time.matches(OCTOBER_2018)))),
          new PublishedLayout(
              "tencent-photo",
              ColumnPreset.of(ReadAs.KEYS, Operations.CACHE)
                  .with(KEY, "photo_id", "image_format", "size_category")
                  .with(SIZE, "return_size")
                  .with(TIME, "timestamp"),
              Edition.of(
                  "timestamp photo_id image_format size_category return_size | cache_hit terminal_type response_time",
                  "20\\d{12};\\p{XDigit}+;#;\\w{1,2};#;[01];[^;]+;#")),
          new PublishedLayout(
              "twitter",
              ColumnPreset.of(ReadAs.KEYS, Operations.CACHE)
                  .with(KEY, "key")
                  .with(SIZE, "value_size")
                  .with(KEY_SIZE, "key_size")
                  .with(OP, "operation")
                  .with(TTL, "TTL")
                  .with(TIME, "timestamp", SECOND),
              Edition.of(
                      "timestamp key key_size value_size client_id operation TTL",
                      "#;.+;#;#;[^;]*;(?i:gets?|set|add|replace|cas|append|prepend|delete|incr|decr);#")
                  .withUnquotedKey()),
          new PublishedLayout(
              "meta",
              ColumnPreset.of(ReadAs.CALLS, Operations.CACHE)
                  .with(KEY, "key")
                  .with(SIZE, "size")
                  .with(KEY_SIZE, "key_size")
                  .with(OP, "op")
                  .with(COUNT, "op_count")
                  .with(TIME, "op_time", SECOND)
                  .withoutSizesOfMisses(),
              Edition.of(
                      "key op size op_count key_size | ttl",
                      "[^;]+;(" + META_OP + ");#;\\d{1,6};\\d{1,4}(;#)?")
                  .where(table -> hasNoOrder(table, 0)),
              Edition.of(
                  "op_time key key_size op op_count size | cache_hits ttl usecase sub_usecase",
                  "#;[^;]+;\\d{1,4};(" + META_OP + ");\\d{1,6};#(;#(;.*)?)?")),
          new PublishedLayout(
              "meta-cdn",
              ColumnPreset.of(ReadAs.KEYS, Operations.CACHE)
                  .with(KEY, "cacheKey")
                  .with(SIZE, "objectSize", "responseSize")
                  .with(TIME, "timestamp", MILLISECOND),
              Edition.of(
                  "timestamp cacheKey OpType objectSize responseSize | responseHeaderSize rangeStart rangeEnd TTL SamplingRate cache_hit item_value RequestHandler cdn_content_type_id vip_type",
                  "1\\d{12};[^;]+;\\d;#;#;#;#;#;#;#;[01](;[^;]*){0,4}")),
          new PublishedLayout(
              "meta-block",
              ColumnPreset.of(ReadAs.PAGES, Operations.TECTONIC)
                  .with(KEY, "block_id", "rs_shard_id")
                  .with(OFFSET, "io_offset")
                  .with(SIZE, "io_size")
                  .with(OP, "op_name")
                  .with(COUNT, "op_count")
                  .with(TIME, "op_time", SECOND),
              Edition.of(
                  "op_time block_id block_id_size io_size io_offset user_name user_namespace op_name op_count host_name rs_shard_id",
                  "#;[^;]+;#;#;#;[^;]*;[^;]*;(get|put)Chunk[^;]*;#;[^;]*;#"),
              Edition.of(
                  "block_id io_offset io_size op_time op_name user_namespace user_name rs_shard_id op_count host_name",
                  "#;#;#;1\\d{9}(\\.\\d+)?;[1-6](;#){5}"),
              Edition.of(
                  "block_id io_offset io_size op_time op_name user_namespace user_name host_name op_count",
                  "#;#;#;1\\d{9}(\\.\\d+)?;[1-6](;#){4}"),
              Edition.of(
                  "block_id io_offset io_size op_time op_name | pipeline user_namespace user_name",
                  "#;#;#;1\\d{9}(\\.\\d+)?;[1-6](;#){3}")),
          new PublishedLayout(
              "wikimedia",
              ColumnPreset.of(ReadAs.KEYS, Operations.CACHE)
                  .with(
                      KEY,
                      "hashed_path_query",
                      "hashed_host_path_query",
                      "hashed_host_path",
                      "hashed_host_and_path",
                      "uri_query",
                      "url")
                  .with(SIZE, "response_size")
                  .with(TIME, "relative_unix", SECOND),
              Edition.of(
                  "relative_unix hashed_path_query image_type response_size | time_firstbyte",
                  "\\d{1,7};[^;]+;(jpeg|png|gif|svg\\+xml|x-icon|tiff|webp|vnd\\.djvu|x-xcf);#;#"),
              Edition.of(
                      "relative_unix hashed_host_path_query response_size | time_firstbyte",
                      "\\d{1,7};-?\\d+;\\d+;" + FRACTION)
                  .where(table -> table.isSorted(0) && hasNoOrder(table, 1)),
              Edition.of(
                  "hashed_host_path uri_query content_type response_size | time_firstbyte x_cache",
                  "[^;]+;[^;]*;\\w+/[^;]+;#;(#;)?cp\\d{4} .*"),
              Edition.of("hashed_host_and_path uri_query content_type response_size |", "(?!)"),
              Edition.of(
                  "counter relative_unix url save_flag",
                  "#;1\\d{9}\\.\\d+;https?://[^;]+;(-|save)")));

  private PublishedLayouts() {}

  /** Whether most of a column's numbers are multiples of a step. */
  private static boolean countsInSteps(InputTable table, int column, int step) {
    List<String> values = table.firstValues(column);
    return 2
            * values.stream()
                .map(Longs::tryParse)
                .filter(value -> value != null && value % step == 0)
                .count()
        > values.size();
  }

  /**
   * Many different values in order are times, and not the keys or disks that the layout has here.
   */
  private static boolean hasNoOrder(InputTable table, int column) {
    return Set.copyOf(table.firstValues(column)).size() < ROWS_TO_SHOW_ORDER
        || !table.isSorted(column);
  }
}
