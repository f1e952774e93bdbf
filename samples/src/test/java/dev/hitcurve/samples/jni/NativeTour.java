package dev.hitcurve.samples.jni;

import java.io.*;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/** Takes the library that is built from {@code tour.c}, and what to do with it. */
final class NativeTour {
  private static final Path DATA = Path.of(System.getenv("DATA"));

  static native void tour();

  static native void read(String name, int times);

  static native void readAsAdvised(String name);

  static native void readInChild(String name);

  static native void map(String name, int bytes);

  static native void loadAndUnload(String library);

  static native boolean isHooked();

  public static void main(String[] args) throws Exception {
    System.load(args[0]);
    switch (args[1]) {
      case "tour" -> {
        tour();
        Files.write(DATA.resolve("shared"), new byte[1 << 20]);
        read("shared", 3);
        Files.delete(DATA.resolve("shared"));
      }
      case "read" -> {
        read("kept", 20_000);
        read("secret", 100);
        readInChild("kept");
      }
      case "flood" -> {
        read("kept", 100_000);
        System.in.read();
        read("kept", 300_000);
        System.out.println("flooded");
        System.in.readAllBytes();
      }
      case "advise" -> readAsAdvised("kept");
      case "map" -> map("large", 32 << 20);
      default -> serve(args[0] + ".copy");
    }
  }

  /** Reads, and has a library come and go, until its input ends. */
  private static void serve(String library) throws IOException {
    var worker =
        new Thread(
            () -> {
              while (true) {
                read("kept", 10);
                loadAndUnload(library);
                LockSupport.parkNanos(1_000_000);
              }
            });
    worker.setDaemon(true);
    worker.start();
    System.out.println("serving");
    System.in.readAllBytes();
    System.out.println("hooked=" + (isHooked() ? 1 : 0));
  }
}
