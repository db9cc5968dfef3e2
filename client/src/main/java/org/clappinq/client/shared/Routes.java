package org.clappinq.client.shared;

import java.util.List;

/** The words that the HTTP endpoint and its client agree on. They are part of the API. */
public final class Routes {
  /** The last parts of the paths under a collection's URL. */
  public static final String SEARCH = "clappinq";

  public static final String CELL = "cell";
  public static final String SUMMARY = "summary";

  /** The parameters. Any other is a filter column. */
  public static final String BBOX = "bbox";

  public static final String K = "k";
  public static final String CONFIDENCE = "confidence";
  public static final String MIN_RADIUS = "min_radius";
  public static final String PROPERTIES = "properties";

  /** A filter column of one of these names is written in capitals or in double quotes. */
  public static final List<String> PARAMETERS =
      List.of(BBOX, K, CONFIDENCE, MIN_RADIUS, PROPERTIES);

  /** The media type of a summary. */
  public static final String SUMMARY_TYPE = "application/vnd.clappinq.summary";

  private Routes() {}
}
