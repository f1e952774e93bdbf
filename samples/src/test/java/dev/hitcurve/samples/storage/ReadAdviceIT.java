package dev.hitcurve.samples.storage;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.tools.attach.VirtualMachine;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Prerequisites;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.FileMarks;
import dev.hitcurve.trace.Op;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.MMapDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadAdviceIT {
  @TempDir Path directory;

  @Test
  void mappedReadsCarryLucenesAdviceEvenIfItWasGivenBeforeTheRecording() {
    Prerequisites.require(Files.exists(Path.of("/proc/self/smaps")), "Linux");

    Launch.on(Jdk.JDK_25, directory)
        .jvm("-Djdk.attach.allowAttachSelf=true")
        .agent("out=launched.hct")
        .run(Reader.class, Launch.AGENT_JAR)
        .succeeded();

    for (String name : new String[] {"launched.hct", "attached.hct"}) {
      assertThat(Trace.read(directory.resolve(name)).stream("files").events(Op.MAPPED_READ))
          .extracting(read -> (int) read.handle() & (FileMarks.RANDOM | FileMarks.SEQUENTIAL))
          .as(name)
          .containsExactly(FileMarks.RANDOM, FileMarks.SEQUENTIAL, 0);
    }
  }

  static final class Reader {
    public static void main(String[] args) throws Exception {
      Files.write(Path.of("data"), new byte[1 << 16]);
      try (Directory index = new MMapDirectory(Path.of("."));
          IndexInput random = index.openInput("data", IOContext.RANDOM);
          IndexInput once = index.openInput("data", IOContext.READONCE);
          IndexInput plain = index.openInput("data", IOContext.DEFAULT)) {
        readAt(0, random, once, plain);
        VirtualMachine self = VirtualMachine.attach(Long.toString(ProcessHandle.current().pid()));
        self.loadAgent(args[0], "stop");
        self.loadAgent(args[0], "out=attached.hct");
        readAt(1 << 15, random, once, plain);
      }
    }

    private static void readAt(long offset, IndexInput... inputs) throws IOException {
      for (IndexInput input : inputs) {
        input.seek(offset);
        input.readByte();
      }
    }
  }
}
