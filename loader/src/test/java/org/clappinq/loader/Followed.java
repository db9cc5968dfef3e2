package org.clappinq.loader;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A whole track, each fix as "lon lat time", and the notices that came with it. */
record Followed(List<String> fixes, List<String> notices) {
  static Followed of(String text) throws IOException {
    return of(Parsed.text(text));
  }

  static Followed of(Source source) throws IOException {
    Parsed heard = new Parsed();
    List<String> fixes = new ArrayList<>();
    try (TrackReader track = TrackReader.open(source, 4326, heard)) {
      track.readAll().forEach(fix -> fixes.add(text(fix)));
    }
    return new Followed(fixes, heard.notices);
  }

  static String text(TrackPoint fix) {
    return String.format(
        Locale.ROOT,
        "%.4f %.4f %s",
        fix.position().x(),
        fix.position().y(),
        fix.time().map(Instant::toString).orElse("untimed"));
  }
}
