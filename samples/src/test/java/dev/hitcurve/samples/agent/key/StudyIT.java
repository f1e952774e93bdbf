package dev.hitcurve.samples.agent.key;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hitcurve.samples.agent.Harm;
import dev.hitcurve.samples.harness.Jdk;
import dev.hitcurve.samples.harness.Launch;
import dev.hitcurve.samples.harness.Trace;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Learning a key's {@code equals} neither harms the application nor changes a hash. */
@SuppressWarnings("CheckReturnValue")
class StudyIT {
  @TempDir Path directory;

  @Test
  void anAnswerThatComesTooLateIsNotUsed() {
    Trace trace = Launch.in(directory).agent("").run(Stuck.class).trace();

    Trace.StreamData stream = trace.stream("StudyIT.Stuck.main");
    assertThat(stream.story()).containsExactly("miss a", "miss b", "miss c", "miss a");
    assertThat(stream.attributes())
        .containsEntry("hashCodeKeyTypes", OwnKeys.ByHand.class.getName());
  }

  @Test
  void threadsThatMeetAClassAtOnceAgree() {
    Trace trace = Launch.in(directory).agent("").run(Racing.class).trace();

    assertThat(trace.stream("StudyIT.Racing.main").keys().stream().distinct()).hasSize(100);
  }

  @Test
  void aPartThatTheKeyDoesNotHashIsLeftAlone() {
    Trace trace = Harm.none(Jdk.JDK_17, directory, launch -> launch.run(Untouched.class));

    assertThat(trace.stream("StudyIT.Untouched.main").story()).containsExactly("miss a", "miss b");
  }

  /** Gives no class file of a helper while the application holds its lock. */
  static final class BusyLoader extends URLClassLoader {
    static {
      registerAsParallelCapable();
    }

    BusyLoader() {
      super(new URL[] {Stuck.class.getProtectionDomain().getCodeSource().getLocation()}, null);
    }

    @Override
    public synchronized InputStream getResourceAsStream(String name) {
      return super.getResourceAsStream(name);
    }
  }

  static final class Stuck {
    public static void main(String[] args) throws ReflectiveOperationException {
      Cache<Object, Object> cache = Caffeine.newBuilder().build();
      BusyLoader loader = new BusyLoader();
      var constructor =
          loader.loadClass(OwnKeys.ByHand.class.getName()).getDeclaredConstructors()[0];
      constructor.setAccessible(true);
      Object key = constructor.newInstance("a", 1);
      synchronized (loader) {
        cache.getIfPresent(key);
      }
      // This class is studied after the first.
      cache.getIfPresent(new OwnKeys.ByPattern("a", 1));
      cache.getIfPresent(new OwnKeys.ByPattern("a", 2));
      cache.getIfPresent(key);
    }
  }

  static final class Racing {
    public static void main(String[] args) {
      Cache<Object, Object> cache = Caffeine.newBuilder().build();
      Runnable lookups =
          () ->
              IntStream.range(0, 100)
                  .forEach(i -> cache.getIfPresent(new OwnKeys.ByEclipse("a", i)));
      for (int i = 0; i < 16; i++) {
        new Thread(lookups).start();
      }
    }
  }

  static final class Untouched {
    public static void main(String[] args) {
      Cache<Object, Object> cache = Caffeine.newBuilder().build();
      Object rows =
          new AbstractSet<>() {
            @Override
            public Iterator<Object> iterator() {
              System.out.println("loaded");
              throw new IllegalStateException();
            }

            @Override
            public int size() {
              System.out.println("counted");
              return 1;
            }
          };
      cache.getIfPresent(new OwnKeys.ByPattern(rows, 1));
      cache.getIfPresent(new OwnKeys.ByPattern(rows, 2));
      System.out.println("done");
    }
  }
}
