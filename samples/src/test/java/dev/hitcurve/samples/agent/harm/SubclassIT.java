package dev.hitcurve.samples.agent.harm;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hitcurve.samples.agent.Harm;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.OnEachJdk;
import dev.hitcurve.samples.harness.Run;
import dev.hitcurve.samples.harness.Trace;
import dev.hitcurve.trace.Op;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.cache.concurrent.ConcurrentMapCache;

/** A method of a JDK class is the application's code once a subclass overrides it. */
class SubclassIT {
  @TempDir Path directory;

  /** Calls that are sampled out take a path of their own. */
  @OnEachJdk
  void overridesInFuturesThreadsAndFilesRunNoMoreOften(Jdk jdk) {
    Run bare = Launch.on(jdk, directory).run(App.class).succeeded();

    Harm.none(bare, Launch.on(jdk, directory).agent("sample=0.01").run(App.class));
    Trace trace = Harm.none(bare, Launch.on(jdk, directory).agent("").run(App.class));

    assertThat(trace.stream("spring").count(Op.GET)).isPositive();
    assertThat(trace.fileStories().get("data")).contains("write 0 1", "read 0 1");
  }

  static final class OwnFuture extends CompletableFuture<Object> {
    @Override
    public boolean isDone() {
      return Witness.saw("isDone", super.isDone());
    }

    @Override
    public boolean isCancelled() {
      return Witness.saw("isCancelled", super.isCancelled());
    }

    @Override
    public boolean isCompletedExceptionally() {
      return Witness.saw("isCompletedExceptionally", super.isCompletedExceptionally());
    }

    @Override
    public Object getNow(Object otherwise) {
      return Witness.saw("getNow", super.getNow(otherwise));
    }

    @Override
    public Object join() {
      return Witness.saw("join", super.join());
    }

    /** Called for each action that anyone chains to it. */
    @Override
    public <U> CompletableFuture<U> newIncompleteFuture() {
      return Witness.saw("newIncompleteFuture", super.newIncompleteFuture());
    }
  }

  static final class OwnThread extends Thread {
    OwnThread(Runnable task) {
      super(task, "own");
    }

    @Override
    public long getId() {
      return Witness.saw("getId", 7L);
    }

    @Override
    public ClassLoader getContextClassLoader() {
      return Witness.saw("getContextClassLoader", super.getContextClassLoader());
    }

    @Override
    public StackTraceElement[] getStackTrace() {
      return Witness.saw("getStackTrace", super.getStackTrace());
    }

    @Override
    public State getState() {
      return Witness.saw("getState", super.getState());
    }

    @Override
    public boolean isInterrupted() {
      return Witness.saw("isInterrupted", super.isInterrupted());
    }
  }

  @SuppressWarnings("serial")
  static final class OwnFile extends File {
    OwnFile(String name) {
      super(name);
    }

    @Override
    public String getPath() {
      return Witness.saw("getPath", super.getPath());
    }

    @Override
    public String getAbsolutePath() {
      return Witness.saw("getAbsolutePath", super.getAbsolutePath());
    }

    @Override
    public String getCanonicalPath() throws IOException {
      return Witness.saw("getCanonicalPath", super.getCanonicalPath());
    }

    @Override
    public Path toPath() {
      return Witness.saw("toPath", super.toPath());
    }

    @Override
    public boolean exists() {
      return Witness.saw("exists", super.exists());
    }
  }

  /** A store that answers with the application's futures. */
  static final class Remote extends ConcurrentMapCache {
    Remote() {
      super("spring");
    }

    @Override
    public CompletableFuture<?> retrieve(Object future) {
      return (CompletableFuture<?>) future;
    }
  }

  @SuppressWarnings({"CheckReturnValue", "FutureReturnValueIgnored"})
  static final class App {
    public static void main(String[] args) throws Exception {
      futures("unbounded", Caffeine.newBuilder());
      futures("bounded", Caffeine.newBuilder().maximumSize(10));
      files();
      thread();
    }

    static void futures(String title, Caffeine<Object, Object> builder) {
      AsyncCache<Object, Object> cache = builder.executor(Runnable::run).buildAsync();
      Remote remote = new Remote();
      for (Object result : List.of("value", new IllegalStateException())) {
        System.out.println(title + " futures with " + result);
        OwnFuture future = new OwnFuture();
        cache.get(result, (key, executor) -> future);
        remote.retrieve(future);
        if (result instanceof Exception) {
          future.cancel(false);
        } else {
          future.complete(result);
        }
        remote.retrieve(future);
        cache.getIfPresent(result);
        cache.put("put", future);
        cache.asMap().remove("put", future);
      }
    }

    static void files() throws IOException {
      System.out.println("files");
      File file = new OwnFile("data");
      try (FileOutputStream out = new FileOutputStream(file);
          FileInputStream in = new FileInputStream(file);
          RandomAccessFile random = new RandomAccessFile(file, "r")) {
        out.write(1);
        System.out.println(in.read() + random.read());
      }
      File moved = new OwnFile("moved");
      System.out.println(file.renameTo(moved) && moved.delete());
    }

    static void thread() throws Exception {
      System.out.println("thread");
      Map<Object, Object> caffeine = Caffeine.newBuilder().build().asMap();
      Lru lru = new Lru();
      try (RandomAccessFile file = new RandomAccessFile("other", "rw")) {
        var task =
            new FutureTask<>(
                () -> {
                  for (int key = 0; key < 3; key++) {
                    caffeine.computeIfAbsent(key, absent -> absent);
                    lru.computeIfAbsent(key, absent -> absent);
                    file.write(key);
                  }
                  return "done";
                });
        new OwnThread(task).start();
        System.out.println(task.get());
      }
    }
  }
}
