package dev.hitcurve.benchmarks.kernel;

import static dev.hitcurve.benchmarks.kernel.Descriptor.APPEND;
import static dev.hitcurve.benchmarks.kernel.Descriptor.DATA;
import static dev.hitcurve.benchmarks.kernel.Descriptor.LAGGING;
import static dev.hitcurve.benchmarks.kernel.Descriptor.LOOP;
import static dev.hitcurve.benchmarks.kernel.Descriptor.SCAN;
import static dev.hitcurve.benchmarks.kernel.Descriptor.TAIL;
import static dev.hitcurve.benchmarks.kernel.Script.Kind.READ;
import static dev.hitcurve.benchmarks.kernel.Script.Kind.SYNC;
import static dev.hitcurve.benchmarks.kernel.Script.Kind.TOUCH;
import static dev.hitcurve.benchmarks.kernel.Script.Kind.TOUCH_RANDOM;
import static dev.hitcurve.benchmarks.kernel.Script.Kind.TOUCH_SEQUENTIAL;
import static dev.hitcurve.benchmarks.kernel.Script.Kind.WRITE;
import static dev.hitcurve.benchmarks.kernel.Script.MIB;
import static dev.hitcurve.benchmarks.kernel.Script.PAGE;

import java.util.Map;
import java.util.function.Consumer;

/** The workloads whose results were known while the model was written. */
final class TuningWorkloads {
  static final Map<String, Consumer<Script>> ALL =
      Map.ofEntries(
          Map.entry("zipf4k", script -> zipf(script, PAGE, 80_000)),
          Map.entry("zipf16k", script -> zipf(script, 4 * PAGE, 50_000)),
          Map.entry("loop", TuningWorkloads::loop),
          Map.entry("scan", TuningWorkloads::scan),
          Map.entry("shift", TuningWorkloads::shift),
          Map.entry("log", script -> log(script, 40 * MIB, false)),
          Map.entry("logtail", script -> log(script, 40 * MIB, true)),
          Map.entry("readwrite", TuningWorkloads::readWrite),
          Map.entry("mmap", script -> mapped(script, TOUCH)),
          Map.entry("mmaprandom", script -> mapped(script, TOUCH_RANDOM)),
          Map.entry("mmaploop", script -> mappedLoop(script, TOUCH)),
          Map.entry("mmapsequential", script -> mappedLoop(script, TOUCH_SEQUENTIAL)));

  private TuningWorkloads() {}

  private static void zipf(Script script, int unit, int count) {
    script.addEach(READ, DATA, script.dice.zipf(DATA, unit, count), unit);
  }

  private static void loop(Script script) {
    for (int round = 0; round < 6; round++) {
      script.addPass(READ, LOOP, 2 * PAGE);
    }
  }

  /** A hot 24 MiB, read at random, and between the thirds of those reads a scan of 128 MiB. */
  private static void scan(Script script) {
    int[] pages = script.dice.shuffled(DATA, PAGE);
    for (int round = 0; round < 3; round++) {
      if (round > 0) {
        script.addPass(READ, SCAN, 16 * PAGE);
      }
      script.addEach(READ, DATA, script.dice.among(pages, 0, 24 * MIB / PAGE, 25_000), PAGE);
    }
  }

  /** Four hot sets of 20 MiB, one after another. */
  private static void shift(Script script) {
    int[] pages = script.dice.shuffled(DATA, PAGE);
    int hot = 20 * MIB / PAGE;
    for (int phase = 0; phase < 4; phase++) {
      script.addEach(READ, DATA, script.dice.among(pages, phase * hot, hot, 25_000), PAGE);
    }
  }

  /** 160 MiB are appended and read after a lag, and perhaps also by a reader that keeps up. */
  static void log(Script script, int lag, boolean tailed) {
    int batch = 4 * PAGE;
    for (int at = 0; at < 160 * MIB; at += batch) {
      script.add(WRITE, APPEND, at, batch);
      if (tailed) {
        script.add(READ, TAIL, at, batch);
      }
      if (at >= lag) {
        script.add(READ, LAGGING, at - lag, batch);
      }
    }
  }

  /** 30% of the calls write, and a sync follows every 5,000. */
  private static void readWrite(Script script) {
    int[] offsets = script.dice.zipf(DATA, PAGE, 60_000);
    for (int i = 1; i <= offsets.length; i++) {
      script.add(script.dice.fraction() < 0.3 ? WRITE : READ, DATA, offsets[i - 1], PAGE);
      if (i % 5000 == 0) {
        script.add(SYNC, DATA, 0, 0);
      }
    }
  }

  /** The agent counts touches of one page in a row as one. */
  private static void mapped(Script script, Script.Kind kind) {
    int[] offsets = script.dice.zipf(DATA, PAGE, 50_000);
    for (int i = 0; i < offsets.length; i++) {
      if (i == 0 || offsets[i] != offsets[i - 1]) {
        script.add(kind, DATA, offsets[i], 1);
      }
    }
  }

  /** Three rounds over 64 MiB, and beside them reads of a hot 8 MiB by system calls. */
  private static void mappedLoop(Script script, Script.Kind kind) {
    int[] pages = script.dice.shuffled(DATA, PAGE);
    for (int page = 0; page < 3 * LOOP.bytes / PAGE; page++) {
      script.add(kind, LOOP, page * PAGE % LOOP.bytes, 1);
      if (page % 2 == 0) {
        script.add(READ, DATA, pages[script.dice.below(8 * MIB / PAGE)], PAGE);
      }
    }
  }
}
