package org.clappinq.loader.internal.format;

import java.io.IOException;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.PlainNumber;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;

/** The track points of Garmin's Training Center XML. One with only a pulse has no position. */
final class TcxFeatures extends XmlFeatures {
  TcxFeatures(InputFile file) throws IOException {
    super(file);
  }

  @Override
  public @Nullable Feature next() throws IOException {
    while (xml.next()) {
      if (xml.isStart() && xml.name().equals("Trackpoint")) {
        return point();
      }
    }
    return null;
  }

  private Feature point() throws IOException {
    long line = xml.line();
    String time = "";
    String lon = "";
    String lat = "";
    for (int point = xml.depth(); xml.nextWithin(point); ) {
      switch (xml.isStart() ? "" : xml.name()) {
        case "Time" -> time = xml.depth() == point + 1 ? xml.text() : time;
        case "LongitudeDegrees" -> lon = xml.text();
        case "LatitudeDegrees" -> lat = xml.text();
        default -> {}
      }
    }
    boolean placed = !lon.isEmpty() || !lat.isEmpty();
    return fix(
        line, placed ? new Site(PlainNumber.parse(lon), PlainNumber.parse(lat)) : null, time);
  }

  @Override
  public String description() {
    return "TCX, " + encoding.description();
  }
}
