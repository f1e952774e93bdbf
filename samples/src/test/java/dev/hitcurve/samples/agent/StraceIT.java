package dev.hitcurve.samples.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.DatabaseBehindCache;
import dev.hitcurve.samples.FileTour;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Strace;
import dev.hitcurve.samples.harness.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The trace must tell the same story of each file as the kernel does. */
class StraceIT {
  /** The JVM does not verify the JDK's classes unless asked, which would hide bad weaving. */
  private static final String VERIFY_ALL = "-Xverify:all";

  @TempDir Path directory;
  private Path data;
  private Path log;

  @BeforeEach
  void prepare() throws IOException {
    data = Files.createDirectory(directory.toRealPath().resolve("data"));
    log = directory.resolve("strace.log");
  }

  @OnEachJdk
  void everyKindOfIo(Jdk jdk) throws IOException {
    Trace trace =
        Launch.on(jdk, directory)
            .through(Strace.command(log))
            .jvm(VERIFY_ALL)
            .agent("")
            .run(FileTour.class, data)
            .trace();

    Map<String, List<String>> expected = Strace.fileStories(log, data);
    // Where the JDK transfers by writing a mapping, the kernel sees no call for the read.
    List<String> source = expected.get("transfer-from");
    if (source.contains("map 8192 50000")) {
      source.add(source.indexOf("map 8192 50000") + 1, "read 8192 50000");
    }
    assertThat(expected).hasSize(15);
    Map<String, List<String>> recorded = trace.fileStories();
    expected.forEach((name, story) -> assertThat(recorded.get(name)).as(name).isEqualTo(story));
    assertThat(recorded.keySet()).isEqualTo(expected.keySet());
    assertThat(trace.warnings()).isEmpty();
  }

  @OnEachJdk
  void databaseBehindCache(Jdk jdk) throws IOException {
    Run run =
        Launch.on(jdk, directory)
            .through(Strace.command(log))
            .agent("")
            .run(DatabaseBehindCache.class, data, 20_000);
    Trace trace = run.trace();

    // H2 reads and writes on two threads, whose calls can overlap.
    List<String> expected = Strace.fileStories(log, data).get("shop.mv.db");
    assertThat(expected).hasSizeGreaterThan(300);
    assertThat(trace.fileStories().get("shop.mv.db").stream().sorted().toList())
        .isEqualTo(expected.stream().sorted().toList());

    Trace.StreamData cache = trace.stream("DatabaseBehindCache.serve");
    assertThat(cache.hits()).isEqualTo(run.printed("hits"));
    assertThat(cache.misses()).isEqualTo(run.printed("misses"));
    assertThat(Files.size(run.traceFiles().get(0))).isLessThan(10 * trace.summary().events());
  }
}
