package org.clappinq.audit.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.audit.Audit;
import org.clappinq.audit.AuditFigures;
import org.clappinq.audit.Replay;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.core.Position;

/**
 * A page that shows what the user got on a trip beside what the provider saw.
 *
 * @param trip with at least one answer, which may be one that the client held already
 * @param settings the client's
 * @param audits the figures to explain, if any; the first is that of the trip's own policy
 * @param guesses the provider's best for each fix, from the first on; there may be none
 */
public record Report(
    Replay trip, ClientSettings settings, List<AuditFigures> audits, List<Position> guesses) {
  private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/leaflet";
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  /** Refuses a trip with nothing to show. */
  public Report {
    if (trip.fixes().isEmpty() || (trip.exchanges().isEmpty() && trip.stock().held().isEmpty())) {
      throw new IllegalArgumentException("A report needs a trip with at least one answered fix");
    }
    audits = List.copyOf(audits);
    guesses = List.copyOf(guesses);
  }

  /** Returns the report of a trip with its own audit, if it sent anything to attack. */
  public static Report audited(Replay trip, ClientSettings settings) {
    if (trip.exchanges().isEmpty()) {
      return new Report(trip, settings, List.of(), List.of());
    }
    Audit audit = new Audit(settings).add(trip);
    return new Report(trip, settings, List.of(audit.figures()), audit.guesses());
  }

  /** Writes the page, replacing the file if there is one. */
  public void write(Path file) throws IOException {
    String style = read(LEAFLET + ".css", "report.css");
    String script =
        read(
                LEAFLET + ".js",
                "words.js",
                "projection.js",
                "layers.js",
                "map.js",
                "figures.js",
                "page.js")
            // A browser's developer tools would try to fetch it.
            .replace("//# sourceMappingURL=leaflet.js.map", "");
    Map<String, String> slots =
        Map.of(
            "style", style,
            "styleHash", hash(style),
            "script", script,
            "scriptHash", hash(script),
            // In JSON a "<" can only be inside a string, where it could close the script element.
            "data", new ReportData(this).json().replace("<", "\\u003c"));
    String page =
        SLOT.matcher(read("report.html"))
            .replaceAll(slot -> Matcher.quoteReplacement(slots.get(slot.group(1))));
    Files.write(file, page.getBytes(UTF_8));
  }

  /** Joins resources, with the line ends that a browser will see when it checks their hash. */
  private static String read(String... resources) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String resource : resources) {
      try (InputStream in = Report.class.getResourceAsStream(resource)) {
        if (in == null) {
          throw new FileNotFoundException(resource + " is not on the class path");
        }
        text.append(new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n")).append('\n');
      }
    }
    return text.toString();
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256", e);
    }
  }
}
