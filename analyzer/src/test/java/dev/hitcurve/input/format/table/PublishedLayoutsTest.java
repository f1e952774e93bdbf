package dev.hitcurve.input.format.table;

import static dev.hitcurve.testing.Scratch.convert;
import static dev.hitcurve.testing.Scratch.events;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hitcurve.cli.Invocation;
import dev.hitcurve.testing.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up rows. A tilde ends a line, and a slash between blanks parts events. */
class PublishedLayoutsTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      spc | | 0,8,4096,R,0.5,note,more~1,8,512,w,0.75~0,8,512,r,1.5,x | read 0@4096+4096 =0 / write 1@4096+512 =0.25 / read 0@4096+512 =1
      alibaba | device_id,opcode,offset,length,timestamp | 7,R,4096,8192,1577808000000626~9,W,0,512,1577808000500626 | read 7@4096+8192 =0 / write 9@0+512 =0.5
      tencent | Timestamp,Offset,Size,IOType,VolumeID | 1538323200,24,8,0,31~1538323202,8,16,1,32 | read 31@12288+4096 =0 / write 32@4096+8192 =2
      tencent-photo | | 20160201000000 a1f0 0 m 900 1 PHONE 2~20160201000100 a1f0 5 m 700 0 PC 9~20160201000101 a1f0 0 m 900 1 PC 0 | A+900 =0 / B+700 =60 / A+900 =61
      meta | key,op,size,op_count,key_size | 5,GET,0,1,40~5,SET,60,1,40~5,GET,60,2,40~5,DELETE,0,1,40 | 5 / put 5+100 / 5+100 / 5+100 / remove 5
      meta | key,op,size,op_count,key_size,ttl | 5,SET,60,1,40,900~5,GET,60,1,40,0 | put 5+100 / 5+100
      meta | op_time,key,key_size,op,op_count,size,cache_hits,ttl | 564726470,5,4,GET_LEASE,2,6,2,0~564726471,5,4,SET_LEASE,1,7,0,60 | 5+10 =0 / 5+10 =0 / put 5+11 =1
      meta | op_time,key,key_size,op,op_count,size,cache_hits,ttl,usecase,sub_usecase | 604038471,8f3a,4,GET,1,6,1,0,36,30~604038473,9c,4,SET,1,7,0,60,27,65 | A+10 =0 / put B+11 =2
      meta-cdn | timestamp,cacheKey,OpType,objectSize,responseSize,responseHeaderSize,rangeStart,rangeEnd,TTL,SamplingRate,cache_hit,item_value,RequestHandler,cdn_content_type_id,vip_type | 1678863509425,k1,1,500,620,120,-1,-1,60,100,1,0,3,9,1~1678863509925,k2,1,-1,730,120,-1,-1,60,100,0,0,3,-,1 | A+500 =0 / B+730 =0.5
      meta-block | op_time,block_id,block_id_size,io_size,io_offset,user_name,user_namespace,op_name,op_count,host_name,rs_shard_id | 100,b1,40,4096,8192,u,n,getChunkData.Permanent,2,h,3~101,b1,40,512,0,u,n,putChunk.Permanent,1,h,4 | read b1/3@8192+4096 =0 / read b1/3@8192+4096 =0 / write b1/4@0+512 =1
      meta-block | `# block_id io_offset io_size op_time op_name pipeline user_namespace user_name` | 31 0 4096 1572074461.5 2 24 3 5~31 0 512 1572074462.5 4 24 3 5 | read 31@0+4096 =0 / write 31@0+512 =1
      wikimedia | relative_unix\thashed_path_query\timage_type\tresponse_size\ttime_firstbyte | 86400\t-17\tsvg+xml\t900\t1.8E-4~86402\t17\tjpeg\t40\t0.002 | A+900 =0 / 17+40 =2
      wikimedia | relative_unix\thashed_host_path_query\tresponse_size\ttime_firstbyte | 86400\t-17\t900\t1.8E-4~86402\t17\t40\t0.002 | A+900 =0 / 17+40 =2
      wikimedia | hashed_host_path\turi_query\tcontent_type\tresponse_size\ttime_firstbyte\tx_cache | 7\t\timage/png\t900\t0.1\tcp4006 hit/2~7\t?w=1\timage/png\t40\t0.1\tcp4006 miss | A+900 / B+40
      wikimedia | | 1 1190146243.25 http://a.test/x -~2 1190146243.75 http://a.test/y save | A =0 / B =0.5
      """)
  void isReadWithAndWithoutItsHeader(
      String format, @Nullable String header, String rows, String expected) throws IOException {
    for (String content : header == null ? List.of(rows) : List.of(rows, header + "~" + rows)) {
      Invocation run = convert(save(content), "");
      assertThat(run.err()).contains("detected " + format + ";");
      assertThat(String.join(" / ", events(run))).isEqualTo(expected);
      assertThat(events(save(content), "--format " + format)).isEqualTo(events(run));
    }
  }

  @Test
  void optionsGoBeforeTheLayout() throws IOException {
    Path trace = save("Timestamp,Offset,Size,IOType,VolumeID~1538323200,4096,8,0,31");
    assertThat(events(trace, "--format csv")).containsExactly("read 31@2097152+4096 =0");
    assertThat(events(trace, "--offset-unit 1 --time-column none"))
        .containsExactly("read 31@4096+4096");
    assertThat(events(save("5,GET,60,2,40"), "--count-column none --size-column none"))
        .containsExactly("5");
  }

  @Test
  void aTableThatOnlyLooksAlikeIsNotTakenForOne() throws IOException {
    for (String row : List.of("%d,GET,77,100,60", "17000000%02d,77,1001,1,3", "%d,R,4096,512,17")) {
      String rows =
          IntStream.range(0, 40).mapToObj(row::formatted).collect(Collectors.joining("~"));
      convert(save(rows), "").assertFailed(1, "5 columns and no header");
    }
  }

  private Path save(String content) throws IOException {
    return new Scratch(directory).save("t", content.replace('~', '\n'));
  }
}
