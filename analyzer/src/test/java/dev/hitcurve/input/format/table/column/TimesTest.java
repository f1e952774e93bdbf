package dev.hitcurve.input.format.table.column;

import static dev.hitcurve.testing.Scratch.convert;
import static dev.hitcurve.testing.Scratch.events;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.Scratch;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      time | 1700000000 | 1700000090.5 | | 90.5
      ts | 1700000000000 | 1700000090500 | | 90.5
      time | 1700000000000000 | 1700000090500000 | | 90.5
      time | 1700000000000000000 | 1700000090500000001 | | 90.500000001
      time | 133000000000000000 | 133000000905000000 | | 90.5
      time | -0.5 | 9e1 | | 90.5
      time_ms | 0 | 90500 | | 90.5
      Time (µs) | 0 | 90500000 | | 90.5
      time | 0 | 905 | --time-unit 100ms | 90.5
      time | 1.500 | 1.590,5 | --decimal-mark comma | 90.5
      date | 45293 | 45293.25 | | 21600
      time | 2024-01-02T03:04:05Z | 2024-01-02 04:05:35,5+01:00 | | 90.5
      time | 2024-01-02T03:04:05 UTC | 2024-01-02T04:05:35.5+01:00[Europe/Paris] | | 90.5
      time | 20240102T030405Z | 20240102030535 | | 90
      time | 2024/02/28 | 2024/03/01 | | 172800
      time | 02.01.2024 03:04 | 03.01.2024 03:04 | | 86400
      time | 12/1/2024 | 13/1/2024 | | 86400
      time | 1/12/24 11:59 PM | 1/13/24 12:01 AM | | 120
      time | 01/02/2024 10:00:00 | 01/02/2024 10:00:07 | | 7
      time | 01/02/2024 | 02/02/2024 | --date-order mdy | 2678400
      time | [10/Oct/2000:13:55:36 -0700] | [10/Oct/2000:20:55:37 +0000] | | 1
      time | Tue, 02 Jan 2024 03:04:05 GMT | Wed Jan  3 03:04:05 UTC 2024 | | 86400
      time | January 2, 2024 | 3-Jan-24 | | 86400
      time | 23:59:30 | 00:01:00.5 | | 90.5
      """)
  void theSecondRowIsThisMuchLater(
      String header, String first, String second, String options, String seconds)
      throws IOException {
    Path trace =
        new Scratch(directory).save("t", "key\t" + header + "\n1\t" + first + "\n2\t" + second);
    assertThat(events(trace, Objects.toString(options, "")))
        .containsExactly("1 =0", "2 =" + seconds);
  }

  @Test
  void aDateMayHaveItsOwnColumn() throws IOException {
    Path trace =
        new Scratch(directory)
            .save("t", "date,time,key\n2024-01-02,10:00:00,1\n2024-01-04,10:00:01,2");
    assertThat(events(trace, "")).containsExactly("1 =0", "2 =172801");
  }

  @Test
  void aDateThatDoesNotExistIsABadRow() throws IOException {
    convert(new Scratch(directory).save("t", "time,key\n2023-02-28,1\n2023-02-29,2"), "")
        .assertFailed(1, "line 3", "'2023-02-29' is not a time");
  }

  @Test
  void timesOfUnclearUnitAreLeftOut() throws IOException {
    Invocation run = convert(new Scratch(directory).save("t", "time,key\n5633898000000,1"), "");
    assertThat(events(run)).containsExactly("1");
    assertThat(run.err()).contains("warning", "--time-unit");
  }

  /** The night in which Berlin's clocks went forward must not show, nor a Turkish dotless i. */
  @ParameterizedTest
  @ValueSource(strings = {"uuuu-MM-dd'T'HH:mm:ss.SSS", "EEE, d MMM uuuu h:mm:ss.SSSSSS a xx"})
  void timesAreThoseOfTheJdkInAnyZoneAndLocale(String pattern) throws IOException {
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(pattern, Locale.US)
            .withZone(ZoneOffset.ofHoursMinutes(-3, -30));
    var text = new StringBuilder("ID\tTIME\n");
    List<String> expected = new ArrayList<>();
    var random = new Random(1);
    for (long millis = 0;
        expected.size() < 2000;
        millis += random.nextInt(random.nextInt(9) == 0 ? 1_000_000 : 9000)) {
      text.append("1\t")
          .append(format.format(Instant.parse("2024-03-30T20:00:00Z").plusMillis(millis)))
          .append('\n');
      expected.add("1 =" + BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString());
    }
    TimeZone zone = TimeZone.getDefault();
    Locale locale = Locale.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      assertThat(events(new Scratch(directory).save("t", text.toString()), "")).isEqualTo(expected);
    } finally {
      TimeZone.setDefault(zone);
      Locale.setDefault(locale);
    }
  }
}
