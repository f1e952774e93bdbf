package dev.hitcurve.samples.roll;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.samples.agent.Service;
import dev.hitcurve.samples.harness.Hitcurve;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.Op;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RollIT {
  @TempDir Path directory;

  @Test
  void theFilesHoldEveryEventOnceAndEachHasItsNames() throws IOException {
    Folder folder = new Folder(directory);
    Run rolled = serve("out=app.hct,roll=200ms,maxsize=200KiB,salt=s,overflow=block");
    Run whole =
        serve(
            "out="
                + Files.createDirectory(directory.resolve("one"))
                + "/whole,salt=s,overflow=block");
    for (int round = 0; round < 3; round++) {
      Service.work(rolled, 40_000);
      Service.work(whole, 40_000);
      folder.awaitRoll(rolled);
    }
    rolled.succeeded();

    List<Trace> parts = folder.traces();
    List<Long> keys = new ArrayList<>();
    int withReads = 0;
    for (int i = 0; i < parts.size(); i++) {
      Trace part = parts.get(i);
      assertThat(folder.files().get(i).toString())
          .matches(".*/app-\\d{8}-\\d{6}-0*" + (i + 1) + ".hct");
      assertThat(Files.size(folder.files().get(i))).isLessThanOrEqualTo(200 << 10);
      assertThat(part.summary().finished()).isTrue();
      assertThat(part.recording())
          .containsEntry("part", "" + (i + 1))
          .containsEntry("recordingId", parts.get(0).recording().get("recordingId"))
          .containsKeys("application", "saltId");
      assertThat(part.recording().containsKey("continued")).isEqualTo(i < parts.size() - 1);
      if (part.streamNames().contains("Service.prices")) {
        assertThat(part.stream("Service.prices").attributes())
            .containsEntry("maximumSize", "50000");
        keys.addAll(part.stream("Service.prices").keys());
      }
      withReads += part.fileStories().containsKey("data") ? 1 : 0;
    }
    assertThat(keys).isEqualTo(whole.trace().stream("Service.prices").keys());
    assertThat(withReads).as("parts that name the file that stayed open").isGreaterThan(1);
    assertThat(parts.stream().flatMap(part -> part.fileStories().keySet().stream()))
        .containsOnly("data");

    JsonNode joined = Hitcurve.json(simulate("."));
    assertThat(joined.toString().replace("\".\"", "\"whole\""))
        .isEqualTo(Hitcurve.json(simulate("one/whole")).toString().replace("one/", ""));
  }

  @Test
  void aLaterFileNamesWhatIsOpenAsItIsByThenHoweverManyFilesCameBetween() throws IOException {
    Folder folder = new Folder(directory);
    Run run =
        Launch.in(directory).jvm("-Xmx16m").agent("out=app.hct,roll=200ms").start(Churn.class);
    run.awaitOutput("ready");
    folder.awaitRoll(run);
    folder.awaitRoll(run);
    run.succeeded();

    Trace last =
        folder.traces().stream()
            .filter(
                part ->
                    part.streamNames().contains("files") && part.stream("files").count(Op.READ) > 0)
            .findFirst()
            .orElseThrow();
    assertThat(last.fileStories())
        .containsEntry("renamed", List.of("read 0 10"))
        .containsEntry("closed", List.of("read 0 7"));
    assertThat(last.file(last.stream("files").events(Op.READ).get(0).key()))
        .containsEntry("sizeBytes", "5000");
  }

  @Test
  void aRemovedFileIsFollowedByANewOne() throws IOException {
    Folder folder = new Folder(directory);
    Run run = serve("out=app.hct,roll=1h").awaitOutput("ready");
    Files.delete(run.traceFiles().get(0));
    run.until("a new file", () -> !folder.files().isEmpty());
    Service.work(run, 10);
    run.succeeded();

    assertThat(folder.traces().get(0).stream("Service.prices").count(Op.GET)).isEqualTo(10);
  }

  @Test
  void maxtotalDeletesTheOldestOfItsOwnTracesAcrossRestartsAndNothingElse() throws IOException {
    Path traces = Files.createDirectory(directory.resolve("traces"));
    Folder folder = new Folder(traces);
    String limited = "out=traces/app-%p-%t.hct,maxtotal=400KiB,overflow=block,roll=1h";
    Path earlier = serve("out=traces/app-%p-%t.hct").succeeded().traceFiles().get(0);
    Path otherName = serve("out=traces/app-1-2.hct").succeeded().traceFiles().get(0);
    Path killed;
    try (Run run = serve(limited).awaitOutput("ready")) {
      killed = run.traceFiles().get(0);
    }
    Path outside = Files.copy(earlier, directory.resolve("outside"));
    List<Path> kept =
        List.of(
            otherName,
            Files.copy(earlier, traces.resolve("app-1-20200101-000000.hct")),
            Files.writeString(traces.resolve("app-2-20200101-000000.hct"), "notes"),
            Files.createSymbolicLink(traces.resolve("app-3-20200101-000000.hct"), outside));
    long keptBytes = kept.stream().mapToLong(file -> file.toFile().length()).sum();

    try (Run idle = serve(limited).awaitOutput("ready");
        Run unlocked = serve("out=traces/app-%p-%t.hct").awaitOutput("ready")) {
      Run busy = serve(limited);
      Service.work(busy, 200_000);
      busy.succeeded();
      assertThat(idle.traceFiles().get(0)).exists();
      assertThat(unlocked.traceFiles().get(0)).exists();
      assertThat(folder.bytes() - keptBytes).isBetween(250L << 10, 400L << 10);
      assertThat(List.of(earlier, killed, busy.traceFiles().get(0))).noneMatch(Files::exists);
      assertThat(kept).allMatch(Files::exists);
      List<Long> parts =
          folder.files().stream()
              .filter(file -> file.getFileName().toString().startsWith("app-" + busy.pid() + "-"))
              .map(file -> Long.valueOf(Trace.read(file).recording().get("part")))
              .toList();
      assertThat(parts.get(parts.size() - 1) - parts.get(0) + 1).isEqualTo(parts.size());
      assertThat(busy.err().lines()).hasSize(1);
    }
  }

  @Test
  void withoutRollMaxtotalStopsTheOneFile() throws IOException {
    Run run = serve("out=app.hct,maxtotal=100KiB,overflow=block");
    Service.work(run, 100_000);

    assertThat(run.succeeded().err()).contains("the trace reached its maxtotal of 102400 bytes");
    assertThat(new Folder(directory).bytes()).isBetween(1L, 100L << 10);
  }

  @Test
  void aFolderIsRefusedWithTheNameToGive() {
    Run run = serve("out=.,roll=1m");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("need the name of an ordinary file", "app.hct");
  }

  @Test
  void attachFetchesAndJoinsEveryFile() throws IOException {
    try (Run service = Launch.in(directory).start(Service.class).awaitOutput("ready");
        // The agent cannot be given a name with a comma, so the files go through its /tmp.
        Run attach =
            Hitcurve.start(
                directory,
                "attach",
                service.pid(),
                "--out",
                "a,b.hct",
                "--agent",
                "roll=100ms,overflow=block,maxsize=64KiB",
                "--json")) {
      attach.awaitOutput("recording process");
      Service.work(service, 20_000);
      ProcessHandle.of(attach.pid()).orElseThrow().destroy();

      assertThat(Hitcurve.cacheIn(Hitcurve.json(attach.succeeded())).get("references").asLong())
          .isEqualTo(20_000);
      assertThat(new Folder(directory).files())
          .hasSizeGreaterThan(3)
          .allMatch(file -> file.toString().matches(".*/a,b(-\\d+){3}.hct"));
    }
  }

  private Run simulate(String trace) {
    return Hitcurve.start(
        directory, "simulate", trace, "--policy", "lru", "--size", "2,40000", "--json");
  }

  private Run serve(String options) {
    return Launch.in(directory).agent(options).start(Service.class);
  }

  /** Uses more files than a small heap keeps the names of, and later reads two of the first. */
  static final class Churn {
    public static void main(String[] args) throws IOException {
      Path closed = Files.write(Path.of("closed"), new byte[7]);
      try (RandomAccessFile open = new RandomAccessFile("open", "rw")) {
        open.write(new byte[5000]);
        Files.move(Path.of("open"), Path.of("renamed"));
        for (int i = 0; i < 2500; i++) {
          Files.delete(Files.createFile(Path.of("brief" + i)));
        }
        System.gc();
        System.out.println("ready");
        System.in.readAllBytes();
        open.seek(0);
        open.readFully(new byte[10]);
        Files.readAllBytes(closed);
      }
    }
  }
}
