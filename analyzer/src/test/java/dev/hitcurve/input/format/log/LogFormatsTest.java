package dev.hitcurve.input.format.log;

import static dev.hitcurve.testing.Scratch.convert;
import static dev.hitcurve.testing.Scratch.events;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A tilde ends a line, a slash between blanks parts events, and T is a time in brackets. */
class LogFormatsTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ::1 - - T "GET /a HTTP/1.1" 200 10~::1 - jo e T "GET /a HTTP/2.0" 304 - | A+10 =0 / A =0
      ::1 - - T "GET /a?x=1 HTTP/1.1" 200 10 "-" "b, c; \\"d\\" 200 7"~::1 - - T "HEAD /a HTTP/1.1" 200 0 "-" "-" 0.1 | A+10 =0 / B =0
      a.test:80 ::1 - - T "GET / HTTP/1.1" 200 1~b.test:80 ::1 - - T "GET / HTTP/1.1" 200 2~a.test:80 ::2 - - T "GET / HTTP/1.1" 206 3 | A+1 =0 / B+2 =0 / A =0
      ::1 - - T "a.test" "GET / HTTP/1.1" 200 1~::1 - - T b.test "GET / HTTP/1.1" 200 2~::1 - - T a.test "GET / HTTP/1.1" 200 1 | A+1 =0 / B+2 =0 / A+1 =0
      192.0.2.1, 192.0.2.2 - - T "GET / HTTP/1.1" 200 1~192.0.2.3 192.0.2.2 - - T "GET / HTTP/1.1" 200 1 | A+1 =0 / A+1 =0
      h - - T "GET /a\\" 200 5 HTTP/1.1" 404 9~h - - T "GET /a"b HTTP/1.0" 404 8~h - - T "GET /a\\\\" 404 7 | A+9 =0 / B+8 =0 / C+7 =0
      h - - T "-" 408 -~h - - T "\\x16\\x03" 400 5~h - - T "POST /a HTTP/1.1" 200 5~h - - T "GET /a" 200 6~h - - T "PURGE /a HTTP/1.1" 200 0 | A+6 =0 / remove A+0 =0
      {"ts":5.0,"msg":"up"}~{"ts":6.5,"logger":"http.log.error","request":{"method":"GET","host":"a","uri":"/"},"status":502}~{"ts":6.5,"logger":"http.log.access","request":{"method":"GET","host":"a","uri":"/","headers":{"Accept":["*"]}},"size":3,"status":502}~{"ts":7,"logger":"http.log.access","request":{"method":"GET","host":"b","uri":"/"},"size":4,"status":200} | A+3 =0 / B+4 =0.5
      {"msec":"1709287200.5","request":"GET /a HTTP/1.1","request_time":"9.0","body_bytes_sent":"7"}~{"msec":"1709287201.0","request":"GET /a HTTP/2.0","request_time":"0.1","body_bytes_sent":"7"} | A+7 =0 / A+7 =0.5
      {"id":"x","http":{"method":"GET","uri":"/a","args":"p=1","status":200}}~{"id":"y","http":{"method":"GET","uri":"/a","args":"","status":200}} | A / B
      `#Software: IIS~#Fields: date time cs-method cs-uri-stem sc-status sc-bytes~2024-03-01 10:00:00 GET /a 200 7~2024-03-01 10:00:01 GET /a 304 1` | A+7 =0 / A =1
      host,method,url,response,bytes~c1,GET,/a,200,5~c2,GET,/a,304,0 | A+5 / A
      OK~1709287200.000001 [0 [::1]:5] "MGET" "a" "b"~1709287200.500001 [0 unix:/s] "mset" "a" "b" "c" "d"~1709287200.500001 [0 lua] "DEL" "c" "a" | A =0 / B =0 / put A =0.5 / put C =0.5 / remove C =0.5 / remove A =0.5
      +1709287200.0 [0 h:5] "EVAL" "redis.call(\\"get\\", KEYS[1])" "1" "a"~+1709287200.0 [0 lua] "get" "a\\" \\\\"~+1709287200.0 [1 h:5] "GET" "a\\" \\\\" | A =0 / B =0
      1709287200.0 [0 h:5] "ZUNIONSTORE" "d" "2" "a" "b" "WEIGHTS" "1" "2"~1709287200.0 [0 h:5] "EXPIRE" "d" "0" | A =0 / B =0 / put C =0 / remove C =0
      8,0 1 1 0.5 9 A R 8 + 8 <- (8,1) 0~8,0 1 2 0.5 9 Q RA 8 + 8 [a b]~8,0 1 3 0.6 9 C RA 8 + 8 [0]~8,16 1 4 1.0 9 Q FWS 0 + 16 [k]~8,0 1 5 1.1 9 Q FW [k]~8,0 1 6 1.2 9 Q DS 8 + 8 [t]~8,0 1 0 1.3 0 m N cfq~CPU1 (8,0):~ Reads Queued: 1, 4KiB | read 8,0@4096+4096 =0 / write 8,16@0+8192 =0.5
      8,0 1 1 0.5 9 D R 8 + 8 [a]~8,0 1 2 0.6 9 C R 8 + 8 (100) [0] | read 8,0@4096+4096 =0
      """)
  void isRead(String content, String expected) throws IOException {
    assertThat(String.join(" / ", events(save(content), ""))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      h - - T "GET /a HTTP/1.1" 200 1 | h - - T "GET /a HT | expected [time]
      1709287200.0 [0 h:5] "GET" "a" | 1709287200.0 [0 h:5] "GET" "a | a quote is not closed
      8,0 1 1 0.5 9 Q R 8 + 8 [a] | 8,0 1 2 0.6 9 Q R 8 + | cut short
      """)
  void aCutLineIsPlacedOrSkipped(String whole, String cut, String cause) throws IOException {
    convert(save(whole + "~" + cut), "").assertFailed(1, "line 2", cause);
    assertThat(events(save(whole + "~" + cut), "--skip-bad")).hasSize(1);
  }

  @Test
  void whatWasLeftOutOrLostIsSaid() throws IOException {
    assertThat(
            convert(save("h - - T \"GET / HTTP/1.1\" 200 1~h - - T \"POST / HTTP/1.1\" 200 1"), "")
                .err())
        .contains("left out 1 request: 'POST' (1)");
    assertThat(convert(save("8,0 1 1 0.5 9 Q R 8 + 8 [a]~Skips: 2 forward (90 -  3.0%)"), "").err())
        .contains("lost events");
  }

  /** Each command is preceded by its second and its database. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      0 0 SET a v EX 10~9 0 GET a~11 0 GET a | 1
      0 0 SET a v PX 500~0 0 SET b v~99 0 GET b~99 0 GET c~999 0 GET c | 2
      0 0 SETEX a 10 v~5 0 INCR a~11 0 GET a | 0
      0 0 SETEX a 10 v~5 0 SET a w~11 0 GET a | 1
      0 0 HSET a f v~1 0 EXPIREAT a 1709287205~4 0 HGET a f~6 0 HGET a f | 1
      0 0 SETEX a 10 v~9 0 GETEX a EX 10~15 0 GET a | 2
      0 0 GET a~0 1 GET a~1 1 FLUSHDB~2 0 GET a~2 1 GET a | 1
      0 0 GET a~0 1 GET a~1 1 FLUSHALL~2 0 GET a~2 1 GET a | 0
      """)
  void redisKeysLiveAsLongAsTheyWereTold(String commands, long hits) throws IOException {
    var log = new StringBuilder();
    for (String command : Splitter.on('~').split(commands)) {
      List<String> words = Splitter.on(' ').splitToList(command);
      log.append(
          "%d.000000 [%s h:5] \"%s\"~"
              .formatted(
                  1709287200 + Integer.parseInt(words.get(0)),
                  words.get(1),
                  String.join("\" \"", words.subList(2, words.size()))));
    }
    String result =
        Invocation.of("simulate", save(log.toString()), "--policy=lru", "--size=9", "--csv=-")
            .lines()
            .get(1);
    assertThat(Splitter.on(',').splitToList(result).get(4)).isEqualTo(String.valueOf(hits));
  }

  @Test
  void aRedisCommandMayHaveVeryManyKeys() throws IOException {
    assertThat(events(save("1709287200.0 [0 h:5] \"MGET\"" + " \"a\"".repeat(5000)), ""))
        .hasSize(5000);
  }

  private Path save(String content) throws IOException {
    return new Scratch(directory)
        .save("t", content.replace(" T ", " [01/Mar/2024:10:00:00 +0100] ").replace('~', '\n'));
  }
}
