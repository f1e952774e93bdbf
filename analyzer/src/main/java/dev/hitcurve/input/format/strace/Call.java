package dev.hitcurve.input.format.strace;

import dev.hitcurve.input.format.raw.BadRecordException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One system call as strace prints it. */
record Call(String name, List<String> arguments, String result) {
  private static final Pattern NUMBER =
      Pattern.compile("\\[?(-?\\d{1,18}|0x\\p{XDigit}{1,15})(?!\\w)");

  static Call parse(String text) {
    int open = text.indexOf('(');
    List<String> arguments = new ArrayList<>();
    int depth = 0;
    int from = open + 1;
    for (int at = from; at < text.length(); at++) {
      switch (text.charAt(at)) {
        case '"' -> at = endOfString(text, at);
        case '<' -> at = endOfTarget(text, at);
        case '(', '[', '{' -> depth++;
        case ']', '}' -> depth--;
        case ',', ')' -> {
          boolean closes = text.charAt(at) == ')';
          if (depth == 0) {
            arguments.add(text.substring(from, at).strip());
            from = at + 1;
            if (closes) {
              return new Call(text.substring(0, open), arguments, resultIn(text.substring(from)));
            }
          }
          depth -= closes ? 1 : 0;
        }
        default -> {}
      }
    }
    throw cutOff();
  }

  /** A failed or interrupted call has done nothing. */
  boolean succeeded() {
    return Character.isDigit(result.charAt(0));
  }

  long returned() {
    return count(result);
  }

  String argument(int index) {
    if (index >= arguments.size()) {
      throw new BadRecordException(name + " has too few arguments");
    }
    return arguments.get(index);
  }

  /** A number of 0 or more, or the first such number behind a pointer. */
  long count(int index) {
    return count(argument(index));
  }

  private long count(String text) {
    Matcher number = NUMBER.matcher(text);
    if (!number.lookingAt() || number.group(1).startsWith("-")) {
      throw new BadRecordException(
          name + " has " + BadRecordException.quote(text) + " where a number of 0 or more belongs");
    }
    String digits = number.group(1);
    return digits.startsWith("0x")
        ? Long.parseLong(digits.substring(2), 16)
        : Long.parseLong(digits);
  }

  private static String resultIn(String rest) {
    String result = rest.strip();
    if (!result.startsWith("= ")) {
      throw cutOff();
    }
    return result.substring(2).strip();
  }

  private static int endOfString(String text, int quote) {
    int at = quote + 1;
    while (at < text.length() && text.charAt(at) != '"') {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return at;
  }

  /** A path escapes its own angle brackets; a socket has an arrow inside square ones. */
  private static int endOfTarget(String text, int open) {
    if (text.startsWith("<<", open)) {
      return open + 1;
    }
    boolean path = text.startsWith("</", open);
    int squares = 0;
    for (int at = open + 1; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next == '>' && squares <= 0) {
        return at;
      }
      if (!path && (next == '[' || next == ']')) {
        squares += next == '[' ? 1 : -1;
      }
    }
    return text.length();
  }

  private static BadRecordException cutOff() {
    return new BadRecordException("the call is cut off");
  }
}
