package dev.hitcurve.agent.probe.jni;

/** What the code woven into the JDK's loading of libraries calls. */
final class NativeHooks {
  private NativeHooks() {}

  static void libraryLoaded() {
    NativeLibrary.hookNewLibraries();
  }
}
