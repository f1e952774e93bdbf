package dev.hitcurve.agent.options;

import java.io.File;

/** A pattern with {@code *}, {@code **}, {@code ?}, {@code [a-z]} and {@code {a,b}}. */
public final class Glob {
  private final String text;
  private final Automaton automaton;

  Glob(String text) {
    this.text = text;
    this.automaton = new Automaton(text);
  }

  public boolean matches(String name) {
    return automaton.accepts(name);
  }

  /**
   * Matches an absolute path as a whole, from the working directory down, or by its last name if
   * the pattern has no slash.
   */
  public boolean matchesPath(String path, String workingDirectory) {
    String slashed = path.replace(File.separatorChar, '/');
    if (text.indexOf('/') < 0) {
      return matches(slashed.substring(slashed.lastIndexOf('/') + 1)) || matches(slashed);
    }
    if (matches(slashed)) {
      return true;
    }
    String base =
        workingDirectory.endsWith(File.separator)
            ? workingDirectory
            : workingDirectory + File.separator;
    if (!path.startsWith(base)) {
      return false;
    }
    String relative = slashed.substring(base.length());
    return matches(text.startsWith("./") ? "./" + relative : relative);
  }

  /** Whether this is stars and slashes that no absolute path escapes. */
  boolean matchesEveryPath() {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if ("*/".indexOf(text.charAt(i)) < 0
          || !matchesPath(path.append("/a").toString(), "/elsewhere")) {
        return false;
      }
    }
    return true;
  }

  /** The directory that the pattern begins with, including its last slash; it may be empty. */
  public String fixedDirectory() {
    int end = 0;
    while (end < text.length() && "*?[{".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return text.substring(0, text.lastIndexOf('/', end) + 1);
  }

  @Override
  public String toString() {
    return text;
  }
}
