package dev.hitcurve.samples.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Works out from strace's log, alone, what a run did to the files of a directory that began empty.
 */
public final class Strace {
  private static final String CALLS =
      "openat,read,readv,pread64,write,writev,pwrite64,lseek,ftruncate,fsync,fdatasync,sendfile,"
          + "copy_file_range,mmap,?unlink,unlinkat,?rename,?renameat,renameat2";
  private static final Pattern LINE =
      Pattern.compile("(\\d+) +(?:<\\.\\.\\. \\w+ resumed>)?(.*?)( <unfinished \\.\\.\\.>)?");
  private static final Pattern CALL = Pattern.compile("(\\w+)\\((.*)\\) += (\\d+|0x\\w+)(<.*)?");
  private static final Pattern DESCRIPTOR = Pattern.compile("(\\d+)<(.*?)>.*");

  private final String directory;
  private final Map<String, List<String>> stories = new TreeMap<>();
  private final Map<String, Long> sizes = new HashMap<>();
  private final Map<String, Long> positions = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private final Set<String> appending = new HashSet<>();

  private Strace(Path directory) {
    this.directory = directory + "/";
  }

  public static String[] command(Path log) {
    Prerequisites.requireCommand("strace");
    return new String[] {
      "strace",
      "--seccomp-bpf",
      "-f",
      "-y",
      "-qq",
      "-s0",
      "-e",
      "trace=" + CALLS,
      "-o",
      log.toString()
    };
  }

  /** In the words of {@link Trace#fileStories}. */
  public static Map<String, List<String>> fileStories(Path log, Path directory) throws IOException {
    Strace strace = new Strace(directory);
    Map<String, String> unfinished = new HashMap<>();
    for (String text : Files.readAllLines(log)) {
      Matcher line = LINE.matcher(text);
      assertThat(line.matches()).as(text).isTrue();
      String whole =
          Objects.requireNonNullElse(unfinished.remove(line.group(1)), "") + line.group(2);
      Matcher call = CALL.matcher(whole);
      if (line.group(3) != null) {
        unfinished.put(line.group(1), whole);
      } else if (call.matches() && whole.contains(strace.directory)) {
        strace.apply(
            call.group(1),
            call.group(2).split(", ", -1),
            Long.decode(call.group(3)),
            call.group(4));
      }
    }
    return strace.stories;
  }

  private void apply(String call, String[] arguments, long result, String resultPath) {
    String fd = arguments[0];
    String last = arguments[arguments.length - 1];
    switch (call) {
      case "openat" -> open(result + resultPath, arguments[2]);
      case "read", "readv" -> transfer("read", fd, "NULL", result);
      case "write", "writev" -> transfer("write", fd, "NULL", result);
      case "pread64" -> transfer("read", fd, last, result);
      case "pwrite64" -> transfer("write", fd, last, result);
      case "lseek" -> positions.put(fd, result);
      case "ftruncate" -> truncate(fd, Long.parseLong(last));
      case "fsync", "fdatasync" -> tell(path(fd), "sync");
      case "mmap" -> tell(path(arguments[4]), "map " + Long.decode(last) + " " + arguments[1]);
      case "sendfile" -> {
        transfer("read", arguments[1], arguments[2], result);
        transfer("write", fd, "NULL", result);
      }
      case "copy_file_range" -> {
        transfer("read", fd, arguments[1], result);
        transfer("write", arguments[2], arguments[3], result);
      }
      default -> {
        List<String> paths =
            Stream.of(arguments)
                .filter(text -> text.startsWith("\""))
                .map(text -> text.replace("\"", ""))
                .toList();
        names.remove(paths.get(0));
        if (paths.size() > 1 && !names.add(paths.get(1))) {
          tell(paths.get(1), "delete");
        }
        tell(
            paths.get(0),
            paths.size() == 1 ? "delete" : "rename " + new File(paths.get(1)).getName());
      }
    }
  }

  private void open(String fd, String flags) {
    names.add(path(fd));
    positions.put(fd, 0L);
    appending.remove(fd);
    if (flags.contains("O_APPEND")) {
      appending.add(fd);
    }
    if (flags.contains("O_TRUNC")) {
      truncate(fd, 0);
    }
  }

  private void truncate(String fd, long size) {
    sizes.put(path(fd), size);
    tell(path(fd), "truncate " + size);
  }

  private void transfer(String op, String fd, String offsetText, long count) {
    if (count == 0 || !path(fd).startsWith(directory)) {
      return;
    }
    long offset;
    if (offsetText.equals("NULL")) {
      offset = appending.contains(fd) ? sizes.getOrDefault(path(fd), 0L) : positions.get(fd);
      positions.put(fd, offset + count);
    } else {
      offset = Long.parseLong(offsetText.replaceAll("\\[?(\\d+).*", "$1"));
    }
    sizes.merge(path(fd), offset + count, Math::max);
    tell(path(fd), op + " " + offset + " " + count);
  }

  private void tell(String path, String words) {
    if (path.startsWith(directory)) {
      stories
          .computeIfAbsent(path.substring(directory.length()), name -> new ArrayList<>())
          .add(words);
    }
  }

  private static String path(String fd) {
    Matcher matcher = DESCRIPTOR.matcher(fd);
    return matcher.matches() ? matcher.group(2) : "";
  }
}
