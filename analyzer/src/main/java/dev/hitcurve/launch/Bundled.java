package dev.hitcurve.launch;

import dev.hitcurve.support.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A jar that travels inside {@code hitcurve.jar}, unpacked for as long as it is needed. */
public record Bundled(Path path) implements AutoCloseable {
  static Bundled agent() {
    return unpack("hitcurve-agent");
  }

  public static Bundled demo() {
    return unpack("hitcurve-demo");
  }

  private static Bundled unpack(String name) {
    try (InputStream jar = Bundled.class.getResourceAsStream("/bundled/" + name + ".jar")) {
      if (jar == null) {
        throw new InputException(
            "this build does not carry " + name + ".jar; build it with 'mvn package'");
      }
      Path path = Files.createTempFile(name + "-", ".jar").toAbsolutePath();
      path.toFile().deleteOnExit();
      try (OutputStream copy = Files.newOutputStream(path)) {
        jar.transferTo(copy);
      }
      return new Bundled(path);
    } catch (IOException e) {
      throw InputException.about("temporary file in " + System.getProperty("java.io.tmpdir"), e);
    }
  }

  @Override
  public void close() {
    path.toFile().delete();
  }
}
