package dev.hitcurve.cli.watch;

import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.report.live.WatchScreen;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/** The size of the terminal, which is asked for again when its window changes. */
public final class TerminalArea implements Supplier<WatchScreen.Area> {
  private static final WatchScreen.Area USUAL = new WatchScreen.Area(24, Terminal.WIDTH);
  private static final Pattern SIZE = Pattern.compile("([1-9]\\d{0,3}) ([1-9]\\d{0,3})\\s*");

  private volatile WatchScreen.@Nullable Area area;

  public TerminalArea() {
    Signals.register("WINCH", () -> area = null);
  }

  @Override
  public WatchScreen.Area get() {
    WatchScreen.Area known = Objects.requireNonNullElseGet(area, TerminalArea::ask);
    area = known;
    return known;
  }

  private static WatchScreen.Area ask() {
    // The terminal of standard output is the one that counts, so stty gets that as its input.
    var stty =
        new ProcessBuilder("sh", "-c", "stty size 3<&1 1>&2 <&3")
            .redirectOutput(ProcessBuilder.Redirect.INHERIT);
    try (InputStream answer = stty.start().getErrorStream()) {
      Matcher size = SIZE.matcher(new String(answer.readAllBytes(), StandardCharsets.UTF_8));
      return size.matches()
          ? new WatchScreen.Area(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2)))
          : USUAL;
    } catch (IOException e) {
      return USUAL;
    }
  }
}
