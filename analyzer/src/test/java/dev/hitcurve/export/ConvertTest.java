package dev.hitcurve.export;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.input.TraceContents;
import dev.hitcurve.input.format.TraceFile;
import dev.hitcurve.support.Progress;
import dev.hitcurve.testing.Binary;
import dev.hitcurve.testing.Recordings;
import dev.hitcurve.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertTest {
  private Scratch scratch;

  @BeforeEach
  void open(@TempDir Path directory) {
    scratch = new Scratch(directory);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4096, 4097})
  void csvAndHctReadBackToTheSameResults(int seed) throws IOException {
    Path recording = scratch.save("a.hct", Recordings.busy(new Random(seed), 3000));
    Path csv = convert(recording, "csv");
    Path again = convert(csv, "hct");
    List<String> expected = results(recording);
    assertThat(expected).hasSize(1 + 3 * 3 * 2);
    assertThat(results(csv)).isEqualTo(expected);
    assertThat(results(again)).isEqualTo(expected);
    assertThat(Scratch.events(again, "")).isEqualTo(Scratch.events(recording, ""));
    assertThat(answers(csv)).isEqualTo(answers(recording));
  }

  @Test
  void csvOfSevenColumnsIsReadToo() throws IOException {
    Path csv =
        scratch.save(
            "t",
            "time_ns,stream,op,key,offset,length,outcome\n1,f,read,/a,0,1,\n2,f,read,/a,0,1,\n3,f,delete,/a,,,\n4,f,read,/a,0,1,\n");
    assertThat(Invocation.of("simulate", csv, "--policy", "lru", "--size", "9", "--csv").lines())
        .endsWith("f,lru,9,3,1,2,0.333333,2,0,0,0,0");
  }

  @Test
  void anImportedTraceSurvivesEveryFormat() throws IOException {
    long[] keys = new Random(1).longs(70_000, 0, 5000).toArray();
    Path original = scratch.save("t", Binary.oracleGeneral(keys));
    for (String format : List.of("csv", "hct", "oracle-general")) {
      assertThat(convert(convert(original, format), "oracle-general"))
          .as(format)
          .hasSameBinaryContentAs(original);
    }
    assertThat(Files.readAllLines(convert(original, "text")))
        .isEqualTo(LongStream.of(keys).mapToObj(Long::toString).toList());
    assertThat(Scratch.events(convert(scratch.save("u", "5\n6\n"), "hct"), ""))
        .containsExactly("5", "6");
  }

  @Test
  void referencesAreOfOneStreamAndSayWhatTheyLack() throws IOException {
    Path csv =
        scratch.save(
            "t",
            "time_ns,stream,op,key,offset,length\n1,f,read,/a,4000,200\n2,f,write,/a,0,1\n3,c,get,18446744073709551615,,\n4,c,get,7,,\n");
    Invocation.of("convert", csv, "--to", "text").assertFailed(2, "--stream with one of f, c");
    Invocation pages =
        Invocation.of("convert", csv, "--to", "text", "--stream", "f", "--page-size", "1KiB");
    assertThat(pages.lines()).containsExactly("3", "4");
    assertThat(pages.err()).contains("1 puts or writes");
    assertThat(Invocation.of("convert", csv, "--to", "text", "--stream", "c").lines())
        .containsExactly("1", "2");
    Invocation.of("convert", csv, "--to", "csv", "--sample", "0.1")
        .assertFailed(2, "only to text and oracle-general");
    Invocation.of("convert", csv, "--to", "xml").assertFailed(2, "--to must be");
  }

  @Test
  void anExportOfOneStreamHoldsNothingOfTheOthers() throws IOException {
    Path recording = scratch.save("a.hct", Recordings.busy(new Random(1), 400));
    TraceContents cache =
        TraceContents.of(
            new TraceFile(
                convert(recording, "hct", "--stream", "é\n").toString(), null, Progress.SILENT));
    assertThat(cache.streams()).extracting(TraceContents.StreamEvents::name).containsExactly("é\n");
    assertThat(cache.descriptions().fileIds()).isEmpty();
    assertThat(Scratch.events(convert(recording, "hct", "--stream", "files"), ""))
        .isNotEmpty()
        .allMatch(event -> event.contains(" /d/"));
  }

  @Test
  void aCopyKeepsTheWarningsOfItsSource() throws IOException {
    byte[] whole = Recordings.busy(new Random(1), 400);
    Path cut = scratch.save("a.hct", Arrays.copyOf(whole, whole.length - 200));
    assertThat(Invocation.of("simulate", convert(convert(cut, "hct"), "csv"), "--csv").err())
        .containsOnlyOnce("cut short");
  }

  @Test
  void namesCannotInjectFormulasOrEscapes() throws IOException {
    Path csv =
        scratch.save("t", "time_ns,stream,op,key,offset,length\n1,@s,read,=cmd()\033[2J,0,1\n");
    assertThat(Invocation.of("convert", csv, "--to", "csv").lines().get(1))
        .startsWith("1,'@s,read,'=cmd()\\u001b[2J,0,1,")
        .doesNotContain("\033");
    Scratch.convert(scratch.save("t", "key,size\n1,\033[2J\n"), "").assertFailed(1, "'\\u001b[2J'");
  }

  private Path convert(Path trace, String format, String... options) {
    Path out = scratch.directory().resolve(UUID.randomUUID().toString());
    Invocation.of(
            Stream.concat(
                    Stream.of("convert", trace.toString(), "--to", format, "--out", out.toString()),
                    Stream.of(options))
                .toArray())
        .lines();
    return out;
  }

  private static List<String> answers(Path trace) throws IOException {
    List<String> answers = new ArrayList<>();
    for (JsonNode stream : Invocation.of("analyze", trace, "--json").json().get("streams")) {
      for (String field :
          List.of(
              "ceiling", "configuredSize", "observedHitRate", "predictedHitRate", "idealSize")) {
        answers.add(stream.get("name") + " " + field + " " + stream.required(field));
      }
    }
    Collections.sort(answers);
    return answers;
  }

  private static List<String> results(Path trace) {
    return Invocation.of(
            "simulate", trace, "--policy", "lru,belady,s3fifo", "--size", "8,20", "--csv")
        .lines();
  }
}
