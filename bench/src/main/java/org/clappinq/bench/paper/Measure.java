package org.clappinq.bench.paper;

/** What is measured: a mean per cloak, or per trip. */
enum Measure {
  MICROSECONDS("search time, µs"),
  PAGES("index pages"),
  ROWS("rows"),
  REQUESTS("requests"),
  TRAJECTORY_AREA("trajectory area, %"),
  DEGRADED("degraded requests");

  private final String label;

  Measure(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }
}
