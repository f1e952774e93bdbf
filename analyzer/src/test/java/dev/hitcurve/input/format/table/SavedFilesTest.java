package dev.hitcurve.input.format.table;

import static dev.hitcurve.testing.Scratch.convert;
import static dev.hitcurve.testing.Scratch.events;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.format.TraceFile;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.model.step.Steps;
import dev.hitcurve.support.Progress;
import dev.hitcurve.testing.Scratch;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people save them give the same events as a clean one. */
class SavedFilesTest {
  private static final String CLEAN =
      "time,key,size\n1.5,café,1024\n2.25,b c,20480\n1204,café,1024\n";
  private static final List<String> EVENTS =
      List.of("A+1024 =0", "B+20480 =0.75", "A+1024 =1202.5");

  private Scratch scratch;

  @BeforeEach
  void open(@TempDir Path directory) {
    scratch = new Scratch(directory);
  }

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n") + "\032",
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\n\n,,\n \n"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace("b c", "\"b c\"").replace(",", "   "),
        CLEAN.replace(',', ';').replace('.', ','),
        "sep=;\n"
            + CLEAN
                .replace(',', ';')
                .replace('.', ',')
                .replace("1024", "1.024")
                .replace("20480", "20.480"),
        CLEAN.replace("1024", "\"1,024\"").replace("20480", "20 KiB"),
        CLEAN.replace("1024", "1.024e3").replace("20480", "20\u00a0480").replace("1204", "1204.0"),
        CLEAN.replace("1024", "0x400").replace("20480", "+20480.00"),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replace("b c", "\"b,\"\"c\"\"\nd\""),
        CLEAN.replace("time,key,size", "Time (s),Object ID,BYTES"),
        CLEAN.replace("time,key,size", "# time,url,length"),
        "Cache trace, by key\nExported,2024-01-02\n\n# a \"comment\n"
            + CLEAN.replace("\n1204", "\n# pause\n#more\n1204"),
        "Cache trace,,\n,,\n" + CLEAN,
        CLEAN.replace("\n1204", "\n\ufefftime,key,size\n1204"),
        ",size,note,key,time\n0,1024,,café,1.5\n1,20480,x,b c,2.25\n2,1024,,café,1204\n",
        """
        {"time": 1.5, "key": "café", "size": 1024, "more": {"tags": [1, {}]}}

        {"size": "20480", "key": "b c", "time": 2.25, "late": null}
        {"time": 1204, "key": "caf\\u00e9", "size": 1024.0}
        """);
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void anySpelling(String content) throws IOException {
    assertThat(events(scratch.save("t", content), "")).isEqualTo(EVENTS);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "windows-1252,false",
    "IBM850,false"
  })
  void anyEncoding(String encoding, boolean marked) throws IOException {
    Charset charset = Charset.forName(encoding);
    String mark = marked ? "\ufeff" : "";
    assertThat(events(scratch.save("t", (mark + CLEAN).getBytes(charset)), "")).isEqualTo(EVENTS);
    assertThat(events(scratch.save("t", (mark + "é1\r\nè1\r\né1").getBytes(charset)), ""))
        .containsExactly("A", "B", "A");
    assertThat(
            events(
                scratch.save("t", (mark + "{\"id\":\"é\"}\n{\"id\":\"è\"}").getBytes(charset)), ""))
        .containsExactly("A", "B");
  }

  @Test
  void cutUtf16IsAnError() throws IOException {
    byte[] whole = ("\ufeff" + CLEAN).getBytes(StandardCharsets.UTF_16LE);
    convert(scratch.save("t", Arrays.copyOf(whole, whole.length - 3)), "")
        .assertFailed(1, "line ", "UTF-16");
  }

  /** A library writes the rows. Keys come back equal exactly where they were equal. */
  @Property(seed = "1", tries = 300)
  void quotedFieldsComeBackAsTheyWere(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    String symbol = List.of(",", ";", "\t").get(random.nextInt(3));
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(symbol)
            .setQuoteMode(random.nextBoolean() ? QuoteMode.ALL : QuoteMode.MINIMAL)
            .get();
    var text = new StringBuilder();
    format.printRecord(text, "size", "key");
    List<String> keys = new ArrayList<>();
    for (int row = 0; row < 30; row++) {
      keys.add(
          random
              .ints(1 + random.nextInt(3), 0, 11)
              .mapToObj(i -> "01a,;\t\"\n #é".substring(i, i + 1))
              .collect(Collectors.joining()));
      format.printRecord(text, row, keys.get(row));
    }
    Path file = Files.writeString(Files.createTempFile("keys", null), text);
    try (var spill = new Spill(1 << 20)) {
      Steps.Block block =
          TraceLoader.load(
                  new TraceFile(file.toString(), null, Progress.SILENT),
                  LoadOptions.everything(),
                  spill)
              .streams()
              .get(0)
              .steps()
              .blocks();
      block.next();
      List<String> distinct = keys.stream().distinct().toList();
      assertThat(Arrays.copyOf(block.steps(), block.length()))
          .containsExactly(keys.stream().mapToInt(distinct::indexOf).toArray());
    } finally {
      Files.delete(file);
    }
  }
}
