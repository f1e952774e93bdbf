package dev.hitcurve.input.format.log;

import dev.hitcurve.input.format.raw.BadRecordException;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.raw.Lines;
import dev.hitcurve.input.format.raw.TextEncoding;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The common log format of Apache and nginx, {@code client - user [time] "request" status bytes},
 * with a virtual host before it or after the time, and with anything after it.
 */
final class AccessLines implements LogTable.Grammar {
  static final Pattern START =
      Pattern.compile(
          "[^{\"]{0,500}?\\[[^]\"]{0,40}\\d:\\d\\d[^]\"]{0,40}] +(\\S{1,300} +)?\"[^\"].{0,9000}?\" +\\d{3}( |$)");

  /** The client, its identity and its user. */
  private static final int CLIENT_FIELDS = 3;

  private static final Pattern HOST =
      Pattern.compile("[\\w.-]*[a-zA-Z_][\\w.-]*(:\\d+)?|[\\d.]+:\\d+");

  private byte[] bytes = {};
  private int start;
  private int end;
  private byte[] latestHost = {};

  @Override
  public List<String> names() {
    return List.of("vhost", "time", "request", "status", "bytes");
  }

  @Override
  public boolean split(Lines line, Cells cells) {
    bytes = line.bytes();
    start = line.start();
    end = line.end();
    int first = afterBlanks(start);
    if (first == end || bytes[first] == '#' || bytes[first] == 0x1a) {
      return false;
    }
    int quote = openingQuote();
    int closing = quote == end ? end : closingQuote(quote + 1);
    int timeEnd = before(']', quote);
    int timeStart = before('[', timeEnd);
    if (closing == end || timeStart < start) {
      throw new BadRecordException("expected [time] \"request\" and a status, as in an access log");
    }
    cells.reset(bytes);
    addHost(cells, timeStart, timeEnd, quote);
    cells.add(timeStart + 1, timeEnd);
    cells.add(quote + 1, closing);
    int status = afterBlanks(closing + 1);
    int size = afterBlanks(fieldEnd(status));
    cells.add(status, fieldEnd(status));
    cells.add(size, size < end && bytes[size] == '"' ? size : fieldEnd(size));
    return true;
  }

  /** The first quote after the time, unless that opens the name of a host. */
  private int openingQuote() {
    int quote = next('"', next(']', start));
    int after = next('"', quote + 1);
    boolean quotedHost =
        after + 2 < end
            && bytes[after + 1] == ' '
            && bytes[after + 2] == '"'
            && next(' ', quote) > after;
    return quotedHost ? after + 2 : quote;
  }

  /** Old servers do not escape a request's quotes, so the closing one is known by the status. */
  private int closingQuote(int from) {
    for (int at = from; at < end; at++) {
      if (bytes[at] == '\\' && at + 1 < end && (bytes[at + 1] == '\\' || bytes[at + 1] == '"')) {
        at++;
      } else if (bytes[at] == '"') {
        int status = afterBlanks(at + 1);
        if (status > at + 1
            && fieldEnd(status) - status == 3
            && bytes[status] >= '0'
            && bytes[status] <= '9') {
          return at;
        }
      }
    }
    return end;
  }

  private void addHost(Cells cells, int timeStart, int timeEnd, int quote) {
    int from = afterBlanks(timeEnd + 1);
    int to = fieldEnd(from);
    if (from < quote && afterBlanks(to) == quote) {
      int quotes = bytes[from] == '"' && to - from >= 2 ? 1 : 0;
      from += quotes;
      to -= quotes;
    } else {
      from = timeStart;
      for (int field = 0; field <= CLIENT_FIELDS; field++) {
        to = from;
        while (to > start && bytes[to - 1] == ' ') {
          to--;
        }
        from = before(' ', to) + 1;
      }
    }
    cells.add(from, isHost(from, to) ? to : from);
  }

  private boolean isHost(int from, int to) {
    if (from == to || Arrays.equals(bytes, from, to, latestHost, 0, latestHost.length)) {
      return true;
    }
    boolean host = to - from < 300 && HOST.matcher(TextEncoding.decode(bytes, from, to)).matches();
    if (host) {
      latestHost = Arrays.copyOfRange(bytes, from, to);
    }
    return host;
  }

  private int next(char symbol, int from) {
    int at = Math.min(from, end);
    while (at < end && bytes[at] != symbol) {
      at++;
    }
    return at;
  }

  private int before(char symbol, int to) {
    int at = to - 1;
    while (at >= start && bytes[at] != symbol) {
      at--;
    }
    return at;
  }

  private int fieldEnd(int from) {
    int at = from;
    while (at < end && bytes[at] != ' ' && bytes[at] != '\t') {
      at++;
    }
    return at;
  }

  private int afterBlanks(int from) {
    int at = from;
    while (at < end && (bytes[at] == ' ' || bytes[at] == '\t')) {
      at++;
    }
    return at;
  }
}
