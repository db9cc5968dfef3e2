package org.clappinq.core.shared.packed;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Reads what {@link ByteSink} wrote, from part of an array. It throws {@link
 * IllegalArgumentException} rather than pass the end.
 */
final class ByteSource {
  private final byte[] bytes;
  private final ByteBuffer longs;
  private final int end;
  private int at;

  ByteSource(byte[] bytes, int from, int end) {
    this.bytes = bytes;
    this.longs = ByteSink.asLongs(bytes);
    this.at = from;
    this.end = end;
  }

  /** Returns a second reader of what is left. */
  ByteSource rest() {
    return new ByteSource(bytes, at, end);
  }

  int readByte() {
    return bytes[advance(1)] & 0xFF;
  }

  long readUnsigned() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int next = readByte();
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw new IllegalArgumentException("a number has no end");
  }

  long readSigned() {
    return unzigzag(readUnsigned());
  }

  static long unzigzag(long value) {
    return (value >>> 1) ^ -(value & 1);
  }

  int readInt() {
    return Math.toIntExact(readSigned());
  }

  /** Reads how many things follow, each of which takes a byte at least. */
  int readCount() {
    return checkCount(readUnsigned());
  }

  int checkCount(long count) {
    if (count < 0 || count > end - at) {
      throw new IllegalArgumentException("a count is larger than what follows it");
    }
    return (int) count;
  }

  long readFixed(int count) {
    int from = advance(count);
    if (count > 0 && from <= bytes.length - Long.BYTES) {
      return longs.getLong(from) & (-1L >>> (Long.SIZE - Byte.SIZE * count));
    }
    long value = 0;
    for (int i = 0; i < count; i++) {
      value |= (bytes[from + i] & 0xFFL) << (Byte.SIZE * i);
    }
    return value;
  }

  byte[] readBlock() {
    int from = advance(readCount());
    return Arrays.copyOfRange(bytes, from, at);
  }

  /** Passes over a block, and returns a reader of it. */
  ByteSource openBlock() {
    int from = advance(readCount());
    return new ByteSource(bytes, from, at);
  }

  void readInto(byte[] target, int offset, int count) {
    System.arraycopy(bytes, advance(count), target, offset, count);
  }

  void requireEnd() {
    if (at != end) {
      throw new IllegalArgumentException("bytes are left over");
    }
  }

  private int advance(int count) {
    if (count > end - at) {
      throw new IllegalArgumentException("a value is cut off");
    }
    at += count;
    return at - count;
  }
}
