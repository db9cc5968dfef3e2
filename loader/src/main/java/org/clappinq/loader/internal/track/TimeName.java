package org.clappinq.loader.internal.track;

import java.util.List;
import java.util.regex.Pattern;
import org.clappinq.loader.internal.notation.NameWords;

/** How well a column is named for holding a fix's time. */
enum TimeName {
  /** Such as time, timestamp or gps_time. */
  PLAIN(12),
  /** Columns of an hour, a minute and a second, which beat a date that stands alone. */
  IN_PARTS(9),
  /** Such as device_time, elapsed or date. */
  QUALIFIED(8),
  /** Such as local_time; or t and tid, which also mean a temperature and a trip's id. */
  DOUBTFUL(6),
  /** When a record was made or sent, such as created_at. */
  CLERICAL(3),
  NONE(0);

  private static final String TIME =
      "time|timestamp|stamp|epoch|utc|gmt|zulu|when|recorded|zeit|uhrzeit|zeitstempel|zeitpunkt|heure"
          + "|horodatage|temps|hora|tiempo|ora|orario|tempo|tijd|tijdstip|tidspunkt|tidpunkt|aika"
          + "|aikaleima|kellonaika|czas|godzina|cas|saat|zaman|waktu|время|час|時刻|時間|时间|日時|시간|시각|일시";
  private static final String DATE =
      "date|datum|fecha|data|dato|pvm|paiva|tarih|tanggal|дата|日付|日期|날짜";
  private static final String HOW =
      "gps|gnss|unix|posix|iso|fix|location|position|at|in|of|m?s|secs?|seconds|millis|milliseconds|us|ns";
  private static final Pattern IS_PLAIN =
      Pattern.compile(
          "(" + HOW + "|" + DATE + "|" + TIME + ")*(" + TIME + ")(" + HOW + "|" + DATE + ")*");
  private static final Pattern IS_DOUBTFUL =
      Pattern.compile(
          "(utc|" + HOW + ")?(t|ts|tid)(utc|" + HOW + ")?|ms(ec)?|.*lo[ck]al.*|.*ortszeit.*");
  private static final Pattern IS_CLERICAL =
      Pattern.compile(".*(creat|updat|modif|insert|upload|receiv|server|import|export|sync).*");
  private static final Pattern IS_QUALIFIED =
      Pattern.compile(
          TIME
              + "|"
              + DATE
              + "|\\w+time|ts|elapsed|seconds|millis|milliseconds|micros|nanos"
              + "|measured|captured|logged|observed|sampled|taken|seen");
  private static final Pattern IS_ELAPSED = Pattern.compile(".*(elapsed|uptime|runtime|since).*");
  private static final Pattern IS_DATE =
      Pattern.compile("(utc|gps|local)?(" + DATE + "|day|ymd)(utc)?");
  private static final Pattern IS_UTC = Pattern.compile(".*(utc|gmt|zulu).*");

  /** Longer names say nothing, and the patterns stay quick below it. */
  private static final int LONGEST = 40;

  /** Set so that a plain name beats a clerical one, whatever their values. */
  final int weight;

  TimeName(int weight) {
    this.weight = weight;
  }

  static TimeName of(String name) {
    String joined = String.join("", words(name));
    if (IS_PLAIN.matcher(joined).matches()) {
      return PLAIN;
    }
    if (IS_CLERICAL.matcher(joined).matches()) {
      return CLERICAL;
    }
    if (IS_DOUBTFUL.matcher(joined).matches()) {
      return DOUBTFUL;
    }
    return words(name).stream().anyMatch(IS_QUALIFIED.asMatchPredicate()) ? QUALIFIED : NONE;
  }

  static boolean saysDate(String name) {
    return words(name).stream().anyMatch(IS_DATE.asMatchPredicate());
  }

  static boolean saysElapsed(String name) {
    return IS_ELAPSED.matcher(String.join("", words(name))).matches();
  }

  static boolean saysUtc(String name) {
    return IS_UTC.matcher(String.join("", words(name))).matches();
  }

  static List<String> words(String name) {
    return name.length() > LONGEST
        ? List.of()
        : NameWords.of(name).stream().filter(word -> !word.matches("\\d+")).toList();
  }
}
