package dev.hitcurve.agent.profile;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.DeflaterOutputStream;

/**
 * Nanoseconds to two significant digits, in HdrHistogram's buckets and its compressed V2 encoding.
 * The library itself would add more to the agent's start than all the probes do.
 */
final class CostHistogram {
  private static final int ROW_BITS = 7;
  private static final int ROW = 1 << ROW_BITS;
  private static final int ROWS = 36;
  private static final long HIGHEST = (1L << (ROWS + ROW_BITS - 1)) - 1;
  private static final int COUNT_BITS = 50;
  private static final int SIGNIFICANT_DIGITS = 2;
  private static final int ENCODING_COOKIE = 0x1c849313;
  private static final int COMPRESSION_COOKIE = 0x1c849314;

  /** The buckets that have a count, in order, each as its index above that count. */
  private long[] buckets = {};

  synchronized void add(long nanos, int count) {
    long value = Math.max(0, Math.min(nanos, HIGHEST));
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(value) - ROW_BITS - 1);
    long index = (long) shift * ROW + (value >>> shift);
    int at = -Arrays.binarySearch(buckets, index << COUNT_BITS) - 1;
    if (at == buckets.length || buckets[at] >>> COUNT_BITS != index) {
      buckets = Arrays.copyOf(buckets, buckets.length + 1);
      System.arraycopy(buckets, at, buckets, at + 1, buckets.length - at - 1);
      buckets[at] = index << COUNT_BITS;
    }
    buckets[at] += count;
  }

  synchronized boolean isEmpty() {
    return buckets.length == 0;
  }

  String toBase64() {
    try {
      byte[] counts = encodeCounts();
      ByteArrayOutputStream deflated = new ByteArrayOutputStream();
      try (DataOutputStream out = new DataOutputStream(new DeflaterOutputStream(deflated))) {
        out.writeInt(ENCODING_COOKIE);
        out.writeInt(counts.length);
        out.writeInt(0); // The index offset.
        out.writeInt(SIGNIFICANT_DIGITS);
        out.writeLong(1); // The lowest value told from zero.
        out.writeLong(HIGHEST);
        out.writeDouble(1); // The scale of the values.
        out.write(counts);
      }
      ByteBuffer whole = ByteBuffer.allocate(2 * Integer.BYTES + deflated.size());
      whole.putInt(COMPRESSION_COOKIE).putInt(deflated.size()).put(deflated.toByteArray());
      return Base64.getEncoder().encodeToString(whole.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Signed varints, where a negative one is a run of empty buckets. */
  private synchronized byte[] encodeCounts() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    long next = 0;
    for (long bucket : buckets) {
      long index = bucket >>> COUNT_BITS;
      if (index > next) {
        writeSigned(out, next - index);
      }
      writeSigned(out, bucket - (index << COUNT_BITS));
      next = index + 1;
    }
    return out.toByteArray();
  }

  private static void writeSigned(ByteArrayOutputStream out, long value) {
    long rest = value << 1 ^ value >> 63;
    for (; rest >= 0x80; rest >>>= 7) {
      out.write((int) rest | 0x80);
    }
    out.write((int) rest);
  }
}
