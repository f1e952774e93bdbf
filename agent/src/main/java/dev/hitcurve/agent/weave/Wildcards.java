package dev.hitcurve.agent.weave;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Matches {@code *} and {@code |}. Regular expressions would add a third to the agent's start. */
final class Wildcards {
  /** Of each alternative, the texts between its stars. */
  private final String[][] alternatives;

  Wildcards(String pattern) {
    String[] patterns = split(pattern, '|');
    alternatives = new String[patterns.length][];
    for (int i = 0; i < patterns.length; i++) {
      alternatives[i] = split(patterns[i], '*');
    }
  }

  boolean matches(String text) {
    for (String[] parts : alternatives) {
      if (matches(parts, text)) {
        return true;
      }
    }
    return false;
  }

  /** Adds the names of the methods that a pattern of calls matches, unless one has a star. */
  boolean addCallees(Set<String> names) {
    for (String[] parts : alternatives) {
      boolean named = false;
      for (String part : parts) {
        int dot = part.indexOf('.');
        int bracket = part.indexOf('(');
        if (dot >= 0 && bracket > dot) {
          names.add(part.substring(dot + 1, bracket));
          named = true;
        }
      }
      if (!named) {
        return false;
      }
    }
    return true;
  }

  private static boolean matches(String[] parts, String text) {
    int last = parts.length - 1;
    if (last == 0) {
      return parts[0].equals(text);
    }
    if (!text.startsWith(parts[0]) || !text.endsWith(parts[last])) {
      return false;
    }
    int matched = parts[0].length();
    for (int i = 1; i < last; i++) {
      int found = text.indexOf(parts[i], matched);
      if (found < 0) {
        return false;
      }
      matched = found + parts[i].length();
    }
    return matched <= text.length() - parts[last].length();
  }

  private static String[] split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
      parts.add(text.substring(start, end));
      start = end + 1;
    }
    parts.add(text.substring(start));
    return parts.toArray(new String[0]);
  }
}
