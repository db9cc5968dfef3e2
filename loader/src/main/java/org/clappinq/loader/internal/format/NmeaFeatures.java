package org.clappinq.loader.internal.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Predicate;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.KeyedFeatures;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/** The fixes of a GPS receiver's NMEA sentences: one for each moment, however many tell of it. */
final class NmeaFeatures extends KeyedFeatures {
  /**
   * A line that starts a sentence; the end of one, as a port gives when opened; gpsd's greeting.
   */
  static final Predicate<FileHead> SIGNATURE =
      Signatures.text(
          "(?m).{0,1000}?^(NMEA,)?\\$(G[A-Z]{4}|BD[A-Z]{3}|[A-Z]{2}(RMC|GGA|GLL)),"
              + "|\\s*+([\\w$,.-]{0,100}\\*[0-9A-F]{2}|[0-9A-F]{1,2}\r)\r?\n(\\$|\\z)"
              + "|\\s*\\$P[A-Z]{3}[^\r\n]*\\*[0-9A-F]{2}"
              + "|\\{\"class\":\"VERSION\",\"release\"");

  /** How many of a stream's sentences are searched for a date, which most of them lack. */
  private static final int LOOK_AHEAD = 100;

  private final AsciiLines lines;
  private final Queue<NmeaSentence> ahead = new ArrayDeque<>();
  private @Nullable LocalDateTime latest;
  private @Nullable LocalTime lastFix;
  private long garbled;
  private boolean checksummed;

  private NmeaFeatures(InputStream bytes, Reading reading) {
    super(reading);
    lines = new AsciiLines(bytes);
  }

  static Features open(InputFile file) throws IOException {
    NmeaFeatures features = new NmeaFeatures(file.content().open(0), file.reading());
    features.latest = new NmeaFeatures(file.content().open(0), file.reading()).findStart();
    return features;
  }

  /** Counts back from the first date, however late it comes, to the moment of the first fix. */
  private @Nullable LocalDateTime findStart() throws IOException {
    Duration elapsed = Duration.ZERO;
    while (latest == null && readSentence(true)) {
      NmeaSentence sentence = ahead.remove();
      LocalTime time = sentence.time();
      if (time != null && (sentence.site() != null || lastFix != null)) {
        Duration step = lastFix == null ? Duration.ZERO : Duration.between(lastFix, time);
        elapsed = elapsed.plus(step).minusDays(wholeDays(step));
        lastFix = time;
      }
    }
    return latest == null ? null : latest.minus(elapsed);
  }

  private static long wholeDays(Duration duration) {
    return Math.round(duration.toMinutes() / (24.0 * 60));
  }

  static Features follow(InputStream stream, byte[] unusedFirstLine, Reading reading) {
    return new NmeaFeatures(new BufferedInputStream(stream), reading);
  }

  @Override
  public @Nullable Feature next() throws IOException {
    while (!ahead.isEmpty() || readSentence(true)) {
      NmeaSentence sentence = ahead.remove();
      noteDate(sentence);
      LocalTime time = sentence.time();
      if (sentence.site() != null && (time == null || !time.equals(lastFix))) {
        lastFix = time;
        return fix(
            sentence.line(), sentence.site(), time == null ? null : moment(time, sentence.date()));
      }
    }
    if (garbled > 0) {
      reading.notice("Skipped " + Printable.count(garbled, "garbled sentence") + ".");
      garbled = 0;
    }
    return null;
  }

  /** Queues the next sentence, if there is one and it has arrived or may be waited for. */
  private boolean readSentence(boolean wait) throws IOException {
    while (wait || lines.hasArrived()) {
      String line = lines.next();
      if (line == null) {
        return false;
      }
      try {
        Optional<NmeaSentence> sentence = NmeaSentence.parse(line, lines.number());
        if (sentence.isPresent()) {
          requireWhole(line);
          noteDate(sentence.get());
          return ahead.add(sentence.get());
        }
      } catch (NmeaSentence.Garbled e) {
        garbled++;
      }
    }
    return false;
  }

  /** Checksums are optional, but a sentence that lacks one after another had one was cut off. */
  private void requireWhole(String line) throws NmeaSentence.Garbled {
    boolean expected = checksummed;
    checksummed = line.contains("*");
    if (expected && !checksummed) {
      throw new NmeaSentence.Garbled();
    }
  }

  /** A receiver without a lock may count from any date, so only one with a lock is believed. */
  private void noteDate(NmeaSentence sentence) {
    if (sentence.date() != null
        && sentence.time() != null
        && (sentence.site() != null || lastFix != null)) {
      latest = sentence.date().atTime(sentence.time());
    }
  }

  /** A time without a date is on the day that puts it nearest to the latest one that had. */
  private String moment(LocalTime time, @Nullable LocalDate date) throws IOException {
    boolean more = true;
    while (latest == null && more && ahead.size() < LOOK_AHEAD) {
      more = readSentence(false);
    }
    if (latest == null) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    LocalDateTime sameDay = latest.with(time);
    LocalDateTime nearest = sameDay.plusDays(wholeDays(Duration.between(sameDay, latest)));
    latest = (date != null ? Optional.of(date) : dateAhead(time)).map(time::atDate).orElse(nearest);
    return latest.toInstant(ZoneOffset.UTC).toString();
  }

  /**
   * A log that goes on days later may open with a sentence that has no date, before one that has.
   */
  private Optional<LocalDate> dateAhead(LocalTime time) throws IOException {
    boolean more = true;
    while (more
        && ahead.size() < LOOK_AHEAD
        && ahead.stream().allMatch(s -> time.equals(s.time()))) {
      more = readSentence(false);
    }
    return ahead.stream()
        .takeWhile(sentence -> time.equals(sentence.time()))
        .map(NmeaSentence::date)
        .filter(Objects::nonNull)
        .findFirst();
  }

  @Override
  public String description() {
    return "NMEA";
  }
}
