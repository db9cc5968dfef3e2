package org.clappinq.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.cli.table.SearchedTable;
import org.clappinq.cli.terminal.Errors;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Policy;
import org.clappinq.client.shared.rule.PaperRule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The client's settings, which {@code track} and {@code audit} share. */
final class TrackSettings {
  @Option(
      names = "--table",
      paramLabel = "NAME",
      required = true,
      description = "The table to search.")
  String table = "";

  @Option(
      names = "-k",
      paramLabel = "N",
      required = true,
      description = "How many neighbours each fix needs.")
  int k;

  @Option(
      names = "--confidence",
      paramLabel = "C",
      description =
          "Above 0 and at most 1 (default: 1, exact). The k-th neighbour is at most 1/C times as"
              + " far as the true one.")
  double confidence = 1;

  @Option(
      names = "--cloak",
      paramLabel = "SIDE",
      description = "A cloak's side, in metres or a planar table's units (default: 500).")
  double cloakSide = 500;

  @Option(
      names = "--where",
      paramLabel = "COL=VALUE",
      description = "Count only such rows. Repeat it to allow more values of that column.")
  private List<String> conditions = new ArrayList<>();

  @Option(
      names = "--policy",
      paramLabel = "hardened|paper",
      description = "How cloaks are chosen (default: hardened; for audit, both).")
  @Nullable Policy policy;

  @Option(
      names = "--ask-k",
      paramLabel = "N",
      description = "The k that paper asks for (default: twice k).")
  @Nullable Integer askK;

  @Option(
      names = "--ask-confidence",
      paramLabel = "C",
      description = "The confidence that paper asks for (default: 1).")
  @Nullable Double askConfidence;

  @Option(
      names = "--safe-distance",
      paramLabel = "D",
      description = "How near the known region's border paper asks again (default: 0.15 sides).")
  @Nullable Double safeDistance;

  @Option(
      names = "--max-speed",
      paramLabel = "V",
      description =
          "The top speed that the provider may know of, in metres or units per second. Each cloak"
              + " then lies within reach of the last.")
  double maxSpeed = Double.POSITIVE_INFINITY;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Repeat a run. Whoever knows it knows the policy's secrets.")
  @Nullable Long seed;

  /** Returns a client with these settings. A value that it refuses is a wrong call. */
  MovingKnn.Builder client(SearchedTable searched, Policy chosen) {
    MovingKnn.Builder client = searched.client().policy(chosen);
    set("-k", () -> client.k(k));
    set("--confidence", () -> client.confidence(confidence));
    set("--cloak", () -> client.cloakSide(cloakSide));
    set("--max-speed", () -> client.maxSpeed(maxSpeed));
    set("--ask-k", () -> Optional.ofNullable(askK).ifPresent(client::askK));
    set(
        "--ask-confidence",
        () -> Optional.ofNullable(askConfidence).ifPresent(client::askConfidence));
    set("--safe-distance", () -> Optional.ofNullable(safeDistance).ifPresent(client::safeDistance));
    set("--where", () -> filter(client));
    Optional.ofNullable(seed).ifPresent(client::seed);
    return client;
  }

  /** Opens a client. Settings that do not suit each other or the table are a wrong call. */
  static MovingKnn open(MovingKnn.Builder client) {
    try {
      return client.open();
    } catch (IllegalArgumentException e) {
      throw Failure.wrongCall(Errors.message(e));
    }
  }

  /** Returns the settings as an attacker knows them. */
  ClientSettings clientSettings(Policy chosen) {
    PaperRule.Options paper = PaperRule.Options.DEFAULT;
    paper = askK == null ? paper : paper.withK(askK);
    paper = askConfidence == null ? paper : paper.withConfidence(askConfidence);
    paper = safeDistance == null ? paper : paper.withSafeDistance(safeDistance);
    return new ClientSettings(chosen, k, confidence, cloakSide, paper, maxSpeed);
  }

  boolean hasPaperOptions() {
    return askK != null || askConfidence != null || safeDistance != null;
  }

  private static void set(String flag, Runnable setting) {
    try {
      setting.run();
    } catch (IllegalArgumentException e) {
      throw Failure.wrongCall(flag + ": " + e.getMessage());
    }
  }

  private void filter(MovingKnn.Builder client) {
    String column = null;
    List<String> values = new ArrayList<>();
    for (String condition : conditions) {
      String[] sides = condition.split("=", 2);
      if (sides.length < 2) {
        throw new IllegalArgumentException("write a column and a value, as in category=cafe");
      }
      if (column != null && !column.equalsIgnoreCase(sides[0].strip())) {
        throw new IllegalArgumentException("a search filters on one column; name the same in each");
      }
      column = sides[0].strip();
      values.add(sides[1]);
    }
    if (column != null) {
      client.where(column, values.toArray());
    }
  }
}
