package dev.hitcurve.samples.probe;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.tools.attach.VirtualMachine;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.Op;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.Version;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LuceneIT {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"9, JDK_17, lucene", "10, JDK_25, lucene", "9, JDK_25, lucene", "10, JDK_25, all"})
  void thePagesAreThoseThatTheSearchesAskFor(int version, Jdk jdk, String mmap) {
    Launch launch = Launch.on(jdk, directory).agent("overflow=block,mmap=" + mmap);
    Run run =
        (version == 10 ? Checks.with("lucene-core-10.6.0.jar", launch) : launch).run(App.class);
    Trace trace = run.trace();

    assertThat(run.printed("version")).isEqualTo(version);
    List<String> asked = run.out().lines().filter(line -> line.startsWith("page ")).toList();
    Set<String> recorded = new TreeSet<>();
    for (Trace.Entry read : trace.stream("files").events(Op.MAPPED_READ)) {
      assertThat(trace.file(read.key())).doesNotContainEntry("mappedUnseen", "true");
      Path path = Path.of(trace.file(read.key()).get("path"));
      if (path.getParent().endsWith("searched")) {
        recorded.addAll(PageLog.pages(path.getFileName().toString(), read.offset(), read.length()));
      }
    }
    assertThat(asked.size()).isBetween(30, (int) run.printed("pages") * 2 / 3);
    assertThat(recorded).containsExactlyInAnyOrderElementsOf(asked);
  }

  /** The JVM refuses any later change to a class that would take its added field away. */
  @OnEachJdk
  void inputsOutliveTheRecordingThatGaveThemAField(Jdk jdk) {
    Run run =
        Launch.on(jdk, directory)
            .jvm("-Djdk.attach.allowAttachSelf=true")
            .agent("out=first.hct")
            .run(Twice.class, Launch.AGENT_JAR)
            .succeeded();

    assertThat(run.err().lines().filter(line -> line.startsWith("hitcurve:")))
        .hasSize(2)
        .allMatch(line -> line.contains("recording to"));
    Trace first = Trace.read(directory.resolve("first.hct"));
    assertThat(MappedIT.mappedReads(first, "data")).containsExactly("0 4096", "4096 4096");
    // A second may end between two reads.
    assertThat(first.stream("files").count(Op.MAPPED_READ)).isLessThan(10);
    assertThat(MappedIT.mappedReads(Trace.read(directory.resolve("second.hct")), "data"))
        .containsExactly("16384 4096", "20480 4096");
  }

  static final class Twice {
    public static void main(String[] args) throws Exception {
      MappedIT.create("data").close();
      VirtualMachine self = VirtualMachine.attach(Long.toString(ProcessHandle.current().pid()));
      try (Directory index = new MMapDirectory(Path.of("."));
          IndexInput input = index.openInput("data", IOContext.DEFAULT)) {
        readTwoPages(input);
        self.loadAgent(args[0], "stop");
        readTwoPages(input);
        self.loadAgent(args[0], "out=second.hct");
        readTwoPages(input);
      }
    }

    private static void readTwoPages(IndexInput input) throws IOException {
      for (int i = 0; i < 2 * PageLog.PAGE; i++) {
        input.readByte();
      }
    }
  }

  static final class App {
    public static void main(String[] args) throws IOException {
      Path searched = Files.createDirectory(Path.of("searched"));
      Path written = Path.of("written");
      long bytes = 0;
      try (Directory index = new MMapDirectory(written)) {
        write(index);
        for (String file : index.listAll()) {
          bytes += Files.size(Files.copy(written.resolve(file), searched.resolve(file)));
        }
        PageLog log = new PageLog(index);
        search(log);
        log.pages.forEach(System.out::println);
      }
      // Small chunks put the seams between mappings in the way of reads.
      try (Directory index = new MMapDirectory(searched, 1L << 16)) {
        search(index);
      }
      System.out.println("version=" + Version.LATEST.major + " pages=" + bytes / PageLog.PAGE);
    }

    static void write(Directory index) throws IOException {
      Random random = new Random(1);
      try (IndexWriter writer = new IndexWriter(index, new IndexWriterConfig())) {
        for (int i = 0; i < 3_000; i++) {
          Document document = new Document();
          String body =
              IntStream.range(0, 40)
                  .mapToObj(word -> word(random))
                  .collect(Collectors.joining(" "));
          document.add(new TextField("body", body, Field.Store.YES));
          document.add(new NumericDocValuesField("rank", random.nextLong()));
          writer.addDocument(document);
        }
      }
    }

    static void search(Directory index) throws IOException {
      Random random = new Random(2);
      try (DirectoryReader reader = DirectoryReader.open(index)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        for (int i = 0; i < 20; i++) {
          TermQuery query = new TermQuery(new Term("body", word(random)));
          int hits =
              searcher.search(query, 3, new Sort(new SortField("rank", SortField.Type.LONG)))
                  .scoreDocs
                  .length;
          if (hits > 0 && i % 4 == 0) {
            searcher.storedFields().document(searcher.search(query, 1).scoreDocs[0].doc);
          }
        }
      }
    }

    static String word(Random random) {
      return "w" + (int) Math.pow(50_000, random.nextDouble());
    }
  }
}
