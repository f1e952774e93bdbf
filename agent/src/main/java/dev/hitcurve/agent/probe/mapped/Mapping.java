package dev.hitcurve.agent.probe.mapped;

/** The addresses from start up to end, which show a file from an offset. */
record Mapping(long start, long end, long offset, MappedFile file, int serial) {
  /** Records the pages of these addresses. A mapping keeps each byte's place within its page. */
  void read(long from, long to) {
    long first = Math.max(start, from & ~PageVisits.PAGE_MASK);
    long last = Math.min(end, (to + PageVisits.PAGE_MASK) & ~PageVisits.PAGE_MASK);
    file.read(offset + first - start, last - first);
  }

  Mapping part(long from, long to) {
    return new Mapping(from, to, offset + from - start, file, serial);
  }
}
