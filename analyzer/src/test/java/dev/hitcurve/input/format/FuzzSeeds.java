package dev.hitcurve.input.format;

import dev.hitcurve.testing.Binary;
import dev.hitcurve.testing.Recordings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Small valid inputs for each {@link FuzzTarget} to start from. */
final class FuzzSeeds {
  private FuzzSeeds() {}

  static List<byte[]> of(FuzzTarget target) throws IOException {
    long[] keys = {1, 2, 3, 1, 2, 4, 1, 5, 3, 3, 2, 1};
    return switch (target) {
      case HCT ->
          List.of(
              payloadsOf(Recordings.busy(new Random(1), 14)),
              payloadsOf(Recordings.busy(new Random(2), 14)));
      case BINARY ->
          List.of(
              Binary.int32(keys),
              Binary.int64(keys),
              Binary.oracleGeneral(keys),
              Binary.vscsi(1, keys),
              Binary.vscsi(2, keys));
      case TABLE ->
          texts(
              "# keys\n1\n2\n*\n0xff\n1\n",
              "1 7 100\n2 8 200\n3 7 100\n",
              "A title\n\nTime;Key;Size\n01.02.2024 10:00:00,5;\"a;\"\"b\n\";1.024\n02.02.2024 10:00:01,5;b;4 KiB\n",
              "date,time,url\n1/13/2024,1:00:00 PM,/a\n1/14/2024,1:00:01 AM,/b\n",
              "ts\tid\n2024-01-02T03:04:05.678+01:00\tx\n2024-01-02T03:04:06.678+01:00\ty\n10/Oct/2024:13:55:36 -0700\tx\n",
              "time_ms,op,file,offset,length\n1.5,read,a,0,4096\n2e3,W,b,0x10,\"1,024\"\n",
              "10 2 0 0\n11 3 0 1\n",
              "128166372003061629,hm,1,Read,4096,8192,100\n128166372003061729,hm,1,Write,0,512,100\n",
              "a.test:80 ::1 - - [01/Mar/2024:10:00:00 +0000] \"GET /a\\\" HTTP/1.1\" 200 5 \"-\"\n",
              "OK\n1709287200.000001 [0 lua] \"SET\" \"a\\\"\" \"v\" \"EX\" \"5\"\n1709287201.5 [1 h:5] \"ZUNION\" \"1\" \"a\"\n",
              "8,0 1 1 0.5 9 Q R 8 + 8 [a]\n8,0 1 2 0.6 9 C R 8 + 8 [0]\nSkips: 1 forward\n",
              "key,op,size,op_count,key_size\n5,GET,0,2,40\n5,SET,9,1,40\n",
              "id,cache,method,url,status,bytes\n1,a,GET,/a,304,-\n2,b,PUT,/a,200,5\n",
              "0,8,4096,r,0.5\n1,8,512,W,0.75\n",
              "0,k,1,10,c,get,0\n1,k,x,3,10,c,set,60\n",
              """
              time_ns,stream,op,key,offset,length,outcome,file_id,handle,ttl_ns,new_path,attributes
              1,c,get,5,,,miss,,,,,"{""recording"":{""sampleRate"":""1""},""streams"":{""c"":{""maximumWeight"":""9""}}}"
              2,f,read,/a,0,10,,3,1,,,"{""files"":{""3"":{""sizeBytes"":""9""}}}"
              3,f,rename,/a,,,,3,,,/b,
              """,
              "time_ns,stream,op,key,offset,length,outcome\n1,f,read,/a,0,10,\n2,f,delete,/a,,,\n");
      case JSONL ->
          texts(
              "{\"time\":1.5,\"key\":\"a\\u00e9\",\"size\":10}\n{\"size\":2,\"key\":7,\"time\":2,\"x\":[1,{}]}\n",
              "{\"ts\":\"2024-01-02T03:04:05Z\",\"op\":\"read\",\"path\":\"/a\",\"offset\":0,\"length\":5,\"by\":{\"id\":null}}\n");
      case STRACE ->
          texts(
              """
              7 12:00:00.5 openat(AT_FDCWD</d>, "a", O_RDWR|O_TRUNC|O_APPEND) = 3</d/a\\303\\251>
              7 12:00:01.5 write(3</d/a\\303\\251>, "x\\", y"..., 9) = 9
              7 12:00:01.5 clone(child_stack=NULL, flags=CLONE_FILES <unfinished ...>
              8 12:00:01.6 pread64(3</d/a\\303\\251>, "", 9, 1) = 8 <0.1>
              7 12:00:01.7 <... clone resumed>) = 8
              8 12:00:01.8 +++ exited with 0 +++
              """,
              """
              dup2(3</a>, 4) = 4</a>
              lseek(4</a>, 0, SEEK_END) = 10
              fork(strace: Process 9 attached
              ) = 9
              [pid     9] sendfile(5</b>, 4</a>, [1] => [3], 2) = 2
              [pid     9] renameat2(AT_FDCWD</>, "a", 3</d>, "b", RENAME_EXCHANGE) = 0
              [pid     8] unlink("/a") = 0
              read(3</a>(deleted), "x", 1) = 1
              close(3</a>(deleted)) = 0
              """,
              """
              fstat(3</a>, {st_mode=S_IFREG|0644, st_size=258, ...}) = 0
              mmap(NULL, 258, PROT_READ, MAP_PRIVATE, 3</a>, 0x1000) = 0x7f3ee8cae000
              fcntl(3</a>, F_DUPFD, 10) = 11</a>
              readv(11</a>, [{iov_base="a", iov_len=5}], 1) = 5
              copy_file_range(3</a>, NULL, 4<TCP:[1->2]>, [7], 10, 0) = 10
              chdir("/d") = 0
              truncate("k", 1) = 0
              rename("k", "../l") = 0
              fsync(3</a>) = 0
              exit_group(0) = ?
              """);
    };
  }

  private static List<byte[]> texts(String... texts) {
    return Stream.of(texts).map(text -> text.getBytes(StandardCharsets.UTF_8)).toList();
  }

  /** Each chunk as its type, its length and its payload. */
  private static byte[] payloadsOf(byte[] recording) throws IOException {
    var runs = new ByteArrayOutputStream();
    for (ByteBuffer file = ByteBuffer.wrap(recording).position(12); file.hasRemaining(); ) {
      runs.write(file.get());
      byte[] stored = new byte[file.getInt()];
      byte[] payload = new byte[file.getInt()];
      file.position(file.position() + 8).get(stored);
      var inflater = new Inflater(true);
      inflater.setInput(stored);
      try {
        runs.write(inflater.inflate(payload));
      } catch (DataFormatException e) {
        throw new IOException(e);
      }
      runs.writeBytes(payload);
    }
    return runs.toByteArray();
  }
}
