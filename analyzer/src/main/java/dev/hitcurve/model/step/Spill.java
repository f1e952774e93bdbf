package dev.hitcurve.model.step;

import dev.hitcurve.support.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * The heap allowance and the temporary file that all blocks of one analysis share. On Unix the file
 * is unlinked as it is opened, so no way of ending the process can leave it behind.
 */
public final class Spill implements AutoCloseable {
  private final Path directory = Path.of(System.getProperty("java.io.tmpdir"));
  private long heapLeft;
  private long bufferLeft;
  private @Nullable FileChannel file;
  private long fileBytes;

  /** The blocks that are still being filled may take half as much again. */
  public Spill(long heapBytes) {
    heapLeft = heapBytes;
    bufferLeft = heapBytes / 2;
  }

  /** A spill that leaves most of the heap for state that follows the keys. */
  public static Spill forThisHeap() {
    return new Spill(Runtime.getRuntime().maxMemory() / 4);
  }

  synchronized boolean claimHeap(long bytes) {
    if (bytes > heapLeft) {
      return false;
    }
    heapLeft -= bytes;
    return true;
  }

  synchronized void releaseHeap(long bytes) {
    heapLeft += bytes;
  }

  public synchronized boolean claimBuffer(long bytes) {
    if (bytes > bufferLeft) {
      return false;
    }
    bufferLeft -= bytes;
    return true;
  }

  public synchronized void releaseBuffer(long bytes) {
    bufferLeft += bytes;
  }

  synchronized long claimFile(long bytes) {
    fileBytes += bytes;
    return fileBytes - bytes;
  }

  void write(ByteBuffer bytes, long position) {
    try {
      while (bytes.hasRemaining()) {
        file().write(bytes, position + bytes.position());
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void read(ByteBuffer bytes, long position) {
    try {
      while (bytes.hasRemaining()) {
        if (file().read(bytes, position + bytes.position()) < 0) {
          throw new IOException("it was truncated");
        }
      }
      bytes.flip();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private synchronized FileChannel file() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile(directory, "hitcurve", ".spill"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return file;
  }

  private InputException failure(IOException cause) {
    return InputException.about(
        "temporary file in " + directory + " (choose another place with TMPDIR, or use --sample)",
        cause);
  }
}
