package dev.hitcurve.input.format.reader;

import dev.hitcurve.trace.Op;
import org.jspecify.annotations.Nullable;

/** What block traces take from SCSI. */
public final class Scsi {
  public static final int SECTOR_BYTES = 512;

  private Scsi() {}

  /** The reads and writes of 6, 10, 12 and 16 bytes; null for any other command. */
  public static @Nullable Op opOf(int command) {
    return switch (command) {
      case 0x08, 0x28, 0xa8, 0x88 -> Op.READ;
      case 0x0a, 0x2a, 0xaa, 0x8a -> Op.WRITE;
      default -> null;
    };
  }
}
