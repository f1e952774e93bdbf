package dev.hitcurve.input.format.strace;

import dev.hitcurve.input.format.reader.Input;
import dev.hitcurve.input.format.strace.Processes.Descriptors;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Follows whole calls, each within its own process. */
final class SystemCalls {
  private final Transfers transfers;
  private final Processes processes;
  private boolean unseenIo;

  SystemCalls(Transfers transfers, Processes processes) {
    this.transfers = transfers;
    this.processes = processes;
  }

  void follow(int pid, long timeNanos, String text) throws IOException {
    transfers.timeNanos = timeNanos;
    String name = text.substring(0, text.indexOf('('));
    Effect effect = effectOf(name, processes.of(pid));
    if (effect != null) {
      Call call = Call.parse(text);
      if (call.succeeded()) {
        effect.of(call);
      }
    } else if (name.equals("exit") || name.equals("exit_group")) {
      processes.exit(pid);
    }
  }

  void reportDoubts(Input input) {
    transfers.reportDoubts(input);
    if (unseenIo) {
      input.warn(
          "the program used io_uring or asynchronous I/O, whose reads and writes are missing");
    }
  }

  private @Nullable Effect effectOf(String name, Descriptors process) {
    return switch (name) {
      case "clone", "clone3", "fork", "vfork" ->
          call ->
              processes.spawned(process, (int) call.returned(), String.join(",", call.arguments()));
      case "io_uring_enter", "io_submit" -> call -> unseenIo = true;
      default -> {
        Effect effect = new DescriptorCalls(transfers, process).effectOf(name);
        yield effect == null ? new PathCalls(transfers, process).effectOf(name) : effect;
      }
    };
  }
}
