package dev.hitcurve.input.format.log;

import com.google.common.base.Splitter;
import com.google.common.primitives.Longs;
import dev.hitcurve.input.format.raw.Cells;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** What the commands of Redis do to their keys. */
final class RedisCommands {
  private static final int END = Integer.MAX_VALUE;

  /**
   * The keys at every {@code step}th argument from {@code first} to {@code last}; the command is 0.
   */
  record Use(Op op, int first, int last, int step) {
    /** For the commands whose argument before the keys says how many there are. */
    static final int COUNTED = -1;
  }

  private static final Map<String, List<Use>> USES = new HashMap<>();

  static {
    define(
        "get getex getrange substr strlen getbit bitcount bitpos bitfield_ro dump sort sort_ro"
            + " hget hmget hgetall hkeys hvals hlen hexists hstrlen hscan hrandfield hgetex"
            + " lrange lindex llen lpos smembers sismember smismember scard srandmember sscan"
            + " zrange zrevrange zrangebyscore zrevrangebyscore zrangebylex zrevrangebylex zscore zmscore"
            + " zrank zrevrank zcard zcount zlexcount zscan zrandmember xrange xrevrange xlen"
            + " geopos geodist geohash geosearch georadius georadiusbymember georadius_ro georadiusbymember_ro json.get",
        one(Op.GET, 1));
    define("mget exists touch sinter sunion sdiff pfcount", new Use(Op.GET, 1, END, 1));
    define("zunion zinter zdiff sintercard zintercard", new Use(Op.GET, 2, Use.COUNTED, 1));
    define(
        "set setex psetex setnx setrange setbit bitfield append incr incrby incrbyfloat decr decrby restore"
            + " expire pexpire expireat pexpireat persist hset hmset hsetnx hsetex hdel hincrby hincrbyfloat"
            + " lpush rpush lpushx rpushx lpop rpop lset lrem ltrim linsert sadd srem spop"
            + " zadd zincrby zrem zpopmin zpopmax zremrangebyscore zremrangebyrank zremrangebylex"
            + " xadd xdel xtrim pfadd geoadd json.set",
        one(Op.PUT, 1));
    define("mset msetnx", new Use(Op.PUT, 1, END, 2));
    define("rpoplpush lmove smove", new Use(Op.PUT, 1, 2, 1));
    define("del unlink", new Use(Op.REMOVE, 1, END, 1));
    define("getset", one(Op.GET, 1), one(Op.PUT, 1));
    define("getdel", one(Op.GET, 1), one(Op.REMOVE, 1));
    define("rename renamenx", one(Op.REMOVE, 1), one(Op.PUT, 2));
    define("copy", one(Op.GET, 1), one(Op.PUT, 2));
    define(
        "sinterstore sunionstore sdiffstore pfmerge", new Use(Op.GET, 2, END, 1), one(Op.PUT, 1));
    define(
        "zunionstore zinterstore zdiffstore", new Use(Op.GET, 3, Use.COUNTED, 1), one(Op.PUT, 1));
  }

  private RedisCommands() {}

  /**
   * Empty for a command that uses no cached value. A script's own commands have their own lines.
   */
  static List<Use> usesOf(String command) {
    return USES.getOrDefault(command, List.of());
  }

  /**
   * The nanoseconds that a command lets its key live: {@link Long#MAX_VALUE} for ever, 0 if it is
   * over, or {@link Event#NONE} if it leaves them as they were.
   *
   * @param nowMillis the time of the command since 1970
   */
  static long lifetime(String command, Cells arguments, long nowMillis) {
    return switch (command) {
      case "setex", "expire" -> lifetime("ex", arguments, 2, nowMillis);
      case "psetex", "pexpire" -> lifetime("px", arguments, 2, nowMillis);
      case "expireat" -> lifetime("exat", arguments, 2, nowMillis);
      case "pexpireat" -> lifetime("pxat", arguments, 2, nowMillis);
      case "set" -> amongOptions(arguments, 3, nowMillis, Long.MAX_VALUE);
      case "getex" -> amongOptions(arguments, 2, nowMillis, Event.NONE);
      case "mset", "getset", "persist" -> Long.MAX_VALUE;
      default -> Event.NONE;
    };
  }

  private static long amongOptions(Cells arguments, int first, long nowMillis, long otherwise) {
    for (int index = first; index < arguments.count(); index++) {
      String option = arguments.text(index).toLowerCase(Locale.ROOT);
      switch (option) {
        case "ex", "px", "exat", "pxat" -> {
          return lifetime(option, arguments, index + 1, nowMillis);
        }
        case "keepttl" -> {
          return Event.NONE;
        }
        case "persist" -> {
          return Long.MAX_VALUE;
        }
        default -> {}
      }
    }
    return otherwise;
  }

  private static long lifetime(String unit, Cells arguments, int index, long nowMillis) {
    Long amount = Longs.tryParse(arguments.text(index));
    if (amount == null) {
      return Event.NONE;
    }
    long millis = unit.startsWith("e") ? TimeUnit.SECONDS.toMillis(amount) : amount;
    return TimeUnit.MILLISECONDS.toNanos(
        Math.max(0, Math.max(0, millis) - (unit.endsWith("at") ? nowMillis : 0)));
  }

  private static Use one(Op op, int argument) {
    return new Use(op, argument, argument, 1);
  }

  private static void define(String commands, Use... uses) {
    Splitter.on(' ').split(commands).forEach(command -> USES.put(command, List.of(uses)));
  }
}
