package dev.hitcurve.input.format.strace;

import static dev.hitcurve.input.format.strace.Transfers.AT_POSITION;

import dev.hitcurve.input.format.strace.Processes.Descriptors;
import dev.hitcurve.input.format.strace.Processes.Slot;
import dev.hitcurve.support.InputException;
import dev.hitcurve.trace.Op;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The system calls of one process that make or take descriptors. */
record DescriptorCalls(Transfers transfers, Descriptors process) {
  private static final Pattern SIZE = Pattern.compile("stx?_size=(\\d{1,18})");

  private interface FileEffect {
    void on(OpenFile open) throws IOException;
  }

  @Nullable Effect effectOf(String name) {
    return switch (name) {
      case "read", "readv" -> call -> move(Op.READ, call, 0, AT_POSITION);
      case "write", "writev" -> call -> move(Op.WRITE, call, 0, AT_POSITION);
      case "pread", "pread64", "preadv", "preadv2" ->
          call -> move(Op.READ, call, 0, offset(call, 3));
      case "pwrite", "pwrite64", "pwritev", "pwritev2" ->
          call -> move(Op.WRITE, call, 0, offset(call, 3));
      case "sendfile", "sendfile64" -> call -> copy(call, 1, offset(call, 2), 0, AT_POSITION);
      case "copy_file_range", "splice" ->
          call -> copy(call, 0, offset(call, 1), 2, offset(call, 3));
      case "creat" -> call -> open(call, "O_TRUNC");
      case "open" -> call -> open(call, call.argument(1));
      case "openat", "openat2" -> this::openAt;
      case "close" -> this::close;
      case "dup", "dup2", "dup3" -> this::duplicate;
      case "fcntl", "fcntl64" -> this::control;
      case "lseek" -> call -> seek(call, call.returned());
      case "_llseek" -> call -> seek(call, call.count(2));
      case "fstat", "fstat64", "newfstatat", "statx" -> this::noteSize;
      case "ftruncate", "ftruncate64" ->
          call -> onFile(call, 0, open -> transfers.truncate(open.file, call.count(1)));
      case "fsync", "fdatasync" -> call -> onFile(call, 0, transfers::sync);
      case "mmap", "mmap2" -> this::map;
      default -> null;
    };
  }

  private void move(Op op, Call call, int argument, long offset) throws IOException {
    onFile(call, argument, open -> transfers.transfer(op, open, offset, call.returned()));
  }

  private void copy(Call call, int source, long sourceOffset, int target, long targetOffset)
      throws IOException {
    move(Op.READ, call, source, sourceOffset);
    move(Op.WRITE, call, target, targetOffset);
  }

  private static long offset(Call call, int argument) {
    return List.of("NULL", "-1").contains(call.argument(argument))
        ? AT_POSITION
        : call.count(argument);
  }

  private void openAt(Call call) throws IOException {
    Descriptor directory = Descriptor.parse(call.argument(0));
    if (directory != null && directory.number() == Descriptor.WORKING_DIRECTORY) {
      process.directory = directory.path();
    }
    open(call, call.argument(2));
  }

  private void open(Call call, String flags) throws IOException {
    Descriptor descriptor = Descriptor.parse(call.result());
    if (descriptor == null || !descriptor.isFile() || flags.contains("O_DIRECTORY")) {
      return;
    }
    Slot slot = slot(descriptor);
    OpenFile open = transfers.open(slot.file());
    open.positionKnown = true;
    open.appends = flags.contains("O_APPEND");
    process.put(slot, open);
    if (flags.contains("O_TRUNC")) {
      transfers.truncate(open.file, 0);
    }
  }

  private void close(Call call) {
    Descriptor descriptor = Descriptor.parse(call.argument(0));
    if (descriptor != null && descriptor.isFile()) {
      process.close(slot(descriptor));
    }
  }

  private void duplicate(Call call) throws IOException {
    Descriptor copy = Descriptor.parse(call.result());
    if (copy != null) {
      onFile(call, 0, open -> process.put(new Slot(copy.number(), open.file), open));
    }
  }

  private void control(Call call) throws IOException {
    if (call.argument(1).startsWith("F_DUPFD")) {
      duplicate(call);
    } else if (call.argument(1).equals("F_SETFL")) {
      onFile(call, 0, open -> open.appends = call.argument(2).contains("O_APPEND"));
    }
  }

  private void seek(Call call, long position) throws IOException {
    boolean toEnd = call.argument(1).equals("0") && call.arguments().contains("SEEK_END");
    onFile(call, 0, open -> open.seek(position, toEnd));
  }

  private void map(Call call) throws IOException {
    if (!call.argument(3).contains("MAP_ANON")) {
      onFile(call, 4, open -> transfers.map(open, call.count(5), call.count(1)));
    }
  }

  /** An append needs the size. */
  private void noteSize(Call call) {
    Descriptor descriptor = Descriptor.parse(call.argument(0));
    Matcher size = SIZE.matcher(String.join(",", call.arguments()));
    boolean itself = call.name().startsWith("fstat") || call.argument(1).equals("\"\"");
    if (itself && descriptor != null && descriptor.isFile() && size.find()) {
      slot(descriptor).file().size = Long.parseLong(size.group(1));
    }
  }

  private void onFile(Call call, int argument, FileEffect effect) throws IOException {
    Descriptor descriptor = Descriptor.parse(call.argument(argument));
    if (descriptor == null) {
      throw new InputException(call.name() + " names no file; record with 'strace -f -y'");
    }
    if (descriptor.isFile()) {
      Slot slot = slot(descriptor);
      OpenFile open = process.get(slot);
      if (open == null) {
        open = transfers.open(slot.file());
        process.put(slot, open);
      }
      effect.on(open);
    }
  }

  private Slot slot(Descriptor descriptor) {
    String path = descriptor.path();
    return new Slot(
        descriptor.number(),
        descriptor.deleted() ? transfers.files.deletedAt(path) : transfers.files.at(path));
  }
}
