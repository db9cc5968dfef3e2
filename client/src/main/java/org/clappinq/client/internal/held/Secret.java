package org.clappinq.client.internal.held;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.OptionalLong;
import org.clappinq.core.Cloak;

/** One client's secret, from which each cell gets a lot that is the same on every trip. */
public final class Secret {
  /** Its length. */
  public static final int BYTES = 32;

  private final byte[] bytes;
  private final MessageDigest digest;

  /** Takes {@link #BYTES} random bytes. */
  public Secret(byte[] bytes) {
    this.bytes = bytes.clone();
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }

  /** Draws a secret: the one that goes with a seed, or else one that nobody can guess. */
  public static Secret draw(OptionalLong seed) {
    byte[] bytes = new byte[BYTES];
    if (seed.isPresent()) {
      ByteBuffer.wrap(bytes).putLong(seed.getAsLong());
    } else {
      new SecureRandom().nextBytes(bytes);
    }
    return new Secret(bytes);
  }

  /** Returns the bytes. */
  public byte[] bytes() {
    return bytes.clone();
  }

  /** Returns a number from 0 to 1 that tells nothing of any other rectangle's. */
  public double lot(Cloak cloak) {
    ByteBuffer text = ByteBuffer.allocate(BYTES + 4 * Double.BYTES).put(bytes);
    text.putDouble(cloak.minX())
        .putDouble(cloak.minY())
        .putDouble(cloak.maxX())
        .putDouble(cloak.maxY());
    return (double) (ByteBuffer.wrap(digest.digest(text.array())).getLong() >>> 11) * 0x1p-53;
  }
}
