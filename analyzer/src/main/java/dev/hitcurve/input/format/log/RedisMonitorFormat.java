package dev.hitcurve.input.format.log;

import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.input.format.raw.FirstBytes;
import dev.hitcurve.input.format.raw.Lines;
import dev.hitcurve.input.format.reader.ImportedStream;
import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.reader.LeftOut;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.ReadOptions;
import dev.hitcurve.input.format.reader.TraceFormat;
import dev.hitcurve.input.format.reader.TraceFormat.Evidence;
import dev.hitcurve.input.format.table.column.TextKeys;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * The output of {@code redis-cli monitor}. A server's databases share its memory, and one stream.
 */
public final class RedisMonitorFormat implements TraceFormat {
  private static final Pattern START =
      Pattern.compile("\\+?\\d{9,10}\\.\\d+ (\\[\\d+ \\S+] |\\(db \\d+\\) )?\"[\\w.]+\"( \"|$)");

  @Override
  public String name() {
    return "redis";
  }

  @Override
  public Set<ReadAs> readings() {
    return Set.of(ReadAs.KEYS, ReadAs.CALLS);
  }

  @Override
  public Evidence evidence(FirstBytes sample, ReadOptions options) {
    return LogFormat.evidence(START, sample, options.table());
  }

  @Override
  public void read(Input input, TraceSink sink) throws IOException {
    var session = new Session(input, sink);
    input.readLines(session::read);
    session.keys.reportDoubts(input);
    input.explain(session.calls ? "read as calls, with their expiry" : "read as keys");
    session.leftOut.summary("command").ifPresent(input::explain);
    session.otherLines.summary("line").ifPresent(input::warn);
  }

  private static final class Session {
    final TextKeys keys = TextKeys.forThisHeap();
    final LeftOut leftOut = new LeftOut();
    final LeftOut otherLines = new LeftOut();
    final boolean calls;

    private final RedisLine line = new RedisLine();
    private final ImportedStream stream;

    /** A database that is flushed while others have keys goes on under a new number. */
    private final Int2IntMap keyspaces = new Int2IntOpenHashMap();

    private int keyspacesUsed;
    private long firstMicros = -1;

    Session(Input input, TraceSink sink) throws IOException {
      calls = input.options().readAs() != ReadAs.KEYS;
      stream = new ImportedStream(input, sink);
      if (calls) {
        sink.describe(Subject.STREAM, 0, Map.of(Attributes.STATED_LIFETIMES, "true"));
      }
    }

    boolean read(Lines text) throws IOException {
      if (!line.parse(text)) {
        String other = text.text().trim();
        if (!other.matches("(\\+?OK|\\^C|#.*|Error: Server closed the connection)?")) {
          otherLines.add(other);
        }
        return false;
      }
      firstMicros = firstMicros < 0 ? line.micros : firstMicros;
      long nanos = TimeUnit.MICROSECONDS.toNanos(Math.max(0, line.micros - firstMicros));
      String command = line.arguments.text(0).toLowerCase(Locale.ROOT);
      List<RedisCommands.Use> uses = RedisCommands.usesOf(command);
      if (calls && (command.equals("flushall") || command.equals("flushdb"))) {
        flush(command.equals("flushall"), nanos);
      } else if (uses.isEmpty()) {
        leftOut.add(command.toUpperCase(Locale.ROOT));
      }
      long lifetime =
          calls ? RedisCommands.lifetime(command, line.arguments, line.micros / 1000) : Event.NONE;
      for (RedisCommands.Use use : uses) {
        deliver(use, nanos, lifetime);
      }
      return true;
    }

    private void deliver(RedisCommands.Use use, long nanos, long lifetime) throws IOException {
      Cells arguments = line.arguments;
      long last = use.last();
      if (last == RedisCommands.Use.COUNTED) {
        last =
            arguments.isEmpty(use.first() - 1)
                ? 0
                : use.first() - 1 + arguments.digits(use.first() - 1);
      }
      int keyspace = keyspaces.computeIfAbsent(line.database, unused -> keyspacesUsed++);
      for (int index = use.first();
          index <= last && index < arguments.count();
          index += use.step()) {
        // The quote keeps a key apart from its keyspace, and a number from passing for a plain key.
        long key = keys.keyOf(keyspace + "\"" + arguments.text(index));
        Op op = !calls ? Op.GET : lifetime == 0 && use.op() == Op.PUT ? Op.REMOVE : use.op();
        stream.call(op, key, nanos, op == Op.PUT ? lifetime : Event.NONE);
        if (op == Op.GET
            && lifetime != Event.NONE
            && line.arguments.text(0).equalsIgnoreCase("getex")) {
          stream.call(Op.PUT, key, nanos, lifetime);
        }
      }
    }

    private void flush(boolean all, long nanos) throws IOException {
      if (all || keyspaces.keySet().equals(Set.of(line.database))) {
        stream.call(Op.CLEAR, 0, nanos, Event.NONE);
      } else {
        keyspaces.remove(line.database);
      }
    }
  }
}
