package dev.hitcurve.agent.probe.file;

import dev.hitcurve.agent.support.JdkClasses;
import dev.hitcurve.agent.support.Memory;
import dev.hitcurve.trace.Sampling;
import java.io.File;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.concurrent.TimeUnit;

/**
 * What one {@code stat} says of a regular file.
 *
 * @param key differs between files that exist at the same time
 * @param device its {@code st_dev}; 0 if unknown
 * @param created a hash of the birth time, or where the JDK has none, of the time of the last
 *     change
 * @param hasOtherNames whether a hard link would keep the content after one name is deleted
 */
public record Inode(
    long key, long device, long size, int created, boolean hasBirthTime, boolean hasOtherNames) {
  /** On Unix this kind is the JDK's own object, which also holds the numbers. */
  static final Class<? extends BasicFileAttributes> ATTRIBUTES =
      File.separatorChar == '/' ? PosixFileAttributes.class : BasicFileAttributes.class;

  private static final class Unix {
    static final Class<?> TYPE = JdkClasses.named("sun.nio.fs.UnixFileAttributes");
    static final long DEVICE = Memory.offset(TYPE, "st_dev");
    static final long NUMBER = Memory.offset(TYPE, "st_ino");
    static final long LINKS = Memory.offset(TYPE, "st_nlink");
  }

  /**
   * Of a file that native code met a moment ago. It may have gone since, and its inode may be
   * another's, so it is known by its path as well as by its birth.
   */
  public static Inode earlier(long device, long number, long size, long links, String pathNow) {
    long key = Sampling.mix(device) ^ number;
    Inode now = Kernel.stat(pathNow);
    return new Inode(
        key, device, size, now != null && now.key == key ? now.created : 0, false, links > 1);
  }

  /** The path stands in for the number where the file system has none. */
  static Inode of(BasicFileAttributes file, String path) {
    long key = 0;
    long device = 0;
    boolean linked = false;
    if (file instanceof PosixFileAttributes && Unix.TYPE.isInstance(file)) {
      device = Memory.int64(file, Unix.DEVICE);
      key = Sampling.mix(device) ^ Memory.int64(file, Unix.NUMBER);
      linked = Memory.int32(file, Unix.LINKS) > 1;
    } else {
      for (int i = 0; i < path.length(); i++) {
        key = Sampling.mix(key + path.charAt(i));
      }
    }
    long created = file.creationTime().to(TimeUnit.NANOSECONDS);
    boolean hasBirthTime = created != file.lastModifiedTime().to(TimeUnit.NANOSECONDS);
    return new Inode(key, device, file.size(), (int) Sampling.mix(created), hasBirthTime, linked);
  }
}
