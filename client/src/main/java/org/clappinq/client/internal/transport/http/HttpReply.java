package org.clappinq.client.internal.transport.http;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.clappinq.core.shared.math.Limits;

/**
 * One response, read by RFC 9112. Whatever is cut off, too large or malformed is an IOException.
 */
final class HttpReply {
  private static final int MAX_HEAD_BYTES = 64 * 1024;
  private static final int MAX_CHUNK_LINE_BYTES = 256;
  private static final int BUFFER_BYTES = 32 * 1024;
  private static final Pattern STATUS_LINE = Pattern.compile("HTTP/1\\.([01]) (\\d{3})( .*)?");

  private final InputStream in;
  private final Map<String, String> headers = new HashMap<>();
  private int status;
  private int lineBytesLeft = MAX_HEAD_BYTES;
  private boolean reusable;
  private byte[] body = {};

  private HttpReply(InputStream in) {
    this.in = in;
  }

  /** Reads up to the body, passing over interim responses. */
  static HttpReply readHead(InputStream in) throws IOException {
    HttpReply reply = new HttpReply(in);
    do {
      reply.readStatusAndHeaders();
    } while (reply.status / 100 == 1);
    return reply;
  }

  static HttpReply read(InputStream in) throws IOException {
    HttpReply reply = readHead(in);
    reply.body = reply.decoded(reply.readBody());
    return reply;
  }

  int status() {
    return status;
  }

  /** Returns a header's value, or the empty text. The name is in lower case. */
  String header(String name) {
    return headers.getOrDefault(name, "");
  }

  byte[] body() {
    return body;
  }

  /** Tests whether the connection may carry another request. */
  boolean isReusable() {
    return reusable;
  }

  private void readStatusAndHeaders() throws IOException {
    Matcher first = STATUS_LINE.matcher(readLine());
    if (!first.matches()) {
      throw garbled();
    }
    status = Integer.parseInt(first.group(2));
    headers.clear();
    for (String line = readLine(); !line.isEmpty(); line = readLine()) {
      int colon = line.indexOf(':');
      if (colon < 1) {
        throw garbled();
      }
      String name = line.substring(0, colon).toLowerCase(Locale.ROOT);
      headers.merge(name, line.substring(colon + 1).trim(), (one, other) -> one + ", " + other);
    }
    reusable =
        first.group(1).equals("1")
            && !header("connection").toLowerCase(Locale.ROOT).contains("close");
  }

  private byte[] readBody() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (status == 204 || status == 304) {
      return body;
    } else if (header("transfer-encoding").equalsIgnoreCase("chunked")) {
      readChunks(bytes);
    } else if (headers.containsKey("content-length")) {
      copy(length(header("content-length"), 10), bytes);
    } else {
      // Such a body ends with the connection, so only its own checksum can show a cut.
      reusable = false;
      copyToEnd(in, bytes);
    }
    return bytes.toByteArray();
  }

  private void readChunks(ByteArrayOutputStream bytes) throws IOException {
    while (true) {
      lineBytesLeft = MAX_CHUNK_LINE_BYTES;
      long size = length(readLine().split(";", -1)[0].trim(), 16);
      if (size == 0) {
        break;
      }
      copy(size, bytes);
      if (!readLine().isEmpty()) {
        throw garbled();
      }
    }
    lineBytesLeft = MAX_HEAD_BYTES;
    String trailer;
    do {
      trailer = readLine();
    } while (!trailer.isEmpty());
  }

  private byte[] decoded(byte[] sent) throws IOException {
    if (!header("content-encoding").equalsIgnoreCase("gzip")) {
      return sent;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (InputStream plain = new GZIPInputStream(new ByteArrayInputStream(sent), BUFFER_BYTES)) {
      copyToEnd(plain, bytes);
    }
    return bytes.toByteArray();
  }

  /** Takes memory as the bytes come, not as they are announced. */
  private void copy(long count, ByteArrayOutputStream to) throws IOException {
    checkSize(count);
    checkSize(to.size() + count);
    byte[] buffer = new byte[(int) Math.min(count, BUFFER_BYTES)];
    long left = count;
    while (left > 0) {
      int read = in.read(buffer, 0, (int) Math.min(left, buffer.length));
      if (read < 0) {
        throw cutOff();
      }
      to.write(buffer, 0, read);
      left -= read;
    }
  }

  private static void copyToEnd(InputStream from, ByteArrayOutputStream to) throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    for (int read = from.read(buffer); read >= 0; read = from.read(buffer)) {
      checkSize((long) to.size() + read);
      to.write(buffer, 0, read);
    }
  }

  private String readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw cutOff();
      }
      if (--lineBytesLeft < 0) {
        throw garbled();
      }
      if (next != '\r') {
        line.append((char) next);
      }
    }
    return line.toString();
  }

  private static long length(String digits, int radix) throws IOException {
    try {
      long length = Long.parseLong(digits, radix);
      if (length >= 0) {
        return length;
      }
    } catch (NumberFormatException e) {
      throw garbled();
    }
    throw garbled();
  }

  private static void checkSize(long bytes) throws IOException {
    if (bytes > Limits.MAX_PACKED_BYTES) {
      throw new IOException("its reply is larger than " + Limits.MAX_PACKED_BYTES + " bytes");
    }
  }

  private static IOException cutOff() {
    return new EOFException("its reply was cut off");
  }

  private static IOException garbled() {
    return new IOException("its reply is not HTTP");
  }
}
