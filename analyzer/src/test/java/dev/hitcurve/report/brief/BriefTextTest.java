package dev.hitcurve.report.brief;

import static dev.hitcurve.testing.RecordedApp.loop;
import static dev.hitcurve.testing.RecordedApp.skewed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.cli.Invocation;
import dev.hitcurve.report.form.Terminal;
import dev.hitcurve.testing.RecordedApp;
import dev.hitcurve.trace.Attributes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BriefTextTest {
  @TempDir Path directory;

  private static List<String> lines(Object... arguments) {
    List<String> lines = Invocation.asTyped(arguments).lines();
    assertThat(lines).allMatch(line -> line.length() <= Terminal.WIDTH || line.contains("junit"));
    return lines;
  }

  private static String flat(List<String> lines) {
    return String.join(" ", lines).replaceAll("\\s+", " ");
  }

  private Path save(RecordedApp app) throws IOException {
    return app.save(directory.resolve("app.hct"));
  }

  private static RecordedApp withUsers(int keys) throws IOException {
    var app = new RecordedApp();
    app.cache("users", 50)
        .missCost(Duration.ofMillis(2))
        .with(Attributes.BYTES_PER_ENTRY, 2048)
        .with(Attributes.BUILT_AT, "shop.Users.<init>(Users.java:12)")
        .get(loop(keys, 20 * keys));
    return app;
  }

  @Test
  void aCacheGetsItsVerdictLineGainPriceMissesAndPolicies() throws IOException {
    Path trace = save(withUsers(100));
    List<String> lines = lines("analyze", trace, "--horizon", "recording");

    assertThat(lines).hasSizeLessThan(18);
    assertThat(flat(lines))
        .containsSubsequence(
            "users (Users.java:12) is too small. Grow it to 110 entries, up from 50.",
            "maximumSize(110)",
            "Gain hit rate from 0.0% to 95.0%; about 3.8 s less waiting in 2 s",
            "Price about 100 KiB more heap",
            "Or Switch to the policy caffeine: at today's size,",
            "Confidence medium",
            "Misses as recorded: 95.0% capacity (no room), 5.0% compulsory (first use)",
            "Policies at that size: LRU 95.0%, LFU 95.0%, FIFO 95.0%, Bélády 95.0%",
            "100% ┤",
            "today",
            "advised",
            "Predictions are for this run from a cold start",
            "--full");
    assertThat(flat(lines)).doesNotContain("Reuse time");
    assertThat(flat(lines("analyze", trace, "--stream", "users"))).contains("Reuse time");
    assertThat(flat(lines("analyze", trace, "--full", "--horizon", "recording")))
        .containsSubsequence(
            "the advised size is 110 entries",
            "a tenth above 100 entries",
            "Reuse time",
            "Summary",
            "maximumSize(110)");
  }

  @Test
  void thePoliciesAreForTheSameHorizonAsTheAdvice() throws IOException {
    assertThat(flat(lines("analyze", save(withUsers(100)), "--horizon", "steady")))
        .contains(
            "to 100.0%", "LRU 100.0%, LFU 100.0%, FIFO 100.0%, Bélády 100.0%", "for the long run");
  }

  @Test
  void whatAFlagAsksForIsShown() throws IOException {
    Path trace = save(withUsers(100));

    assertThat(
            flat(
                lines(
                    "analyze",
                    trace,
                    "--horizon",
                    "steady",
                    "--size",
                    "70,300",
                    "--policy",
                    "mru",
                    "--budget",
                    "1MiB",
                    "--target",
                    "0.9",
                    "--require",
                    "ceiling>0.5")))
        .containsSubsequence(
            "size lru mru",
            "70 0.0% 6",
            "300 95.0% 95.0%",
            "in the long run, 70 entries would hit 0.0%",
            "The best split of 1 MiB",
            "1 of 1 met");
    assertThat(flat(lines("analyze", trace, "--horizon", "recording", "--target", "0.99")))
        .contains("No size reaches 99.0%");
  }

  @Test
  void aPageCacheComesWithTheContainersSumAndItsHeap() throws IOException {
    var app =
        new RecordedApp()
            .with(Attributes.RESIDENT_BYTES, 100 << 20)
            .with(Attributes.HEAP_LIMIT_BYTES, 495 << 20)
            .with(Attributes.HEAP_OPTION_BYTES, 512 << 20)
            .with(Attributes.HEAP_RESIDENT_BYTES, 60 << 20)
            .with(Attributes.MEMORY_LIMIT_BYTES, 600 << 20);
    app.read(Map.of(Attributes.PATH, "/data"), skewed(500, 2000, 1));
    for (int i = 0; i < 8; i++) {
      app.cache("cache" + i, 5).get(loop(10, 1000));
    }

    assertThat(flat(lines("analyze", save(app), "--device", "disk")))
        .containsSubsequence(
            "files: Leave",
            "memory: 6",
            "# 512 heap + ",
            "-Xmx512m",
            "limit of 600 MiB is too little",
            "disk");
    assertThat(flat(lines("analyze", directory.resolve("app.hct"), "--stream", "files")))
        .containsSubsequence(
            "With 2 MiB of page cache",
            "the advised size is 2 MiB",
            "2 MiB advised",
            "Leave 2 MiB",
            "With 2 MiB of memory");
  }

  @Test
  void dozensOfCachesGetARowEachAndNoDoubtIsLost() throws IOException {
    var app =
        new RecordedApp()
            .with(Attributes.UNRECORDED_PREFIX + "Grid", "a.B#get")
            .with(Attributes.LOST_EVENTS, 3);
    for (int i = 0; i < 24; i++) {
      RecordedApp.Lru cache = app.cache("com.example.shop.some.long.name.Cache" + i, 5);
      (i == 0 ? cache.with(Attributes.HASH_CODE_KEY_TYPES, "shop.Sku") : cache)
          .get(loop(10, 1000 + 20 * i));
    }
    app.cache("idle", 5).get(1, 1);
    app.cache("written", 5).put(1);
    app.cache("odd", 5).with(Attributes.MAXIMUM_SIZE, 50).get(loop(10, 1000));

    List<String> lines = lines("analyze", save(app));

    assertThat(lines).hasSizeLessThan(65);
    assertThat(flat(lines))
        .contains(
            "Cache23 is too small",
            "Grow: maximumSize(",
            "And 7 more, 7 of them worth changing",
            "The agent lost 3 events. Record again",
            "Cache0: Keys of type shop.Sku",
            "odd: No size can be advised",
            "Grid is in use",
            "No lookups were seen in written",
            "Too few lookups to judge: idle");
  }

  @Test
  void aSizeInEntriesIsToldFromWeights() throws IOException {
    Path trace =
        Files.write(
            directory.resolve("sized.csv"),
            Stream.concat(
                    Stream.of("key,size"),
                    LongStream.of(loop(100, 2000)).mapToObj(key -> key + ",1024"))
                .toList());

    assertThat(flat(lines("simulate", trace, "--policy", "lru", "--size", "70,70KiB")))
        .contains("lru 70 entries", "lru 70 KiB");
  }

  @ParameterizedTest
  @CsvSource({"411, No size can be advised", "2, Leave"})
  void unseenReadsAndARegionThatMustKeepAllAreTold(long unseenMebibytes, String verdict)
      throws IOException {
    var app =
        withUsers(100)
            .with(Attributes.RECORDED_READ_BYTES, 160 << 20)
            .with(Attributes.UNSEEN_READ_BYTES, unseenMebibytes << 20)
            .with(Attributes.NATIVE_FILE, "/lite.db");
    app.read(Map.of(Attributes.PATH, "/data"), loop(100, 2000));
    app.cache("stamps", RecordedApp.UNBOUNDED)
        .with(Attributes.MUST_KEEP_ALL, true)
        .get(loop(3, 200));

    assertThat(flat(lines("analyze", save(app), "--horizon", "recording")))
        .contains("files: " + verdict, "/lite.db", "stamps: Never limit this cache")
        .containsOnlyOnce("native=true");
  }

  @Test
  void theBoundOnBeladyIsNotBelowAnotherPolicy() throws IOException {
    Path trace =
        Files.write(
            directory.resolve("sized.csv"),
            Stream.concat(
                    Stream.of("key,size"),
                    LongStream.of(loop(1000, 2000)).mapToObj(key -> key + "," + (1000 + key)))
                .toList());

    Matcher rates =
        Pattern.compile("LRU ~([\\d.]+)%.*Bélády ≤~?([\\d.]+)%")
            .matcher(flat(lines("analyze", trace, "--sample", 0.5)));
    assertThat(rates.find()).isTrue();
    assertThat(Double.parseDouble(rates.group(2)))
        .isGreaterThanOrEqualTo(Double.parseDouble(rates.group(1)));
  }

  @Test
  void theTimeSavedIsForThePartThatWasAnalyzed() throws IOException {
    assertThat(flat(lines("analyze", save(withUsers(100)), "--from", "1500ms")))
        .contains("less waiting in 500 ms");
  }

  @Test
  void aCacheThatIsRightSaysSo() throws IOException {
    var app = new RecordedApp();
    app.cache("users", 12).get(loop(10, 1000));

    assertThat(flat(lines("analyze", save(app))))
        .contains("Keep its size, 12 entries.", "Hit rate ")
        .doesNotContain("Gain", "maximumSize");
  }

  @Test
  void aFleetGetsTheSizeOfItsNeediestJvm() throws IOException {
    Path small = withUsers(100).save(directory.resolve("a.hct"));
    Path large = withUsers(200).save(directory.resolve("b.hct"));

    assertThat(flat(lines("analyze", small, large, "--horizon", "recording")))
        .containsOnlyOnce("is too small")
        .containsSubsequence(
            "users in " + large, "maximumSize(220)", "Across the traces", "110 to 220");
  }

  @Test
  void anImportedTraceSaysWhatWasReadAndHasNothingToPaste() throws IOException {
    Path trace =
        Files.write(
            directory.resolve("keys.txt"),
            LongStream.of(loop(100, 2000)).mapToObj(Long::toString).toList());

    assertThat(flat(lines("analyze", trace)))
        .contains(
            "keys.txt: Give it 110 entries.",
            "under LRU",
            "2,000 references to 100 keys",
            "no real hits")
        .doesNotContain("maximumSize");
  }
}
