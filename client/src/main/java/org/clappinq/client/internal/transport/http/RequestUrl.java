package org.clappinq.client.internal.transport.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.clappinq.client.Filter;
import org.clappinq.client.ProviderException;
import org.clappinq.client.shared.Packing;
import org.clappinq.client.shared.Routes;
import org.clappinq.core.Cloak;

/**
 * A path and query, spelt alike on every device. So a cache can answer one user with what another
 * fetched, and no spelling tells them apart.
 */
final class RequestUrl {
  private static final MathContext EVERY_BIT = new MathContext(17);

  private final StringBuilder text;
  private char separator = '?';

  RequestUrl(String path) {
    text = new StringBuilder(path);
  }

  RequestUrl box(Cloak box) {
    return add(
        Routes.BBOX,
        DoubleStream.of(box.minX(), box.minY(), box.maxX(), box.maxY())
            .mapToObj(RequestUrl::digits)
            .collect(joining(",")));
  }

  RequestUrl number(String name, double value) {
    return add(name, digits(value));
  }

  RequestUrl filter(Optional<Filter> filter) {
    if (filter.isPresent()) {
      String column = filter.get().column();
      String name = Routes.PARAMETERS.contains(column) ? column.toUpperCase(Locale.ROOT) : column;
      TreeSet<String> values = new TreeSet<>();
      filter.get().values().forEach(value -> values.add(asText(value)));
      values.forEach(value -> add(encode(name), encode(value)));
    }
    return this;
  }

  RequestUrl columns(Optional<List<String>> columns) {
    columns.ifPresent(
        names ->
            add(
                Routes.PROPERTIES,
                new TreeSet<>(names).stream().map(RequestUrl::encode).collect(joining(","))));
    return this;
  }

  private RequestUrl add(String name, String value) {
    text.append(separator).append(name).append('=').append(value);
    separator = '&';
    return this;
  }

  /** The digits of {@code Double.toString} differ from one Java to the next. */
  private static String digits(double value) {
    if (Double.isInfinite(value)) {
      return "Infinity";
    }
    BigDecimal number = new BigDecimal(value).round(EVERY_BIT).stripTrailingZeros();
    return Math.abs(number.scale()) < 20
        ? number.toPlainString()
        : number.toString().replace("+", "");
  }

  private static String asText(Object value) {
    if (value.getClass().isArray()) {
      throw new ProviderException(
          "A filter's value travels as text, so it cannot be an array", null);
    }
    return String.valueOf(Packing.portable(value));
  }

  private static String encode(String plain) {
    StringBuilder encoded = new StringBuilder();
    for (byte next : plain.getBytes(UTF_8)) {
      boolean safe = next > 0 && (Character.isLetterOrDigit(next) || "-._~".indexOf(next) >= 0);
      encoded.append(safe ? String.valueOf((char) next) : String.format("%%%02X", next));
    }
    return encoded.toString();
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
