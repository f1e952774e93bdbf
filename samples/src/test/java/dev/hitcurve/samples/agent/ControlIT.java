package dev.hitcurve.samples.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.samples.FileTour;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Sampling;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ControlIT {
  /** Well over what the buffer of a 300 MiB heap, a chunk and a pipe hold together. */
  private static final int FLOOD = 1_500_000;

  @TempDir Path directory;

  @Test
  void aSampleHoldsEveryEventOfItsKeysAndCountsTheRest() throws IOException {
    Trace.StreamData all = serve("salt=s,overflow=block").trace().stream("Service.prices");
    Run run = serve("salt=s,sample=0.01");
    Trace.StreamData sample = run.trace().stream("Service.prices");

    assertThat(run.trace().recording()).containsEntry("sampleRate", "0.01");
    assertThat(sample.keys())
        .hasSizeBetween(1_200, 1_800)
        .isEqualTo(
            all.keys().stream()
                .filter(key -> Sampling.keeps(key, Sampling.threshold(0.01)))
                .toList());
    assertThat(sample.attributes())
        .containsEntry("totalReferences", "" + run.printed("lookups"))
        .containsEntry("totalHits", "" + run.printed("hits"));
  }

  @Test
  void aSampleOfFilesHoldsTheTransfersThatTouchAKeptBlock() throws IOException {
    Trace.StreamData all = tour("all", "sample=1");
    Trace.StreamData sample = tour("some", "sample=0.2");

    assertThat(sample.attributes().get("totalReferences"))
        .isEqualTo(all.attributes().get("totalReferences"));
    assertThat(sample.count(Op.TRUNCATE)).isEqualTo(all.count(Op.TRUNCATE));
    List<Long> kept =
        all.events(Op.READ).stream()
            .filter(ControlIT::touchesKeptBlock)
            .map(Trace.Entry::offset)
            .toList();
    assertThat(kept).hasSizeBetween(1, (int) all.count(Op.READ) - 1);
    assertThat(sample.events(Op.READ).stream().map(Trace.Entry::offset)).isEqualTo(kept);
  }

  @Test
  void cachesAreChosenByNameAndTheFileByPidAndTime() throws IOException {
    Run run = serve("caches=*.{users,other},exclude=**,out=%p-%t.hct");

    assertThat(run.trace().streamNames()).containsExactly("Service.users");
    assertThat(run.traceFiles().get(0).getFileName().toString())
        .matches(run.pid() + "-20\\d{6}-\\d{6}\\.hct");
  }

  @Test
  void delayAndDurationCutAWindow() throws IOException {
    Path file = directory.resolve("a.hct");
    try (Run run =
        Launch.in(directory)
            .agent("out=a.hct,delay=2s,duration=2s")
            .start(Service.class)
            .awaitOutput("ready")) {
      long rounds = 0;
      while (!Trace.read(file).summary().finished()) {
        Service.work(run, 1);
        rounds++;
      }
      Service.work(run, 1);

      Trace trace = run.trace();
      assertThat(trace.recording())
          .containsEntry("stopReason", "its duration was over")
          .containsEntry("attached", "true");
      assertThat(trace.summary().lastTimeNanos()).isLessThan(Duration.ofSeconds(3).toNanos());
      List<Long> offsets =
          trace.stream("files").events(Op.READ).stream().map(Trace.Entry::offset).toList();
      assertThat(offsets).isNotEmpty().allMatch(offset -> offset >= 1_000 && offset % 10 == 0);
      assertThat(trace.stream("Service.prices").count(Op.GET)).isBetween(1L, rounds);
    }
  }

  @Test
  void aRecordingThatNeverBeganSaysSo() throws IOException {
    Trace trace = serve("delay=1h").trace();

    assertThat(trace.summary().events()).isZero();
    assertThat(trace.warnings()).singleElement().asString().contains("delay");
  }

  @Test
  void aStalledWriterLowersTheRateAndLeavesNoHoles() throws Exception {
    Trace trace = throughStalledPipe("overflow=sample", run -> run.awaitOutput("round 1"));

    Trace.StreamData prices = trace.stream("Service.prices");
    int threshold = Sampling.threshold(Double.parseDouble(prices.attributes().get("sampleRate")));
    assertThat(threshold).isLessThan(Sampling.ALL);
    assertThat(prices.attributes()).containsEntry("totalReferences", "" + FLOOD);
    assertThat(
            prices.events(Op.GET).stream()
                .filter(event -> Sampling.keeps(event.key(), threshold))
                .collect(Collectors.groupingBy(Trace.Entry::key, Collectors.counting()))
                .values())
        .containsOnly(FLOOD / 50_000L);
  }

  @Test
  void overflowBlockWaitsAndKeepsEverything() throws Exception {
    Trace trace =
        throughStalledPipe(
            "overflow=block",
            run -> {
              long start = System.nanoTime();
              run.until("a second", () -> System.nanoTime() - start > 1_000_000_000);
              assertThat(run.out()).doesNotContain("round 1");
            });

    assertThat(trace.stream("Service.prices").count(Op.GET)).isEqualTo(FLOOD);
  }

  @Test
  void childJvmsWriteTheirOwnFiles() {
    Run run =
        Launch.in(directory)
            .environment(
                "JAVA_TOOL_OPTIONS", '"' + Launch.agentFlag("out=a.hct,overwrite=true") + '"')
            .run(Parent.class);

    List<Path> files = run.succeeded().traceFiles();
    assertThat(files.stream().map(file -> file.getFileName().toString()))
        .containsExactly("a.hct", "a-" + run.printed("child") + ".hct");
    files.forEach(file -> Workload.assertRecorded(Trace.read(file)));
  }

  private Run serve(String options) throws IOException {
    Run run = Launch.in(directory).agent(options).start(Service.class);
    Service.work(run, 100_000);
    return run.succeeded();
  }

  private Trace.StreamData tour(String name, String options) throws IOException {
    Path data = Files.createDirectory(directory.resolve(name));
    return Launch.in(directory).agent(options).run(FileTour.class, data).trace().stream("files");
  }

  private static boolean touchesKeptBlock(Trace.Entry read) {
    return LongStream.rangeClosed(read.offset() / 4096, (read.offset() + read.length() - 1) / 4096)
        .anyMatch(
            block ->
                Sampling.keeps(Sampling.blockHash(read.key(), block), Sampling.threshold(0.2)));
  }

  /** Records into a named pipe, which nobody reads until the stall is over. */
  private Trace throughStalledPipe(String options, Consumer<Run> stall) throws Exception {
    Prerequisites.requireCommand("mkfifo");
    Launch.in(directory).command("mkfifo", "pipe").succeeded();
    try (Run run =
            Launch.in(directory).jvm("-Xmx300m").agent("out=pipe," + options).start(Service.class);
        InputStream pipe = new java.io.FileInputStream(directory.resolve("pipe").toFile())) {
      run.awaitOutput("ready").send("" + FLOOD);
      stall.accept(run);
      Future<Run> end = CompletableFuture.supplyAsync(run::await);
      Files.copy(new BufferedInputStream(pipe), directory.resolve("a.hct"));
      end.get().succeeded();
    }
    Trace trace = Trace.read(directory.resolve("a.hct"));
    assertThat(trace.summary().finished()).isTrue();
    assertThat(trace.recording()).doesNotContainKey("lostEvents");
    return trace;
  }

  static final class Parent {
    public static void main(String[] args) throws Exception {
      Workload.work();
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      Process child =
          new ProcessBuilder(
                  java, "-cp", System.getProperty("java.class.path"), Workload.class.getName())
              .inheritIO()
              .start();
      System.out.println("exit=" + child.waitFor() + " child=" + child.pid());
    }
  }
}
