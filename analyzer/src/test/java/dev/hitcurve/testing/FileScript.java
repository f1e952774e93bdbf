package dev.hitcurve.testing;

import dev.hitcurve.input.LoadOptions;
import dev.hitcurve.input.TraceLoader;
import dev.hitcurve.input.TraceSource;
import dev.hitcurve.model.step.Spill;
import dev.hitcurve.replay.Simulator;
import dev.hitcurve.replay.play.Conditions;
import dev.hitcurve.trace.Attributes;
import dev.hitcurve.trace.Event;
import dev.hitcurve.trace.Op;
import dev.hitcurve.trace.Subject;
import dev.hitcurve.trace.TraceSink;
import dev.hitcurve.trace.TraceWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;

/** A trace of file I/O, written out by a test. Files are numbered from 0 as they are added. */
public final class FileScript implements TraceSource {
  public static final int PAGE = 4096;

  private record Call(Op op, int file, long offset, long length, long handle, long time) {}

  private final List<Map<String, String>> files = new ArrayList<>();
  private final List<Call> calls = new ArrayList<>();
  private final Map<String, String> stream =
      new HashMap<>(Map.of(Attributes.NAME, "files", Attributes.KIND, Attributes.KIND_PAGES));
  private long handle;
  private long time;

  public static FileScript ofPages(long pages) {
    return new FileScript().file("/data/file", pages * PAGE);
  }

  /** Reads, writes, syncs and truncations all over three files. */
  public static FileScript random(long seed, int events) {
    var random = new Random(seed);
    FileScript script = ofPages(60).file("/data/b", 10_000).file("/logs/c", 0);
    long offset = 0;
    for (int i = 0; i < events; i++) {
      int file = random.nextInt(8) / 3;
      int length = random.nextInt(3 * PAGE);
      offset = random.nextInt(3) == 0 ? random.nextInt(60 * PAGE) : offset;
      script.at(i * 300_000_000L).handle(random.nextInt(2));
      switch (random.nextInt(30)) {
        case 0 -> script.call(Op.TRUNCATE, file, offset, Event.NONE);
        case 1 -> script.sync(file);
        case 2, 3, 4 -> script.call(Op.MAPPED_READ, file, offset, length);
        case 5, 6, 7, 8, 9 -> script.write(file, offset, length);
        default -> script.read(file, offset, length);
      }
      offset += length;
    }
    return script;
  }

  public FileScript file(String path, long bytes) {
    files.add(Map.of(Attributes.PATH, path, Attributes.SIZE_BYTES, Long.toString(bytes)));
    return this;
  }

  public FileScript file(String path, long bytes, String device) {
    files.add(
        Map.of(
            Attributes.PATH,
            path,
            Attributes.SIZE_BYTES,
            Long.toString(bytes),
            Attributes.DEVICE,
            device));
    return this;
  }

  /** Sets an attribute of the stream. */
  public FileScript describe(String name, String value) {
    stream.put(name, value);
    return this;
  }

  public FileScript at(long nanos) {
    time = nanos;
    return this;
  }

  public FileScript handle(long number) {
    handle = number;
    return this;
  }

  public FileScript read(int file, long offset, long length) {
    return call(Op.READ, file, offset, length);
  }

  /** One call for each of these pages. */
  public FileScript readPages(int file, LongStream pages) {
    pages.forEach(page -> read(file, page * PAGE, PAGE));
    return this;
  }

  public FileScript write(int file, long offset, long length) {
    return call(Op.WRITE, file, offset, length);
  }

  public FileScript sync(int file) {
    return call(Op.SYNC, file, Event.NONE, Event.NONE);
  }

  public FileScript call(Op op, int file, long offset, long length) {
    calls.add(new Call(op, file, offset, length, handle, time));
    return this;
  }

  public Simulator simulator() {
    return simulator(Conditions.AS_RECORDED);
  }

  public Simulator simulator(Conditions conditions) {
    return new Simulator(
        TraceLoader.load(this, LoadOptions.everything(), Spill.forThisHeap()).streams().get(0),
        conditions);
  }

  public Path writeTo(Path file) throws IOException {
    try (var writer = new TraceWriter(Files.newOutputStream(file), 1)) {
      read(writer);
      writer.finish();
    }
    return file;
  }

  @Override
  public String name() {
    return "script";
  }

  @Override
  public Reading read(TraceSink sink) {
    try {
      sink.describe(Subject.STREAM, 0, stream);
      for (int file = 0; file < files.size(); file++) {
        sink.describe(Subject.FILE, file, files.get(file));
      }
      var event = new Event();
      for (Call call : calls) {
        event.set(call.op, 0, call.time, call.file).range(call.offset, call.length).handle =
            call.handle;
        sink.event(event);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Reading("script", List.of());
  }
}
