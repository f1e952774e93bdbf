package dev.hitcurve.input.format.log;

import com.google.common.collect.ImmutableMap;
import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.raw.Delimiter;
import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.raw.Lines;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.Scsi;
import dev.hitcurve.input.format.table.column.NumericTimes;
import dev.hitcurve.input.format.table.column.Operations;
import dev.hitcurve.input.format.table.role.ColumnPreset;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The default output of blkparse: device, CPU, sequence, seconds, process, action, flags, and for a
 * transfer {@code sector + sectors}. A request has a line for each action, so only one is followed.
 */
final class BlkparseLines implements LogTable.Grammar {
  static final Pattern START =
      Pattern.compile("\\d+,\\d+\\s+\\d+\\s+\\d+\\s+\\d+\\.\\d+\\s+\\d+\\s+(\\p{Alpha}{1,2})\\s");

  static final ColumnPreset PRESET =
      ColumnPreset.of(ReadAs.PAGES, Operations.BLOCK_LAYER)
          .with(ColumnRole.KEY, "device")
          .with(ColumnRole.TIME, "time", NumericTimes.SECOND)
          .with(ColumnRole.OP, "rwbs")
          .with(ColumnRole.OFFSET, "sector", Scsi.SECTOR_BYTES)
          .with(ColumnRole.SIZE, "sectors", Scsi.SECTOR_BYTES);

  /** The actions that every request has, in their order. */
  private static final Map<Character, String> ACTIONS =
      ImmutableMap.of('Q', "queued", 'D', "issued", 'C', "completed");

  private static final int ACTION = 5;
  private static final int PLUS = 8;
  private static final int SECTORS = 9;
  private static final int[] KEPT = {0, 3, 6, 7, SECTORS};
  private static final byte[] PLUS_SIGN = {'+'};
  private static final Pattern SKIPS = Pattern.compile("Skips: [1-9].*");

  private final byte[] action;
  private final Cells fields = new Cells();
  private boolean lostEvents;

  BlkparseLines(byte action) {
    this.action = new byte[] {action};
  }

  /** A trace may have been filtered down to its later actions. */
  static byte actionToFollow(FirstBytes sample) {
    Set<String> seen =
        sample.firstLines(Integer.MAX_VALUE).stream()
            .filter(line -> line.contains(" + "))
            .map(START::matcher)
            .filter(Matcher::lookingAt)
            .map(start -> start.group(1))
            .collect(Collectors.toSet());
    return (byte)
        (char)
            ACTIONS.keySet().stream()
                .filter(letter -> seen.contains(letter.toString()))
                .findFirst()
                .orElse('Q');
  }

  @Override
  public List<String> names() {
    return List.of("device", "time", "rwbs", "sector", "sectors");
  }

  @Override
  public boolean split(Lines line, Cells cells) throws IOException {
    if (!startsWithDevice(line)) {
      lostEvents |= SKIPS.matcher(line.text().strip()).matches();
      return false;
    }
    Delimiter.SPACE.split(line, fields);
    if (fields.count() <= ACTION + 1 || (fields.is(ACTION, action) && isCut())) {
      throw new BadRecordException("the event is cut short");
    }
    // Flushes and commands to the device have no range.
    if (!fields.is(ACTION, action) || !fields.is(PLUS, PLUS_SIGN)) {
      return false;
    }
    cells.reset(fields.bytes);
    for (int field : KEPT) {
      cells.add(fields.from(field), fields.to(field));
    }
    return true;
  }

  @Override
  public void report(Input input) {
    input.explain("each request counts once, when " + ACTIONS.get((char) action[0]));
    if (lostEvents) {
      input.warn("the summary says that blktrace lost events, so some requests are missing");
    }
  }

  private boolean isCut() {
    return fields.is(PLUS, PLUS_SIGN)
        ? fields.count() <= SECTORS
        : fields.count() == PLUS && fields.digits(PLUS - 1) >= 0;
  }

  /** No line of the summary does. */
  private static boolean startsWithDevice(Lines line) {
    byte[] bytes = line.bytes();
    int at = line.start();
    while (at < line.end() && (bytes[at] == ' ' || bytes[at] == '\t')) {
      at++;
    }
    int digits = at;
    while (at < line.end() && bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return at > digits && at < line.end() && bytes[at] == ',';
  }
}
