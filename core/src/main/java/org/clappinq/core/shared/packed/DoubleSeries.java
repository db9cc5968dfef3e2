package org.clappinq.core.shared.packed;

/**
 * Writes or reads doubles bit for bit, each by how it differs from the one before. Coordinates were
 * mostly typed as decimals, and then differ by a small whole number of their last digit. Of any
 * other number, the leading bytes that have not changed are left out.
 */
final class DoubleSeries {
  private static final double[] SCALES = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
  private static final int MOST_DIGITS = SCALES.length - 1;

  /** Keeps a difference, with its sign and one more bit, within a long. */
  private static final double LARGEST_SCALED = 0x1p60;

  /** More than a decimal, rounded to a double and then scaled, can be off from a whole number. */
  private static final double TWO_ROUNDINGS = 0x1p-51;

  /** Odd heads hold a count of bytes up to 8, or from here on a new number of digits. */
  private static final int DIGITS_HEAD = Long.BYTES + 1;

  private int digits;
  private long lastScaled;
  private long lastBits;

  void write(ByteSink out, double value) {
    if (isDecimal(value, digits) || raiseDigits(out, value)) {
      long scaled = scaled(value, digits);
      out.writeUnsigned(ByteSink.zigzag(scaled - lastScaled) << 1);
      lastScaled = scaled;
    } else {
      long change = Double.doubleToRawLongBits(value) ^ lastBits;
      int count = Long.BYTES - Long.numberOfLeadingZeros(change) / Byte.SIZE;
      out.writeByte(count << 1 | 1);
      out.writeFixed(change, count);
      lastBits ^= change;
    }
  }

  private boolean raiseDigits(ByteSink out, double value) {
    if (digits == MOST_DIGITS || !isDecimal(value, MOST_DIGITS)) {
      return false;
    }
    do {
      digits++;
    } while (!isDecimal(value, digits));
    out.writeByte((DIGITS_HEAD + digits) << 1 | 1);
    lastScaled = 0;
    return true;
  }

  /** Does the reader's sum, so that whatever passes comes back the same. */
  private static boolean isDecimal(double value, int digits) {
    double product = value * SCALES[digits];
    // Most numbers that are no decimals are told without the division.
    return Math.abs(product) < LARGEST_SCALED
        && Math.abs(product - Math.rint(product)) <= Math.abs(product) * TWO_ROUNDINGS
        && Double.doubleToRawLongBits(unscaled(scaled(value, digits), digits))
            == Double.doubleToRawLongBits(value);
  }

  private static long scaled(double value, int digits) {
    return (long) Math.rint(value * SCALES[digits]);
  }

  private static double unscaled(long scaled, int digits) {
    return (double) scaled / SCALES[digits];
  }

  double read(ByteSource in) {
    while (true) {
      long head = in.readUnsigned();
      long number = head >>> 1;
      if ((head & 1) == 0) {
        lastScaled += ByteSource.unzigzag(number);
        return unscaled(lastScaled, digits);
      }
      if (number < DIGITS_HEAD) {
        lastBits ^= in.readFixed((int) number);
        return Double.longBitsToDouble(lastBits);
      }
      if (number > DIGITS_HEAD + MOST_DIGITS) {
        throw new IllegalArgumentException("a number has too many digits");
      }
      digits = (int) number - DIGITS_HEAD;
      lastScaled = 0;
    }
  }
}
