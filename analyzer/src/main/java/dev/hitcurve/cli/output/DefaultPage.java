package dev.hitcurve.cli.output;

import com.google.common.io.MoreFiles;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;

/** Names the HTML report that a recording gets without being asked. */
public final class DefaultPage {
  private DefaultPage() {}

  /** {@code app.html} for {@code app.hct}. It replaces an earlier report, and no other file. */
  public static String beside(Path trace, List<Destination> others) {
    String stem = MoreFiles.getNameWithoutExtension(trace);
    Path page = trace.toAbsolutePath().resolveSibling(stem + ".html");
    for (int copy = 2; isTaken(page, others); copy++) {
      page = page.resolveSibling(stem + "-" + copy + ".html");
    }
    return page.toString();
  }

  private static boolean isTaken(Path page, List<Destination> others) {
    if (Files.exists(page, LinkOption.NOFOLLOW_LINKS)) {
      return !OutputKind.HTML_REPORT.mayReplace(page);
    }
    return others.stream()
        .anyMatch(other -> page.getFileName().equals(Path.of(other.name()).getFileName()));
  }
}
