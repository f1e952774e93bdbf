package dev.hitcurve.agent.probe.mapped;

/**
 * The addresses from start up to end, which show a file from an offset.
 *
 * @param advice the marks of how the kernel was told that they will be read
 */
record Mapping(long start, long end, long offset, MappedFile file, int serial, int advice) {
  Mapping(long start, long end, long offset, MappedFile file, int serial) {
    this(start, end, offset, file, serial, 0);
  }

  /** Records the pages of these addresses. A mapping keeps each byte's place within its page. */
  void read(long from, long to) {
    long first = Math.max(start, from & ~PageVisits.PAGE_MASK);
    long last = Math.min(end, (to + PageVisits.PAGE_MASK) & ~PageVisits.PAGE_MASK);
    file.read(offset + first - start, last - first, advice);
  }

  Mapping part(long from, long to) {
    return part(from, to, advice);
  }

  Mapping part(long from, long to, int otherAdvice) {
    return new Mapping(from, to, offset + from - start, file, serial, otherAdvice);
  }
}
