package dev.hitcurve.samples.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Trace;
import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import java.nio.channels.*;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Whatever Java reads, and whatever its children do, nothing may count as unseen. */
@EnabledOnOs(OS.LINUX)
class ReadAuditIT {
  private static final int MIB = 1 << 20;

  /** Reads 32 MiB in each way. */
  static final class Service {
    public static void main(String[] args) throws Exception {
      byte[] block = new byte[MIB];
      for (String name : List.of("data", "left-out", "library.jar")) {
        Files.write(Path.of(name), block);
        for (int i = 0; i < 32; i++) {
          Files.readAllBytes(Path.of(name));
        }
      }
      try (var server =
              ServerSocketChannel.open()
                  .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
          var client =
              new Socket(InetAddress.getLoopbackAddress(), server.socket().getLocalPort());
          var served = server.accept()) {
        for (int i = 0; i < 32 * 256; i++) {
          client.getOutputStream().write(block, 0, 4096);
          ByteBuffer request = ByteBuffer.allocate(4096);
          while (request.hasRemaining()) {
            served.read(new ByteBuffer[] {request});
          }
          served.write(request.flip());
          client.getInputStream().readNBytes(4096);
        }
      }
      new ProcessBuilder("head", "-c", "32M", "/dev/zero")
          .start()
          .getInputStream()
          .transferTo(OutputStream.nullOutputStream());
      new ProcessBuilder("dd", "if=/dev/zero", "of=/dev/null", "bs=1M", "count=32")
          .start()
          .waitFor();
    }
  }

  @OnEachJdk
  void socketsJarsFiltersSamplesAndChildrenAreAllowedFor(Jdk jdk, @TempDir Path directory)
      throws IOException {
    // A file that Java never opened takes the benefit of the doubt away.
    Files.write(directory.resolve("held"), new byte[MIB]);
    Trace trace =
        Launch.on(jdk, directory)
            .through("sh", "-c", "exec \"$@\" 7<held", "sh")
            .agent("exclude=left-out,sample=0.1")
            .run(Service.class)
            .trace();
    assertThat(trace.recording()).containsEntry("unseenReadBytes", "0").containsKey("nativeFile");
    assertThat(Long.parseLong(trace.recording().get("recordedReadBytes")))
        .isBetween(16L * MIB, 33L * MIB);
  }
}
