package org.clappinq.cli;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.client.Row;
import org.clappinq.client.shared.Packing;
import org.clappinq.http.shared.SqlNames;
import org.clappinq.http.shared.ValueText;

/** One {@code --having}: a column, an operator and a value, read as the column's type has it. */
final class Condition implements Predicate<Row> {
  private static final Pattern FORM =
      Pattern.compile(
          "\\s*(\"(?:[^\"]|\"\")+\"|[^\"=!<>~\\s][^=!<>~]*?)\\s*(!=|<=|>=|[=<>~])(?![=<>~])(.*)",
          Pattern.DOTALL);

  /** The exponent is bounded, as comparing with 1e999999999 would take minutes. */
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,400}(\\.\\d{0,400})?|\\.\\d{1,400})([eE][+-]?\\d{1,3})?");

  private static final Map<String, IntPredicate> ORDERS =
      Map.of(
          "=", order -> order == 0,
          "!=", order -> order != 0,
          "<", order -> order < 0,
          "<=", order -> order <= 0,
          ">", order -> order > 0,
          ">=", order -> order >= 0);

  private final String column;
  private final String operator;
  private final String value;

  /** The value as each type that was met, since a test runs for many rows at every fix. */
  private final Map<Class<?>, Object> readings = new HashMap<>();

  /** Reads {@code COL OP VALUE}. Single quotes around the value keep its outer spaces. */
  Condition(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw Failure.wrongCall(
          "--having takes a column, one of = != < <= > >= ~, and a value, as in 'rating >= 4',"
              + " but got '"
              + text
              + "'");
    }
    column = parts.group(1);
    operator = parts.group(2);
    value = parts.group(3).strip().replaceFirst("(?s)^(['\"])(.*)\\1$", "$2");
  }

  /** Returns the column's name as it was written. */
  String column() {
    return column;
  }

  /** NULL meets no condition, as in SQL. */
  @Override
  public boolean test(Row row) {
    Object cell = Packing.portable(row.get(SqlNames.unquoted(column)));
    if (cell == null) {
      return false;
    }
    IntPredicate holds = ORDERS.get(operator);
    if (holds == null) {
      return ValueText.of(cell).contains(value);
    }
    OptionalInt order = cell instanceof String text ? compareText(text) : compare(cell);
    return order.isPresent() && holds.test(order.getAsInt());
  }

  /** Files often keep numbers as text, where 10 would come before 9. */
  private OptionalInt compareText(String text) {
    if (operator.equals("=") || operator.equals("!=") || !NUMBER.matcher(value).matches()) {
      return OptionalInt.of(text.compareTo(value));
    }
    return NUMBER.matcher(text.strip()).matches()
        ? compare(new BigDecimal(text.strip()))
        : OptionalInt.empty();
  }

  private OptionalInt compare(Object cell) {
    if (cell instanceof Double || cell instanceof Float) {
      double number = ((Number) cell).doubleValue();
      double wanted = cell instanceof Float ? number().floatValue() : number().doubleValue();
      return Double.isNaN(number)
          ? OptionalInt.empty()
          : OptionalInt.of(Double.compare(number + 0.0, wanted + 0.0));
    }
    if (cell instanceof Number number) {
      return OptionalInt.of(new BigDecimal(number.toString()).compareTo(number()));
    }
    return OptionalInt.of(compareOther(cell));
  }

  private int compareOther(Object cell) {
    if (cell instanceof Boolean truth) {
      return truth.compareTo(as(Boolean.class, Condition::truth, "true or false"));
    } else if (cell instanceof LocalDate date) {
      return date.compareTo(as(LocalDate.class, LocalDate::parse, "dates such as 2026-05-04"));
    } else if (cell instanceof LocalTime time) {
      return time.compareTo(as(LocalTime.class, LocalTime::parse, "times such as 08:30"));
    } else if (cell instanceof OffsetTime time) {
      OffsetTime other = as(OffsetTime.class, OffsetTime::parse, "times such as 08:30+02:00");
      return time.isEqual(other) ? 0 : time.compareTo(other);
    } else if (cell instanceof LocalDateTime time) {
      return time.compareTo(
          as(LocalDateTime.class, Condition::dayAndTime, "times such as 2026-05-04T08:30"));
    } else if (cell instanceof OffsetDateTime time) {
      String form = "times such as 2026-05-04T08:30Z";
      OffsetDateTime other = as(OffsetDateTime.class, OffsetDateTime::parse, form);
      return OffsetDateTime.timeLineOrder().compare(time, other);
    }
    return ValueText.of(cell).compareTo(value);
  }

  private BigDecimal number() {
    return as(
        BigDecimal.class,
        text -> new BigDecimal(NUMBER.matcher(text).matches() ? text : ""),
        "numbers");
  }

  private static Boolean truth(String text) {
    if (!text.matches("(?i)true|false")) {
      throw new IllegalArgumentException(text);
    }
    return Boolean.parseBoolean(text);
  }

  private static LocalDateTime dayAndTime(String text) {
    return text.contains(":")
        ? LocalDateTime.parse(text.replace(' ', 'T'))
        : LocalDate.parse(text).atStartOfDay();
  }

  private <T> T as(Class<T> type, Function<String, T> parse, String form) {
    try {
      return type.cast(readings.computeIfAbsent(type, unread -> parse.apply(value)));
    } catch (IllegalArgumentException | DateTimeParseException e) {
      throw Failure.wrongCall(
          "--having: " + column + " holds " + form + ", but got '" + value + "'");
    }
  }
}
