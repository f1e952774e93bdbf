package dev.hitcurve.agent.probe.jni;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.probe.file.FileTracker;
import dev.hitcurve.agent.record.Recording;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Probe;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import dev.hitcurve.trace.Attributes;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/**
 * Starts the recording of native libraries. One that Java loads gets its hooks before its first
 * native method is called, and one that native code loads with the writer's next poll.
 */
public final class NativeProbe implements Probe {
  private NativeProbe() {}

  /** Adds none if the library cannot be had, and says why. */
  public static void addTo(List<Probe> probes, Context context) {
    Recording recording = context.recording();
    try {
      String beside = recording.output().file().getAbsoluteFile().getParent();
      NativeLibrary.load(
          List.of(System.getProperty("java.io.tmpdir"), String.valueOf(beside), "/dev/shm"));
      if (!NativeLibrary.start(
          System.getProperty("java.home") + File.separator,
          recording.options().blockOnOverflow())) {
        throw new IOException("there is no memory for its buffer");
      }
    } catch (IOException e) {
      recording.misfit("native", "native=true records nothing: " + e.getMessage() + ".");
      return;
    }
    recording.setFeed(new NativeFeed(recording, Objects.requireNonNull(FileTracker.SLOT.get())));
    recording.description().set(Attributes.NATIVE_IO, "true");
    NativeLibrary.hookNewLibraries();
    probes.add(new NativeProbe());
  }

  @Override
  public String subject() {
    return "The first I/O of a native library";
  }

  @Override
  public Class<?> hookMethods() {
    return NativeHooks.class;
  }

  @Override
  public boolean weavesJdk() {
    return true;
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    return switch (type.name()) {
      case "jdk/internal/loader/NativeLibraries$NativeLibraryImpl",
          "jdk/internal/loader/RawNativeLibraries$RawNativeLibraryImpl" ->
          List.of(Hook.in("open()Z").onReturn("libraryLoaded"));
      default -> List.of();
    };
  }
}
