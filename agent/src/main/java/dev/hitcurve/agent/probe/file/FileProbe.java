package dev.hitcurve.agent.probe.file;

import dev.hitcurve.agent.context.Context;
import dev.hitcurve.agent.weave.Hook;
import dev.hitcurve.agent.weave.Probe;
import dev.hitcurve.agent.weave.classfile.ClassHeader;
import java.util.List;

/** The file hooks, by class. {@link StreamPlaces} and {@link ChannelPlaces} list them. */
public final class FileProbe implements Probe {
  private static final boolean SPLIT_DISPATCHER = Runtime.version().feature() >= 20;
  private static final String DISPATCHER =
      SPLIT_DISPATCHER ? "sun.nio.ch.UnixFileDispatcherImpl" : "sun.nio.ch.FileDispatcherImpl";
  private static final String COPIER =
      SPLIT_DISPATCHER ? "sun.nio.fs.UnixFileSystem" : "sun.nio.fs.UnixCopyFile";

  private final boolean publicNatives = StreamPlaces.hasPublicNatives();

  public FileProbe(Context context) {
    FileTracker.start(context);
  }

  @Override
  public String subject() {
    return "File I/O";
  }

  @Override
  public Class<?> hookMethods() {
    return FileHooks.class;
  }

  @Override
  public boolean weavesJdk() {
    return true;
  }

  @Override
  public List<Hook> hooksFor(ClassHeader type) {
    if (!type.isJdk()) {
      return publicNatives ? StreamPlaces.callersOfPublicNatives(type) : List.of();
    }
    return switch (type.name()) {
      case "java/io/FileInputStream" -> StreamPlaces.input();
      case "java/io/FileOutputStream" -> StreamPlaces.output();
      case "java/io/RandomAccessFile" -> StreamPlaces.randomAccess(publicNatives);
      case "java/io/FileDescriptor" -> publicNatives ? List.of() : StreamPlaces.descriptor();
      case "java/lang/ProcessImpl" -> StreamPlaces.process();
      case "java/io/UnixFileSystem", "java/io/WinNTFileSystem" -> StreamPlaces.fileSystem();
      case "sun/nio/ch/FileChannelImpl" -> ChannelPlaces.channel(!SPLIT_DISPATCHER);
      case "sun/nio/ch/UnixFileDispatcherImpl" -> ChannelPlaces.dispatcher();
      case "sun/nio/ch/FileDispatcherImpl" ->
          SPLIT_DISPATCHER ? ChannelPlaces.platformDispatcher() : ChannelPlaces.dispatcher();
      case "sun/nio/ch/SocketDispatcher" -> ChannelPlaces.sockets();
      case "sun/nio/fs/UnixChannelFactory" -> ChannelPlaces.factory();
      case "sun/nio/fs/UnixNativeDispatcher" -> ChannelPlaces.names();
      case "sun/nio/fs/UnixCopyFile" -> ChannelPlaces.copy();
      case "sun/nio/fs/UnixFileSystem" -> SPLIT_DISPATCHER ? ChannelPlaces.copy() : List.of();
      default -> List.of();
    };
  }

  @Override
  public List<String> requiredJdkClasses() {
    return List.of(
        "java.io.UnixFileSystem",
        "sun.nio.ch.FileChannelImpl",
        "sun.nio.ch.FileDispatcherImpl",
        DISPATCHER,
        "sun.nio.fs.UnixChannelFactory",
        "sun.nio.fs.UnixNativeDispatcher",
        COPIER);
  }
}
