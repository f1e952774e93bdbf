package dev.hitcurve.benchmarks.agent;

import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps ever more files mapped, and at each number prints the nanoseconds that it takes to map and
 * unmap one more. Last it prints how many mappings it has made.
 */
final class Mapper {
  /** Linux allows a process 65,530 mappings by default. */
  static final List<Integer> LIVE = List.of(100, 1_000, 10_000, 50_000);

  static final int FILE_BYTES = 4096;

  /** A whole second, so that what an agent does once a second is in it. */
  private static final long NANOS = 1_000_000_000;

  private final Object unsafe;
  private final Method unmap;
  private long made;

  /** JDK 17 has no public way to unmap. */
  private Mapper() throws ReflectiveOperationException {
    Field field = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
    field.setAccessible(true);
    unsafe = field.get(null);
    unmap = unsafe.getClass().getMethod("invokeCleaner", ByteBuffer.class);
  }

  /** Takes a directory whose files are named by numbers from 0. */
  public static void main(String[] args) throws Exception {
    Mapper mapper = new Mapper();
    List<ByteBuffer> live = new ArrayList<>();
    try (FileChannel extra = FileChannel.open(Path.of(args[0], "0"))) {
      mapper.nanosEach(extra); // Warms up.
      for (int count : LIVE) {
        while (live.size() < count) {
          try (FileChannel file = FileChannel.open(Path.of(args[0], "" + (live.size() + 1)))) {
            live.add(mapper.map(file));
          }
        }
        System.out.println(mapper.nanosEach(extra));
      }
    } finally {
      Reference.reachabilityFence(live);
    }
    System.out.println(mapper.made);
  }

  private double nanosEach(FileChannel file) throws IOException, ReflectiveOperationException {
    long before = made;
    long start = System.nanoTime();
    while (System.nanoTime() - start < NANOS) {
      unmap.invoke(unsafe, map(file));
    }
    return (double) (System.nanoTime() - start) / (made - before);
  }

  private ByteBuffer map(FileChannel file) throws IOException {
    made++;
    return file.map(FileChannel.MapMode.READ_ONLY, 0, FILE_BYTES);
  }
}
