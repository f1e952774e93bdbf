package dev.hitcurve.trace;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What an {@link Event} did. The codes are part of the file format. */
public enum Op {
  /** A cache lookup. */
  GET(0),
  /** The application stored a value. */
  PUT(1),
  /** The cache's loader supplied the value of a lookup that missed. */
  LOAD(2),
  /** The application removed a key, whether or not it was cached. */
  REMOVE(3),
  /** The application removed every key. */
  CLEAR(4),
  /** The cache's bound became {@code length}. */
  RESIZE(5),
  /** The key's entry may live for {@code ttlNanos} from now; without that, as long as before. */
  LIFETIME(6),
  READ(16),
  WRITE(17),
  /** The file's size became {@code offset}. */
  TRUNCATE(18),
  DELETE(19),
  /** The file keeps its id and takes the path that is defined for the id in {@code offset}. */
  RENAME(20),
  SYNC(21),
  /** A region was mapped into memory, which by itself reads nothing. */
  MAP(22),
  /** A read of mapped memory: page references without a system call. */
  MAPPED_READ(23);

  private static final int FIRST_FILE_CODE = 16;
  private static final @Nullable Op[] BY_CODE = new Op[32];

  static {
    for (Op op : values()) {
      BY_CODE[op.code] = op;
    }
  }

  private final int code;

  Op(int code) {
    this.code = code;
  }

  public static @Nullable Op ofCode(int code) {
    return code >= 0 && code < BY_CODE.length ? BY_CODE[code] : null;
  }

  public int code() {
    return code;
  }

  public boolean isFileOp() {
    return code >= FIRST_FILE_CODE;
  }

  /** The name that users see. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
