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
import static dev.hitcurve.benchmarks.kernel.Script.Kind.WRITE;
import static dev.hitcurve.benchmarks.kernel.Script.MIB;
import static dev.hitcurve.benchmarks.kernel.Script.PAGE;

import java.util.Map;
import java.util.function.Consumer;

/** The workloads that were added once the model was fixed, and that it was never fitted to. */
final class HeldOutWorkloads {
  static final Map<String, Consumer<Script>> ALL =
      Map.of(
          "drift", HeldOutWorkloads::drift,
          "extents", script -> extents(script, READ, 4 * PAGE),
          "mmapextents", script -> extents(script, TOUCH, PAGE),
          "mmapshift", HeldOutWorkloads::mappedShift,
          "search", HeldOutWorkloads::search,
          "compaction", HeldOutWorkloads::compaction,
          "smallreads", HeldOutWorkloads::smallReads,
          "shortlag", script -> TuningWorkloads.log(script, 10 * MIB, true),
          "catchup", HeldOutWorkloads::catchUp,
          "blocks", HeldOutWorkloads::blocks);

  private HeldOutWorkloads() {}

  /** A hot 30 MiB whose pages are replaced one by one, at twelve reads for each. */
  private static void drift(Script script) {
    int[] pages = script.dice.shuffled(DATA, PAGE);
    for (int call = 0; call < 120_000; call++) {
      script.add(READ, DATA, pages[call / 12 + script.dice.below(30 * MIB / PAGE)], PAGE);
    }
  }

  /** Popular extents of 256 KiB, each read from its start for a random length. */
  private static void extents(Script script, Script.Kind kind, int step) {
    int extent = 64 * PAGE;
    for (int start : script.dice.zipf(DATA, extent, 2_500)) {
      int end = start + 1 + script.dice.below(extent);
      for (int at = start; at < end; at += step) {
        script.add(kind, DATA, at, step);
      }
    }
  }

  /** Three hot stretches of 30 MiB in turn, and one touch in fifty anywhere. */
  private static void mappedShift(Script script) {
    for (int call = 0; call < 90_000; call++) {
      int page =
          script.dice.below(50) == 0
              ? script.dice.below(DATA.bytes / PAGE)
              : call / 30_000 * (40 * MIB / PAGE) + script.dice.below(30 * MIB / PAGE);
      script.add(TOUCH, DATA, page * PAGE, 1);
    }
  }

  /** Each query walks a list in one mapping, and fetches documents from one advised as random. */
  private static void search(Script script) {
    int[] lists = script.dice.zipf(LOOP, 16 * PAGE, 6_000);
    int[] documents = script.dice.zipf(DATA, PAGE, 5 * lists.length);
    for (int query = 0; query < lists.length; query++) {
      script.add(TOUCH, LOOP, lists[query], 1);
      for (int page = 1, pages = script.dice.below(17); page < pages; page++) {
        script.add(TOUCH, LOOP, lists[query] + page * PAGE, 1);
      }
      for (int i = 0; i < 5; i++) {
        script.add(TOUCH_RANDOM, DATA, documents[5 * query + i], 1);
      }
    }
  }

  /** Popular blocks of 8 KiB are read while another file is copied, with a sync every 8 MiB. */
  private static void compaction(Script script) {
    int block = 8 * PAGE;
    int[] reads = script.dice.zipf(DATA, 2 * PAGE, 12 * (SCAN.bytes / block));
    for (int i = 0; i < reads.length; i++) {
      script.add(READ, DATA, reads[i], 2 * PAGE);
      if (i % 12 == 0) {
        int at = i / 12 * block;
        script.add(READ, SCAN, at, block);
        script.add(WRITE, APPEND, at, block);
        if (at % (8 * MIB) == 0) {
          script.add(SYNC, APPEND, 0, 0);
        }
      }
    }
  }

  /** Two rounds over 32 MiB in pieces of 1,000 bytes, beside popular records of that size. */
  private static void smallReads(Script script) {
    int piece = 1000;
    int pieces = 32 * MIB / piece;
    int[] records = script.dice.zipf(DATA, piece, pieces);
    for (int i = 0; i < 2 * pieces; i++) {
      script.add(READ, LOOP, i % pieces * piece, piece);
      if (i % 2 == 0) {
        script.add(READ, DATA, records[i / 2], piece);
      }
    }
  }

  /** Popular unaligned blocks, advised as random, beside a scan that is advised as sequential. */
  private static void blocks(Script script) {
    int block = 4_200;
    int[] blocks = script.dice.zipf(DATA, block, 60_000);
    for (int i = 0; i < blocks.length; i++) {
      script.add(Script.Kind.READ_RANDOM, DATA, blocks[i], block);
      if (i % 8 == 0) {
        script.add(Script.Kind.READ_SEQUENTIAL, SCAN, i / 8 * 2 * PAGE, 2 * PAGE);
      }
    }
  }

  /** A log in unaligned batches. One reader keeps up; one starts 60 MiB late, twice as fast. */
  private static void catchUp(Script script) {
    int batch = 10_000;
    int behind = 0;
    for (int at = 0; at < 150 * MIB; at += batch) {
      script.add(WRITE, APPEND, at, batch);
      script.add(READ, TAIL, at, batch);
      for (int i = 0; i < 2 && at >= 60 * MIB && behind <= at; i++, behind += batch) {
        script.add(READ, LAGGING, behind, batch);
      }
    }
  }
}
