package org.clappinq.core.shared.packed;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.clappinq.core.shared.math.Limits;

/** A growing array of bytes. */
final class ByteSink {
  private static final int LONGEST_NUMBER = 10;

  private byte[] bytes;
  private ByteBuffer longs;
  private int size;

  ByteSink(int capacity) {
    bytes = new byte[capacity];
    longs = asLongs(bytes);
  }

  /** Returns a view that takes eight bytes at once, the lowest first. */
  static ByteBuffer asLongs(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  int size() {
    return size;
  }

  /** Returns the array itself, which may be longer than {@link #size}. */
  byte[] array() {
    return bytes;
  }

  void writeByte(int value) {
    makeRoom(1);
    bytes[size++] = (byte) value;
  }

  /** Writes seven bits a byte, the lowest first; the high bit says that more follow. */
  void writeUnsigned(long value) {
    makeRoom(LONGEST_NUMBER);
    int at = size;
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      bytes[at++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[at++] = (byte) rest;
    size = at;
  }

  void writeSigned(long value) {
    writeUnsigned(zigzag(value));
  }

  /** Numbers 0, -1, 1, -2 and so on as 0, 1, 2, 3. */
  static long zigzag(long value) {
    return (value << 1) ^ (value >> 63);
  }

  /** Writes a number's lowest bytes, the lowest first. */
  void writeFixed(long value, int count) {
    makeRoom(Long.BYTES);
    longs.putLong(size, value); // What is too much is overwritten.
    size += count;
  }

  /** Writes the count, then the bytes. */
  void writeBlock(byte[] source, int from, int count) {
    writeUnsigned(count);
    makeRoom(count);
    System.arraycopy(source, from, bytes, size, count);
    size += count;
  }

  void writeBlock(byte[] source) {
    writeBlock(source, 0, source.length);
  }

  void incrementByteAt(int index) {
    bytes[index]++;
  }

  private void makeRoom(int count) {
    if (count > bytes.length - size) {
      Limits.checkPackedBytes((long) size + count);
      bytes = Arrays.copyOf(bytes, Math.max(size + count, 2 * bytes.length));
      longs = asLongs(bytes);
    }
  }
}
