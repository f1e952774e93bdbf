package dev.hitcurve.agent.profile.owner;

import dev.hitcurve.agent.support.Memory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The frames of one stack, with whose they are. */
public final class Frames {
  private static final long ABSENT = -1;

  /** A stack trace only names classes. HotSpot keeps the classes themselves here, in arrays. */
  private static final long BACKTRACE = backtraceOffset();

  private static final List<String> GENERATED =
      List.of("$$", "$Proxy", "Proxy$", "$ByteBuddy$", "Mock$", "_ClientProxy", "_Subclass");

  private final Map<String, Class<?>> classes = new HashMap<>();
  private final Owners owners;

  public Frames(Throwable stack, Owners owners) {
    this.owners = owners;
    if (BACKTRACE != ABSENT) {
      collect(Memory.reference(stack, BACKTRACE));
    }
  }

  /** Compilers, too, make such names, but they give line numbers. */
  public static boolean isGenerated(StackTraceElement frame) {
    for (String mark : GENERATED) {
      if (frame.getLineNumber() <= 0 && frame.getClassName().contains(mark)) {
        return true;
      }
    }
    return "<generated>".equals(frame.getFileName());
  }

  public Owner ownerOf(StackTraceElement frame) {
    Class<?> type = classes.get(frame.getClassName());
    return type == null || isGenerated(frame) ? Owner.UNKNOWN : owners.of(type);
  }

  private void collect(@Nullable Object part) {
    if (part instanceof Object[] parts) {
      for (Object each : parts) {
        collect(each);
      }
    } else if (part instanceof Class<?> type && classes.put(type.getName(), type) == null) {
      owners.meet(type);
    }
  }

  private static long backtraceOffset() {
    try {
      return Memory.offset(Throwable.class, "backtrace");
    } catch (InternalError otherJvm) {
      return ABSENT;
    }
  }
}
