package dev.hitcurve.input.format.raw;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The name and the first bytes of a trace, once decompressed. */
public final class FirstBytes {
  public static final int BYTES = 1 << 16;

  private static final Pattern WRAPPERS = Pattern.compile("(\\.(gz|xz|zst|zstd|bz2|bin|trace))+$");

  private final String fileName;
  private final byte[] bytes;
  private final Charset encoding;
  private final byte[] utf8;
  private final boolean text;
  private final Map<Class<?>, Object> findings = new HashMap<>();

  public FirstBytes(String fileName, byte[] bytes) {
    this.fileName = fileName;
    this.bytes = bytes;
    encoding = TextEncoding.of(bytes);
    utf8 =
        encoding.equals(StandardCharsets.UTF_8)
            ? bytes
            : new String(bytes, encoding).getBytes(StandardCharsets.UTF_8);
    text = TextEncoding.looksLikeText(utf8);
  }

  public String fileName() {
    return fileName;
  }

  public byte[] bytes() {
    return bytes;
  }

  public boolean isText() {
    return text;
  }

  public Charset encoding() {
    return encoding;
  }

  /** Whether the name ends in one of these, as {@code a.CSV.gz} does in {@code csv}. */
  public boolean hasExtension(String... extensions) {
    String name =
        WRAPPERS.matcher(fileName.toLowerCase(Locale.ROOT).replace("-", "")).replaceFirst("");
    return Stream.of(extensions).anyMatch(extension -> name.endsWith("." + extension));
  }

  /** Works out once what several formats need to know. */
  public <T> T finding(Class<T> kind, Supplier<T> search) {
    return kind.cast(findings.computeIfAbsent(kind, unused -> search.get()));
  }

  /** The sample in UTF-8, without a last line that was cut. */
  public byte[] wholeLines() {
    int end = utf8.length;
    while (bytes.length == BYTES && end > 0 && utf8[end - 1] != '\n' && utf8[end - 1] != '\r') {
      end--;
    }
    return Arrays.copyOf(utf8, end);
  }

  /** The whole lines of the sample. */
  public Lines lines() {
    return new Lines(new ByteArrayInputStream(utf8), utf8.length + 1, () -> bytes.length == BYTES);
  }

  /** The first lines that are neither blank nor a comment, without their padding. */
  public List<String> firstLines(int count) {
    return new String(utf8, StandardCharsets.UTF_8)
        .lines()
        .map(line -> line.replace("\ufeff", "").strip())
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .limit(count)
        .toList();
  }
}
