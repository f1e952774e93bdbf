package dev.hitcurve.support;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;

/** Writes a file whole or not at all: beside its place first, and then by a rename. */
public final class WholeFile implements AutoCloseable {
  private static final int MOST_LINKS = 40;

  private final Path target;
  private final Path partial;

  public WholeFile(Path target) {
    this.target = target;
    partial = target.resolveSibling(".hitcurve-" + UUID.randomUUID() + ".part");
    partial.toFile().deleteOnExit();
  }

  /** With the permissions of any new file. */
  public OutputStream create() throws IOException {
    return Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW);
  }

  /** For a trace: no access for others, and none for a group that cannot read the sources. */
  public OutputStream createPrivate(List<Path> sources) throws IOException {
    if (!hasPermissions(target)) {
      return create();
    }
    OutputStream out = create("rw-r-----");
    for (Path source : sources) {
      if (Files.isRegularFile(source) && hasPermissions(source) && !groupMayRead(source)) {
        // Whoever opened the file a moment ago would keep access to it, so it is made anew.
        out.close();
        Files.delete(partial);
        return create("rw-------");
      }
    }
    return out;
  }

  /** With exactly these permissions, whatever the umask. */
  public OutputStream createWith(Set<PosixFilePermission> permissions) throws IOException {
    if (!hasPermissions(target)) {
      return create();
    }
    OutputStream out = create("rw-------");
    try {
      Files.setPosixFilePermissions(partial, permissions);
    } catch (FileSystemException unsupported) {
      // A file system such as FAT has one set of permissions for all its files.
    }
    return out;
  }

  /** Whether the target holds what was written already. */
  public boolean changesNothing() throws IOException {
    return Files.mismatch(partial, target) < 0;
  }

  public void commit() throws IOException {
    Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(partial);
  }

  /** Where a write to this path lands. Links are followed, also to a file that is yet to be. */
  public static Path placeOf(Path path) throws IOException {
    Path place = path.toAbsolutePath();
    for (int links = 0; !Files.exists(place) && Files.isSymbolicLink(place); links++) {
      if (links == MOST_LINKS) {
        throw new FileSystemException(path.toString(), null, "too many levels of symbolic links");
      }
      place = place.resolveSibling(Files.readSymbolicLink(place));
    }
    if (Files.exists(place)) {
      return Files.isRegularFile(place) ? place.toRealPath() : place.normalize();
    }
    return Objects.requireNonNull(place.getParent()).toRealPath().resolve(place.getFileName());
  }

  public static boolean hasPermissions(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private OutputStream create(String permissions) throws IOException {
    return Channels.newOutputStream(
        Files.newByteChannel(
            partial,
            Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))));
  }

  private boolean groupMayRead(Path source) throws IOException {
    PosixFileAttributes from = Files.readAttributes(source, PosixFileAttributes.class);
    boolean sameGroup =
        from.group().equals(Files.readAttributes(partial, PosixFileAttributes.class).group());
    return from.permissions()
        .contains(sameGroup ? PosixFilePermission.GROUP_READ : PosixFilePermission.OTHERS_READ);
  }
}
