package dev.hitcurve.input.format.table.column;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.reader.Scsi;
import dev.hitcurve.trace.Op;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words and codes that traces use for operations. */
public final class Operations {
  private static final Pattern SCSI_CODE = Pattern.compile("(?:0x)?(\\p{XDigit}{2})");

  private Operations() {}

  public static Op ofFile(String text) {
    String word = text.toLowerCase(Locale.ROOT);
    Op op =
        switch (word) {
          case "r", "read", "rs", "ra", "rm", "get", "pread" -> Op.READ;
          case "w", "write", "ws", "wm", "put", "pwrite" -> Op.WRITE;
          default -> {
            Matcher code = SCSI_CODE.matcher(word);
            yield code.matches() ? Scsi.opOf(Integer.parseInt(code.group(1), 16)) : null;
          }
        };
    if (op == null) {
      throw new BadRecordException(
          "the operation " + BadRecordException.quote(text) + " is neither a read nor a write");
    }
    return op;
  }

  public static Op ofCache(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "get", "gets", "getex", "lookup", "read", "r", "head", "28" -> Op.GET;
      case "set",
          "put",
          "add",
          "replace",
          "cas",
          "append",
          "prepend",
          "incr",
          "decr",
          "setex",
          "insert",
          "update",
          "write",
          "w",
          "2a" ->
          Op.PUT;
      case "delete", "del", "remove", "invalidate" -> Op.REMOVE;
      default ->
          throw new BadRecordException(
              "the operation "
                  + BadRecordException.quote(text)
                  + " is not a get, a put or a removal");
    };
  }
}
