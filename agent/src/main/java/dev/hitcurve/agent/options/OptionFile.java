package dev.hitcurve.agent.options;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Options given as {@code @PATH}, since an attach carries only 1,024 bytes. */
final class OptionFile {
  /** Keeps a wrong path from filling the application's heap. */
  private static final int MOST_BYTES = 4 << 20;

  private OptionFile() {}

  static String read(String option) throws BadOptionException {
    byte[] bytes;
    try (InputStream in = new FileInputStream(option.substring(1))) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    } catch (IOException e) {
      throw new BadOptionException(option, "cannot read " + e.getMessage());
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (bytes.length > MOST_BYTES || !Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8))) {
      throw new BadOptionException(option, "expected a file of UTF-8 text, of at most 4 MiB");
    }
    // Editors add a byte order mark and a line ending.
    int ending = text.endsWith("\r\n") ? 2 : text.endsWith("\n") ? 1 : 0;
    return text.substring(text.startsWith("\uFEFF") ? 1 : 0, text.length() - ending);
  }
}
