package org.clappinq.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.clappinq.http.shared.JsonValues;

/** The bytes of a reply, and their media type. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Representation(String type, byte[] bytes) {
  static final String JSON = "application/json";

  private static final int TAG_BYTES = 15;
  private static final int BUFFER_BYTES = 32 * 1024;

  /** Below this, gzip would not save a packet. */
  private static final int LEAST_GZIPPED = 1024;

  private static final int LEAST_SAMPLED = 8 * 1024;
  private static final int SLICES = 16;
  private static final int SLICE_BYTES = 128;

  /** A whole shrinks by about twice as much as its sample, measured on Helsinki's places. */
  private static final double SHRUNK_SHARE = 0.94;

  static Representation json(String type, Object document) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JsonValues.generator(text)) {
      JsonValues.value(json, document);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Representation(type, (text + "\n").getBytes(UTF_8));
  }

  /** Returns a quoted tag of the bytes alone, so that it is the same for every user and replica. */
  public String tag() {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(bytes);
      return '"' + Base64.getUrlEncoder().encodeToString(Arrays.copyOf(digest, TAG_BYTES)) + '"';
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }

  /**
   * Tests on a sample whether gzip would save bytes that are worth its time, which is more than the
   * database takes for the answer. Packed rows of numbers and codes are nearly as small as they
   * get.
   */
  public boolean shrinks() {
    if (bytes.length < LEAST_SAMPLED) {
      return bytes.length >= LEAST_GZIPPED;
    }
    byte[] sample = new byte[SLICES * SLICE_BYTES];
    for (int i = 0; i < SLICES; i++) {
      System.arraycopy(bytes, i * (bytes.length / SLICES), sample, i * SLICE_BYTES, SLICE_BYTES);
    }
    return gzip(sample).length < SHRUNK_SHARE * sample.length;
  }

  public byte[] gzipped() {
    return gzip(bytes);
  }

  private static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream(bytes.length / 2);
    try (GZIPOutputStream gzip = new QuickGzip(packed)) {
      gzip.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(ByteArrayOutputStream out) throws IOException {
      super(out, BUFFER_BYTES);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
