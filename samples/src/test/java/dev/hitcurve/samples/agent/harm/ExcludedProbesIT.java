package dev.hitcurve.samples.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.io.TempDir;

/** Redefining {@code HashMap} throws away nearly all compiled code, so it needs a reason. */
class ExcludedProbesIT {
  @TempDir Path directory;

  @OnEachJdk
  void anAttachThatWantsNoSuchCacheLeavesHashMapAlone(Jdk jdk) throws IOException {
    Launch launch = Launch.on(jdk, directory).jvm("-Xlog:redefine+class+load:file=redefined.log");
    try (Run app = launch.start(App.class).awaitOutput("ready")) {
      assertThat(redefinedByAttach(app, "none"))
          .doesNotContain(
              "=java.util.HashMap,", "=java.util.LinkedHashMap,", "=java.io.RandomAccessFile,");
      assertThat(redefinedByAttach(app, "Unknown*")).doesNotContain("=java.util.HashMap,");
      assertThat(redefinedByAttach(app, "*")).contains("=java.util.LinkedHashMap,");
      app.succeeded();
    }
  }

  /** Returns the JVM's log so far. */
  private String redefinedByAttach(Run app, String caches) throws IOException {
    Path trace = directory.resolve(caches.replace("*", "all") + ".hct");
    Hitcurve.start(
            directory,
            "attach",
            app.pid(),
            "--duration=300ms",
            "--out=" + trace,
            "--agent=exclude=**",
            "--agent=caches=" + caches)
        .await();
    assertThat(Trace.read(trace).summary().finished()).isTrue();
    return Files.readString(directory.resolve("redefined.log"));
  }

  /** Builds and uses caches all the time, until its input ends. */
  static final class App {
    public static void main(String[] args) throws IOException {
      Lru old = new Lru();
      Thread worker =
          new Thread(
              () -> {
                while (true) {
                  old.computeIfAbsent(1, key -> key);
                  new Lru().computeIfAbsent(1, key -> key);
                  LockSupport.parkNanos(5_000_000);
                }
              });
      worker.setDaemon(true);
      worker.start();
      System.out.println("ready");
      System.in.readAllBytes();
    }
  }
}
