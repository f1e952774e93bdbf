package dev.hitcurve.agent;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** A jar that is read once and stays compressed in memory, since most of it is never needed. */
final class JarClasses {
  // Signatures, sizes and offsets of the ZIP format's end record, directory and local headers.
  private static final int END_SIGNATURE = 0x06054b50;
  private static final int END_SIZE = 22;
  private static final int END_COUNT = 10;
  private static final int END_DIRECTORY = 16;
  private static final int ENTRY_SIZE = 46;
  private static final int ENTRY_METHOD = 10;
  private static final int ENTRY_PACKED_LENGTH = 20;
  private static final int ENTRY_LENGTH = 24;
  private static final int ENTRY_NAME = 28;
  private static final int ENTRY_EXTRA = 30;
  private static final int ENTRY_COMMENT = 32;
  private static final int ENTRY_HEADER = 42;
  private static final int HEADER_SIZE = 30;
  private static final int HEADER_NAME = 26;
  private static final int HEADER_EXTRA = 28;
  private static final int STORED = 0;

  private static final int PIECE = 1 << 15;

  private final byte[] zip;
  private final Map<String, Integer> entries;
  private final Inflater inflater = new Inflater(true);

  @SuppressWarnings("deprecation") // The names are ASCII, and character sets are slow to start.
  JarClasses(File jar) throws IOException {
    try (InputStream in = new FileInputStream(jar)) {
      zip = new byte[in.available()];
      // In one piece, the JDK would read through a second copy.
      for (int at = 0; at < zip.length; at += PIECE) {
        in.readNBytes(zip, at, Math.min(PIECE, zip.length - at));
      }
    }
    int end = zip.length - END_SIZE;
    while (end >= 0 && int32(end) != END_SIGNATURE) {
      end--;
    }
    if (end < 0) {
      throw new IOException(jar + " is not a jar");
    }
    int count = int16(end + END_COUNT);
    entries = new HashMap<>(2 * count);
    for (int entry = int32(end + END_DIRECTORY); count > 0; count--) {
      int length = int16(entry + ENTRY_NAME);
      entries.put(new String(zip, 0, entry + ENTRY_SIZE, length), entry);
      entry += ENTRY_SIZE + length + int16(entry + ENTRY_EXTRA) + int16(entry + ENTRY_COMMENT);
    }
  }

  byte @Nullable [] read(String name) {
    Integer entry = entries.get(name);
    if (entry == null) {
      return null;
    }
    int header = int32(entry + ENTRY_HEADER);
    int start = header + HEADER_SIZE + int16(header + HEADER_NAME) + int16(header + HEADER_EXTRA);
    int length = int32(entry + ENTRY_LENGTH);
    if (int16(entry + ENTRY_METHOD) == STORED) {
      return Arrays.copyOfRange(zip, start, start + length);
    }
    byte[] bytes = new byte[length];
    synchronized (inflater) {
      inflater.reset();
      inflater.setInput(zip, start, int32(entry + ENTRY_PACKED_LENGTH));
      try {
        inflater.inflate(bytes);
      } catch (DataFormatException e) {
        throw new ClassFormatError(name + " is damaged: " + e.getMessage());
      }
    }
    return bytes;
  }

  private int int16(int at) {
    return (zip[at] & 0xff) | (zip[at + 1] & 0xff) << 8;
  }

  private int int32(int at) {
    return int16(at) | int16(at + 2) << 16;
  }
}
