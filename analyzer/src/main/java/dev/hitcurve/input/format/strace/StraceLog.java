package dev.hitcurve.input.format.strace;

import dev.hitcurve.input.format.raw.BadRecordException;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts together the calls that threads, and strace's own messages, have torn apart. */
final class StraceLog {
  private static final Pattern PREFIX =
      Pattern.compile(
          "\\s*+(?:(?:\\[pid +)?(?<pid>\\d{1,9})(?:<[^>]*+>)?]? ++)?"
              + "(?:(?:(?<hours>\\d\\d):(?<minutes>\\d\\d):)?(?<seconds>\\d{1,10})(?:\\.(?<fraction>\\d{1,9}))? ++)?"
              + "(?:\\(\\+ *+[\\d.]++\\) )?(?:\\[[ \\w?]++] ){0,2}");
  private static final Pattern CALL_START = Pattern.compile("[a-z_][a-z_0-9]*+\\(|\\?\\?\\?\\(");
  private static final Pattern CALL_END = Pattern.compile("\\) ++= [-\\d?]|<unfinished \\.\\.\\.>");
  private static final Pattern RESUMED = Pattern.compile("<\\.\\.\\. [\\w?]++ resumed> ?");
  private static final Pattern SUSPENDED =
      Pattern.compile(" ?<(?:unfinished|detached|pid changed to \\d++) \\.\\.\\.>$");
  private static final Pattern MESSAGE =
      Pattern.compile("(?:/[a-z/]{0,20})?strace: Process \\d++ (?:attached|detached)[\\w ]*+$");

  /** Signals, stack traces, dumps of data, other messages, and the table that -C adds. */
  private static final Pattern REMARK =
      Pattern.compile(
          "$|---|[>|*#] |strace: |\\[ Process |% time|Process \\d++ |[\\d. ]{20,}+\\w++$");

  private static final int MAX_PENDING_CHARACTERS = 4 << 20;

  private final Processes processes;
  private final SystemCalls calls;
  private final LogClock clock = new LogClock();
  private String interrupted = "";

  StraceLog(Processes processes, SystemCalls calls) {
    this.processes = processes;
    this.calls = calls;
  }

  static boolean looksLikeCall(String line) {
    Matcher prefix = PREFIX.matcher(line);
    String rest = prefix.lookingAt() ? line.substring(prefix.end()) : line;
    return (CALL_START.matcher(rest).lookingAt() || RESUMED.matcher(rest).lookingAt())
        && CALL_END.matcher(rest).find();
  }

  boolean isInsideLine() {
    return !interrupted.isEmpty();
  }

  /** Returns whether the line ended a call. */
  boolean read(String text) throws IOException {
    String line = interrupted + text.stripTrailing();
    interrupted = "";
    if (line.contains("strace: Process ")) {
      Matcher message = MESSAGE.matcher(line);
      if (message.find() && message.start() < MAX_PENDING_CHARACTERS) {
        interrupted = line.substring(0, message.start());
        return false;
      }
    }
    Matcher prefix = PREFIX.matcher(line);
    String rest = prefix.lookingAt() ? line.substring(prefix.end()) : line;
    int pid =
        prefix.group("pid") == null ? Processes.UNNAMED : Integer.parseInt(prefix.group("pid"));
    if (rest.startsWith("+++")) {
      processes.exit(pid);
      return false;
    }
    Matcher resumed = RESUMED.matcher(rest);
    if (resumed.lookingAt()) {
      String start = processes.resume(pid);
      long time = clock.read(prefix);
      // A call that began before strace attached has lost its arguments.
      return start != null && readCall(pid, time, start + rest.substring(resumed.end()), false);
    }
    if (CALL_START.matcher(rest).lookingAt()) {
      return readCall(pid, clock.read(prefix), rest, true);
    }
    if (REMARK.matcher(rest).lookingAt() || REMARK.matcher(line).lookingAt()) {
      return false;
    }
    throw new BadRecordException(
        "this is not a line of strace (its option -o keeps the program's own output apart)");
  }

  private boolean readCall(int pid, long time, String text, boolean begins) throws IOException {
    Matcher suspended =
        SUSPENDED.matcher(text).region(Math.max(0, text.length() - 40), text.length());
    boolean unfinished = suspended.find();
    String call = unfinished ? text.substring(0, suspended.start()) : text;
    if (call.startsWith("close(")) {
      // Another thread may get the same number before this call returns.
      if (begins) {
        calls.follow(pid, time, unfinished ? call + ") = 0" : call);
      }
    } else if (!unfinished) {
      calls.follow(pid, time, call);
    }
    if (unfinished) {
      processes.suspend(pid, call);
    }
    return !unfinished;
  }
}
