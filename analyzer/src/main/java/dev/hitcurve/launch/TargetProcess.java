package dev.hitcurve.launch;

import com.sun.tools.attach.VirtualMachine;
import dev.hitcurve.support.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that is known to be a JVM. Attaching sends SIGQUIT, which would end any other. */
public record TargetProcess(ProcessHandle handle) {
  private static final int SIGQUIT_BIT = 1 << 2;

  /** JDK 17 would wait in vain, and make the target print a thread dump each second. */
  private static final int FINDS_PRIVATE_TMP = 25;

  public static TargetProcess find(long pid) throws IOException {
    ProcessHandle handle =
        ProcessHandle.of(pid)
            .filter(found -> pid > 0)
            .orElseThrow(() -> new InputException("there is no process " + pid));
    var process = new TargetProcess(handle);
    if (!process.isJvm()) {
      throw new InputException("process " + pid + " is not a JVM that is ready to be attached to");
    }
    if (Runtime.version().feature() < FINDS_PRIVATE_TMP && process.hasOnlyItsTmpToItself()) {
      throw new InputException(
          "process "
              + pid
              + " has a private /tmp, which this JDK cannot attach to; run Hitcurve on JDK 25");
    }
    return process;
  }

  /** Its directory under {@code /proc}, which exists on Linux alone. */
  Path procDirectory() {
    return Path.of("/proc", Long.toString(handle.pid()));
  }

  private boolean isJvm() throws IOException {
    if (!Files.isDirectory(procDirectory())) {
      return isListed();
    }
    // A JVM in a container, or without performance data, is not listed.
    return read("maps").contains("/libjvm.so") && (catchesQuit() || isListed());
  }

  /** As under systemd's PrivateTmp. A container has its own process ids too, and is found. */
  private boolean hasOnlyItsTmpToItself() throws IOException {
    Path tmp = procDirectory().resolve("root/tmp");
    return Files.isDirectory(tmp)
        && !Files.isSameFile(tmp, Path.of("/tmp"))
        && !Pattern.compile("NSpid:\\t\\d+\\t").matcher(read("status")).find();
  }

  private boolean isListed() {
    return VirtualMachine.list().stream()
        .anyMatch(jvm -> jvm.id().equals(Long.toString(handle.pid())));
  }

  private boolean catchesQuit() throws IOException {
    Matcher caught = Pattern.compile("SigCgt:\\s*(\\p{XDigit}{1,16})").matcher(read("status"));
    return caught.find() && (Long.parseUnsignedLong(caught.group(1), 16) & SIGQUIT_BIT) != 0;
  }

  private String read(String name) throws IOException {
    return new String(
        Files.readAllBytes(procDirectory().resolve(name)), StandardCharsets.ISO_8859_1);
  }
}
