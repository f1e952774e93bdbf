package dev.hitcurve.input.format.table;

import static dev.hitcurve.testing.Scratch.convert;
import static dev.hitcurve.testing.Scratch.events;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No column that changes the answer is passed over in silence. A tilde ends a line. */
class ColumnRolesTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      verb,key~GET,1~DEL,1 | | 1 / remove 1
      type,key~jpeg,1~png,1 | | 1 / 1
      GET,1~SET,1 | --key-column 2 --op-column 1 | 1 / put 1
      time,key,count~1,7,2~2,8,0~3,9,1 | | 7 =0 / 7 =0 / 9 =2
      key,count~7,1~8,2~7,3 | | 7 / 8 / 7
      key,n~7,2 | --count-column n | 7 / 7
      id,created_at,sku~1,2024-03-01 10:00:00,7~2,2024-03-01 10:00:01,8~5,2024-03-01 10:00:02,7 | | 7 =0 / 8 =1 / 7 =2
      id,url~9,a~8,b~7,a | | A / B / A
      id,sku~1.0,7~2.0,8~3.0,7 | | 7 / 8 / 7
      {"id":"e1","req":{"uri":"/a"}}~{"id":"9f","req":{"uri":"/a"}} | | A / A
      id,size~1,5~2,5~3,5 | | 1+5 / 2+5 / 3+5
      a,b~x,yz~xy,z~x,yz | --key-column a,b | A / B / A
      key,size~1,3 | --size-unit 1KiB | 1+3072
      {"id":1,"event":{"key":"a","op":"get","size":4}}~{"id":2,"event":{"key":"a","op":"del"}}~{"id":3,"event":{"key":"b","op":"get","size":5}} | | A+4 / remove A / B+5
      """)
  void isUsed(String content, @Nullable String options, String expected) throws IOException {
    assertThat(String.join(" / ", events(save(content), Objects.toString(options, ""))))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      op,lbn,size~28,3,512~2a,4,512 | 'op' is not used (--read-as pages
      op,key~0,a~1,a | 'op' is not used (--op-column op
      key,event~a,miss~a,hit~a,evict | 'event' is not used (--op-column event
      key,size_kb~a,3 | 'size_kb' is not used (--size-column size_kb
      key,requests~a,3 | 'requests' is not used (--count-column requests
      tenant,key~x,1~y,1 | 'tenant' is not used (--stream-column tenant
      time,key,ttl~1,a,60 | 'ttl' is not used (--ttl-column ttl
      3,k,1,10,c,get,0~4,k,1,10,c,set,60 | 'operation' is not used (--op-column operation
      op,key~get,1~get,1~ping,1 | warning: left out 1 row: 'ping' (1)
      key,count~a,9~b,4 | their order is lost
      id,size~1,5~2,5~3,5 | no value of 'id' comes twice
      id,product~e1,a~9f,a~c3,a | no value of 'id' comes twice
      """)
  void isMentioned(String content, String remark) throws IOException {
    Invocation run = convert(save(content), "");
    assertThat(run.exitCode()).isZero();
    assertThat(run.err()).contains(remark);
  }

  @Test
  void eachNamedCacheIsAStream() throws IOException {
    assertThat(lru("cache,key~users,1~orders,1~users,1", "--size=9"))
        .satisfiesExactly(
            users -> assertThat(users).startsWith("users,lru,9,2,1,"),
            orders -> assertThat(orders).startsWith("orders,lru,9,1,0,"));
    assertThat(lru("cache,key~MISS,1~HIT,1", "--size=9"))
        .singleElement()
        .asString()
        .startsWith("t,lru,9,2,1,");
  }

  @Test
  void entriesExpireWhenAsked() throws IOException {
    String rows =
        "time,op,key,ttl~0,set,a,10~0,set,b,0~5,get,a,0~11,get,a,0~99,get,b,0~99,get,c,0~900,get,c,0";
    assertThat(lru(rows, "--size=9").get(0)).startsWith("t,lru,9,5,4,");
    assertThat(lru(rows, "--size=9", "--ttl-column=ttl").get(0)).startsWith("t,lru,9,5,3,");
  }

  @Test
  void aRefusalShowsTheRowsAndACommandThatWorks() throws IOException {
    Path trace =
        save("1709287200,GET,a\033,7~1709287201,SET,b,7~1709287202,GET,c,7~1709287203,GET,b,7");
    List<String> lines = convert(trace, "").err().lines().toList();
    assertThat(lines.get(2)).matches(" +\\[1] +\\[2] +\\[3] +\\[4]");
    assertThat(lines.get(3)).doesNotContain("\033");
    assertThat(lines.get(4)).matches(" +1709287201 +SET +b +7");
    String options = "--key-column 3 --time-column 1 --op-column 2";
    assertThat(lines).last().isEqualTo("Try: hitcurve convert " + trace + " --to csv " + options);
    assertThat(events(trace, options)).containsExactly("A =0", "put B =1", "C =2", "B =3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      id,user,product~1,u,a~2,u,b~3,u,a | 'id' only numbers the rows | --key-column product
      time,key~soon,a~later,b | 'soon' is not a time | --time-column none
      blk~5~6 | may be a header or a key | --header
      """)
  void aRefusalEndsInWhatToTry(String content, String cause, String options) throws IOException {
    Invocation run = convert(save(content), "");
    run.assertFailed(1, cause);
    assertThat(run.err().strip()).contains("[1]").endsWith(options);
    assertThat(events(save(content), options)).isNotEmpty();
  }

  private List<String> lru(String content, String... options) throws IOException {
    List<String> lines =
        Invocation.of(
                Stream.concat(
                        Stream.of("simulate", save(content), "--policy=lru", "--csv=-"),
                        Stream.of(options))
                    .toArray())
            .lines();
    return lines.subList(1, lines.size());
  }

  private Path save(String content) throws IOException {
    return new Scratch(directory).save("t", content.replace('~', '\n'));
  }
}
