package dev.hitcurve.benchmarks.kernel;

/** The guest's open files, in the order of their numbers. */
enum Descriptor {
  DATA(0, "data", 128),
  SCAN(1, "scan", 128),
  LOOP(2, "loop", 64),
  APPEND(3, "log", 0),
  LAGGING(4, "log", 0),
  TAIL(5, "log", 0);

  final int number;
  final String path;
  final int bytes;

  Descriptor(int number, String path, int mebibytes) {
    this.number = number;
    this.path = path;
    bytes = mebibytes << 20;
  }

  /** The same for all descriptors of one file. */
  int file() {
    return Math.min(number, APPEND.number);
  }
}
