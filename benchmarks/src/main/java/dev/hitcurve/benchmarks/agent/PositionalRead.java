package dev.hitcurve.benchmarks.agent;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Reads of 4 KiB at random places in a 16 MiB file that is in the page cache. */
final class PositionalRead implements Worker.Application {
  private static final int PAGE_BYTES = 4096;
  private static final int PAGES = 4096;

  private final FileChannel channel;
  private final ByteBuffer buffer = ByteBuffer.allocateDirect(PAGE_BYTES);

  static void prepare(Path data) throws IOException {
    Files.write(data.resolve("pages"), new byte[PAGES * PAGE_BYTES]);
  }

  /** All JVMs share the file, since its speed depends on where its pages lie in memory. */
  PositionalRead(Path data) throws IOException {
    channel = FileChannel.open(data.resolve("pages"));
  }

  @Override
  public long serve(SplittableRandom random) throws IOException {
    return channel.read(buffer.clear(), (long) random.nextInt(PAGES) * PAGE_BYTES);
  }
}
