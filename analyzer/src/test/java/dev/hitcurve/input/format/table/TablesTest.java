package dev.hitcurve.input.format.table;

import static dev.hitcurve.testing.Scratch.convert;
import static dev.hitcurve.testing.Scratch.events;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these tables a tilde ends a line, and a slash between blanks parts events. */
class TablesTest {
  private Scratch scratch;

  @BeforeEach
  void open(@TempDir Path directory) {
    scratch = new Scratch(directory);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      apple~pear~apple | | A / B / A
      id~name~id | | A / B / A
      one | | A
      key~5~6 | | 5 / 6
      key~5~6 | --no-header | A / 5 / 6
      URL~/a~/b~/a | | A / B / A
      My trace of Monday~~key~a~b | | A / B
      My trace of Monday~5~6 | | 5 / 6
      blk~5~6 | --header | 5 / 6
      ff~10~ff | | A / 10 / A
      New York~Paris~Rome~Oslo | | A / B / C / D
      user 1~user 2~user 1 | --format text | A / B / A
      1 2~1 3 | --delimiter none | A / B
      a,b~c~d~e | | A / B / C / D
      `# note~5~*~#6~  7  ~` | | 5 / 7
      `#java~news~#java~# note` | | A / B / A
      7~007~0x7~-7~7.0~7 | | 7 / A / B / C / D / 7
      18446744073709551615~18446744073709551616~0 | | 18446744073709551615 / A / 0
      a~11944529282555969536~a | --no-header | A / B / A
      Aa~BB~aa | | A / B / C
      1 7 100~2 /a 200 | | 7+100 =0 / A+200 =1
      a,b~c,d | --key-column 2 | A / B
      who,what~a,5~b,6 | --key-column WHAT | 5 / 6
      who,what~a,5~b,6 | --key-column 1 --size-column 2 | A+5 / B+6
      id,key~1,9~2,9 | | 9 / 9
      id,url~1,a~2,a | --key-column url | A / A
      key,size,time~1,x,y | --size-column none --time-column none | 1
      op,key~get,1~set,1~delete,1 | | 1 / put 1 / remove 1
      op,key~get,1~set,1~delete,1 | --read-as keys | 1 / 1 / 1
      op,key,size~GET,1,5~set,1,6~delete,1, | --read-as calls | 1+5 / put 1+6 / remove 1
      op,lbn,size~28,3,512~2a,4,1024 | | 3+512 / 4+1024
      op,lbn,size~28,3,512~2a,4,1024 | --read-as pages | read t@1536+512 / write t@2048+1024
      file,offset,length,rw~a,10,5,R~b,0,1,W | | read a@10+5 / write b@0+1
      file,offset,length~a,10,5~b,10,5~a,10,5 | --read-as keys | 10+5 / 281474976710666+5 / 10+5
      disk,lba~0,7~1,7 | | 7 / 281474976710663
      2,5~3,6 | --offset-column 1 --size-column 2 --offset-unit 4KiB | read t@8192+5 / read t@12288+6
      {"r":{"k":1}}~{"r":{"k":"\\ud800"}}~{"r":{"k":"\\ud801"}} | --key-column r.k | 1 / A / B
      10 2 0 0~11 3 0 1 | | 10 / 11 / 11 / 12 / 13
      10 2 7 9~11 1 3 1 | --format arc | 10 / 11 / 11
      10 1 0 0~11 1 0 1~12 1 0 1~13 1 0 1; | | 10 / 11 / 12 / 13
      128166372003061629,hm,1,Read,4096,8192,9~128166372008061630,hm,0,Write,0,512,9 | | read hm/1@4096+8192 =0 / write hm/0@0+512 =0.5000001
      5,hm,1,Read,64,8,9~6,hm,0,Read,64,8,9 | --read-as keys | 64+8 =0 / 281474976710720+8 =0.0000001
      0,8,4096,r,0.5~1,8,512,W,0.75 | | read 0@4096+4096 =0 / write 1@4096+512 =0.25
      0;8;4096;r;5E-01~1;8;512;W;7,5E-01 | | read 0@4096+4096 =0 / write 1@4096+512 =0.25
      3,k,1,10,c,get,0~4,k,x,3,10,c,set,60~4,k,1,0,c,delete,0 | | A+11 =0 / B+13 =1 / A+1 =1
      3,k,1,10,c,get,0~4,k,1,10,c,set,60~4,k,1,0,c,delete,0 | --read-as calls | A+11 =0 / put A+11 =1 / remove A+1 =1
      """)
  void isRead(String content, String options, String expected) throws IOException {
    assertThat(String.join(" / ", events(save(content), Objects.toString(options, ""))))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      blk~5~6 | line 1: 'blk' stands above numbers | --no-header
      a,b~c,d | 2 columns and no header | --key-column
      GET /a~GET /b | 2 columns and no header | --delimiter none
      9 1 5~3 2 5~1 3 5 | 3 columns and no header | --key-column
      1 7 100 3~2 8 100 1 | 4 columns and no header | --format
      who,what~a,5 | no column is named like a key | 'who', 'what'
      id,url~1,a | 'id', 'url' could each be the key | --key-column
      key;time~a;1.500~b;1.750 | line 2: the time '1.500' has either | --decimal-mark
      key,time~a,01/02/2024~b,02/02/2024 | line 3: the date '02/02/2024' | --date-order
      key,size~ | holds no records | t:
      `# only~~` | holds no records | t:
      [{"key":1},{"key":2}] | not one object a line | jq
      """)
  void whatIsUnclearNamesTheOptionThatSettlesIt(String content, String cause, String remedy)
      throws IOException {
    convert(save(content), "--skip-bad").assertFailed(1, cause, remedy);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      3,c,-5 | the size '-5' is negative
      3,c,1.5 | the size '1.5' is not a whole number
      3,c,99999999999999999999 | the size '99999999999999999999' is too large
      3,c,NaN | the size 'NaN' is not a number
      3,c, | the size is missing
      3,,5 | the key is missing
      soon,c,5 | the time 'soon' is not a number
      `#N/A,c,5` | the time '#N/A' is not a number
      99999999999999,c,5 | the time is centuries from the first
      3,c | expected 3 fields, but found 2
      3,c,d,5 | expected 3 fields, but found 4
      3,"c,5 | a quote is not closed
      3,"c"d,5 | text follows a closing quote
      3,c\0d,5 | it holds zero bytes
      """)
  void aBadRowIsPlacedOrSkipped(String row, String cause) throws IOException {
    Path trace = save("time,key,size~1,1,10~~2,2,20~" + row + "~4,4,40~5,5,50~6,6,60");
    convert(trace, "").assertFailed(1, "t: line 5: " + cause, "--skip-bad");
    Invocation run = convert(trace, "--skip-bad");
    assertThat(events(run)).containsExactly("1+10 =0", "2+20 =1", "4+40 =3", "5+50 =4", "6+60 =5");
    assertThat(run.err()).contains("skipped 1 bad record at line 5: " + cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {"key": | not valid JSON
      {"id":2} | the key is missing
      {"key":[2]} | the key is missing
      {"key":2,"key":3} | there twice
      {"key":2}{"key":3} | more follows
      2 | expected a JSON object
      """)
  void aBadJsonLineIsPlaced(String line, String cause) throws IOException {
    convert(save("{\"key\":1}~" + line), "").assertFailed(1, "line 2", cause);
  }

  @Test
  void aWrongColumnListsTheRightOnes() throws IOException {
    convert(save("key,size~1,2"), "--time-column when")
        .assertFailed(2, "no column 'when'", "'key', 'size'");
    convert(save("key,size~1,2"), "--key-column 3").assertFailed(2, "no column '3'");
    convert(save("key,size~1,2"), "--read-as pages").assertFailed(2, "needs --offset-column");
  }

  @Test
  void whatWasChosenAndWhatIsSuspectIsSaid() throws IOException {
    assertThat(convert(save("Title~ts,url~5,a"), "").err())
        .hasLineCount(1)
        .contains("detected csv", "key 'url'", "time 'ts'", "seconds", "line 2 is the header");
    assertThat(convert(save("1~".repeat(30) + "oops"), "").err()).contains("warning", "'oops'");
    assertThat(convert(save("1.23457E+17~1.23457E+17"), "").err()).contains("warning", "rounded");
    assertThat(convert(save("time,key~3,a~2,b~1,c"), "").err()).contains("warning", "backwards");
  }

  private Path save(String content) throws IOException {
    return scratch.save("t", content.replace('~', '\n'));
  }
}
